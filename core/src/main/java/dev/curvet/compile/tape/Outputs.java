package dev.curvet.compile.tape;

import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Ints;
import dev.curvet.compile.graph.Op;
import java.util.function.BiConsumer;

/** Writes a draw: runs of coordinates are copied, and the rest comes from a tape. */
public final class Outputs {
  /** Triples of a coordinate, its place in the row, and a length. */
  private final int[] runs;

  /** Pairs of a slot and its place in the row. */
  private final int[] derived;

  private final Tape tape;

  public Outputs(Graph graph, int[] coordinateOfVariable, int[] nodes) {
    var copies = new Ints();
    var places = new Ints();
    var roots = new Ints();
    for (int k = 0; k < nodes.length; k++) {
      int coordinate = coordinate(graph, coordinateOfVariable, nodes[k]);
      if (coordinate < 0) {
        places.add(k);
        roots.add(nodes[k]);
      } else if (k > 0
          && coordinate > 0
          && coordinate(graph, coordinateOfVariable, nodes[k - 1]) == coordinate - 1) {
        copies.add(copies.pop() + 1);
      } else {
        copies.add(coordinate);
        copies.add(k);
        copies.add(1);
      }
    }
    runs = copies.toArray();
    var builder = new TapeBuilder(graph, coordinateOfVariable, roots.toArray(), false);
    tape = builder.tape;
    derived = new int[2 * roots.size()];
    for (int k = 0; k < roots.size(); k++) {
      derived[2 * k] = builder.slot(roots.get(k));
      derived[2 * k + 1] = places.get(k);
    }
  }

  private static int coordinate(Graph graph, int[] coordinateOfVariable, int node) {
    return graph.op(node) == Op.VARIABLE ? coordinateOfVariable[graph.variableId(node)] : -1;
  }

  /** Returns what writes the row at a position, for one thread. */
  public BiConsumer<double[], double[]> newWriter() {
    var runner = new TapeRunner(tape);
    double[] scratch = new double[tape.size()];
    return (x, row) -> {
      for (int k = 0; k < runs.length; k += 3) {
        System.arraycopy(x, runs[k], row, runs[k + 1], runs[k + 2]);
      }
      for (int k = 0; k < tape.coordinates.length; k++) {
        scratch[k] = x[tape.coordinates[k]];
      }
      runner.evaluate(scratch);
      for (int k = 0; k < derived.length; k += 2) {
        row[derived[k + 1]] = scratch[derived[k]];
      }
    };
  }
}
