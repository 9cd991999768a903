package dev.curvet.compile.grouping;

import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Op;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The log density as a constant plus a weighted sum of pieces, none of them a sum itself.
 *
 * <p>A piece that many terms repeat, such as the log of a shared scale, is kept once with the sum
 * of its weights. This also decides which nodes are too large to copy into every kernel that reads
 * them.
 */
public final class Pieces {
  /** A sum of more values than this is a linear predictor, and is computed on its own. */
  static final int WIDEST_INLINED_SUM = 12;

  /** A value with several readers is computed on its own once its tree is larger than this. */
  private static final int LARGEST_INLINED_TREE = 120;

  public final double constant;

  /** The pieces, in ascending order. */
  public final int[] roots;

  public final double[] weights;

  private final BitSet cut = new BitSet();

  public Pieces(Graph graph) {
    double[] weight = new double[graph.size()];
    var reached = new BitSet();
    for (int t = graph.termCount() - 1; t >= 0; t--) {
      weight[graph.term(t)]++;
      reached.set(graph.term(t));
    }
    double offset = 0;
    for (int node = graph.size(); (node = reached.previousSetBit(node - 1)) >= 0; ) {
      if (graph.isConstant(node)) {
        offset += weight[node] == 0 ? 0 : weight[node] * graph.value(node);
        reached.clear(node);
      } else if (graph.isLinear(node)) {
        for (int k = graph.operandCount(node) - 1; k >= 0; k--) {
          int operand = graph.operand(node, k);
          weight[operand] += weight[node] * graph.slope(node, k);
          reached.set(operand);
        }
        reached.clear(node);
      }
    }
    constant = offset;
    roots = reached.stream().toArray();
    weights = new double[roots.length];
    for (int k = 0; k < roots.length; k++) {
      weights[k] = weight[roots[k]];
    }
    chooseCuts(graph);
  }

  /** Returns the index of a piece's node among the roots. */
  public int indexOf(int root) {
    return Arrays.binarySearch(roots, root);
  }

  /** Returns whether kernels read this node from the tape. */
  boolean isCut(int node) {
    return cut.get(node);
  }

  private void chooseCuts(Graph graph) {
    var read = new BitSet();
    var shared = new BitSet();
    byte[] size = new byte[graph.size()];
    byte[] width = new byte[graph.size()];
    // A function of a predictor does not join another, as the first would then go on the tape.
    var curved = new BitSet();
    var overPredictor = new BitSet();
    int[] order = graph.under(roots);
    for (int node : order) {
      int nodes = 1;
      int summands = 0;
      int inlined = 0;
      boolean bent = false;
      for (int k = 0, count = graph.operandCount(node); k < count; k++) {
        int operand = graph.operand(node, k);
        summands += width[operand];
        inlined += width[operand] > WIDEST_INLINED_SUM ? 1 : width[operand];
        bent |= curved.get(operand);
        if (overPredictor.get(operand)) {
          overPredictor.set(node);
        }
        if (k == 0 || operand != graph.operand(node, k - 1)) {
          nodes += size[operand];
          (read.get(operand) ? shared : read).set(operand);
        }
      }
      if (!graph.isLinear(node)) {
        summands = graph.isConstant(node) ? 0 : 1;
      } else if (bent) {
        summands = inlined;
      }
      if (summands > WIDEST_INLINED_SUM) {
        overPredictor.set(node);
      } else if (graph.isLinear(node) ? bent : overPredictor.get(node)) {
        curved.set(node);
      }
      width[node] = (byte) Math.min(summands, Byte.MAX_VALUE);
      size[node] =
          (byte)
              (summands > WIDEST_INLINED_SUM || graph.op(node) == Op.RESULT
                  ? 1
                  : Math.min(nodes, Byte.MAX_VALUE));
    }
    for (int node : order) {
      if (width[node] > WIDEST_INLINED_SUM
          || graph.op(node) == Op.RESULT
          || (size[node] > LARGEST_INLINED_TREE && shared.get(node))) {
        cut.set(node);
      }
    }
  }
}
