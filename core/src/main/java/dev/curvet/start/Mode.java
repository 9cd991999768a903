package dev.curvet.start;

import dev.curvet.dynamics.AffineMap;
import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Vectors;
import dev.curvet.laplace.ParameterMap;
import dev.curvet.laplace.TransportMap;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.Snapshot;
import dev.curvet.target.internal.Kernels;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A mode of the parameters' marginal density, with its Laplace approximation: Gaussian parameters,
 * and Gaussian latents given them.
 *
 * @param anchor the latents' mode, and then the parameters
 * @param potential the marginal potential there
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and never changed
public record Mode(double[] anchor, AffineMap frame, double potential) {
  /** A draw is pulled in by this factor, until its potential is no more than chance explains. */
  private static final double PULL = 0.7;

  private static final int MAX_PULLS = 30;
  private static final double CHANCE = 10;

  /** Returns the log of the approximation's integral. */
  public double logEvidence() {
    return anchor.length * Math.log(2 * Math.PI) / 2 + frame.logDeterminant() - potential;
  }

  /** Returns the squared distance of x's parameters from the mode, in standard deviations. */
  public double squaredDistance(double[] x) {
    double[] white = new double[frame.size()];
    frame.whiten(Arrays.copyOfRange(x, x.length - white.length, x.length), white, 0);
    return Vectors.dot(white, white);
  }

  /** Returns the parameter in which x is the most standard deviations from the mode. */
  public int furthest(double[] x) {
    int latents = x.length - frame.size();
    return IntStream.range(latents, x.length)
        .boxed()
        .max(
            Comparator.comparingDouble(
                i ->
                    Math.abs(x[i] - anchor[i])
                        / Math.sqrt(frame.covariance(i - latents, i - latents))))
        .orElse(0);
  }

  /** Returns a map under which this approximation is standard normal. */
  public TransportMap newMap(AnalysedTarget problem, Kernels kernels) {
    TransportMap map = TransportMap.of(problem, kernels);
    map.reframe(ParameterMap.of(frame));
    if (!map.freeze(anchor)) {
      throw new IllegalStateException("the target gave two different results at one position");
    }
    return map;
  }

  /** Returns a draw through that map, pulled in for as long as the target finds it unlikely. */
  Point draw(TransportMap map, UniformRandomProvider random) {
    Point point = map.newPoint();
    Vectors.normals(random, point.q);
    for (int attempt = 0; attempt < MAX_PULLS; attempt++) {
      if (map.place(point) == null
          && Vectors.firstNotFinite(point.force) < 0
          && point.potential - potential < CHANCE + anchor.length) {
        break;
      }
      Vectors.scale(PULL, point.q);
    }
    return point;
  }

  void save(Snapshot saved) {
    saved.put("anchor", anchor);
    saved.putMap(frame);
    saved.put("potential", potential);
  }

  static Mode restore(Snapshot saved) {
    return new Mode(saved.array("anchor"), saved.map(), saved.number("potential"));
  }
}
