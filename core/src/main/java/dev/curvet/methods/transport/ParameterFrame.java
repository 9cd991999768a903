package dev.curvet.methods.transport;

import dev.curvet.dynamics.Point;
import dev.curvet.laplace.ParameterMap;
import dev.curvet.laplace.TransportMap;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.Snapshot;

/** What has been learned of the parameters' map, as plain numbers that never change. */
interface ParameterFrame {
  /** The map at work on one thread, which learns from the draws that are made through it. */
  interface Learner {
    ParameterMap map();

    /** Returns the counted nanoseconds that the map adds to a step. */
    double cost();

    /** Takes a draw, and the transport map that made it with {@link #map}. */
    void observe(Point point, TransportMap transport);

    ParameterFrame learn();
  }

  Learner newLearner(AnalysedTarget problem);

  /** Returns the coordinates that mixed most slowly, if it keeps track of them. */
  default int[] laggards() {
    return new int[0];
  }

  void save(Snapshot saved);

  static ParameterFrame restore(Snapshot saved) {
    return saved.has("scales") ? LayeredFrame.restore(saved) : DenseFrame.restore(saved);
  }
}
