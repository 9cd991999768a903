package dev.curvet.compile.graph;

/** Bounds the degree of the log density as a polynomial in the latents. */
public final class Degrees {
  /** Stands for any degree above 2, and for what is no polynomial. */
  private static final int HIGHER = 3;

  private Degrees() {}

  /** Returns true only if every piece is at most quadratic in the latents. */
  public static boolean areQuadratic(
      Graph graph, int[] roots, int[] coordinateOfVariable, int latentCount) {
    byte[] degrees = new byte[graph.size()];
    for (int node : graph.under(roots)) {
      int degree =
          graph.op(node) == Op.VARIABLE
              ? (coordinateOfVariable[graph.variableId(node)] < latentCount ? 1 : 0)
              : degree(graph, node, degrees);
      if (degree >= HIGHER) {
        return false;
      }
      degrees[node] = (byte) degree;
    }
    return true;
  }

  private static int degree(Graph graph, int node, byte[] degrees) {
    int most = 0;
    for (int k = graph.operandCount(node) - 1; k >= 0; k--) {
      most = Math.max(most, degrees[graph.operand(node, k)]);
    }
    if (most == 0 || graph.isLinear(node)) {
      return most;
    }
    if (graph.operandCount(node) == 1) {
      return HIGHER;
    }
    int a = degrees[graph.operand(node, 0)];
    int second = graph.operand(node, 1);
    return switch (graph.op(node)) {
      case MUL -> a + degrees[second];
      case DIV -> degrees[second] == 0 ? a : HIGHER;
      case WHERE -> a + degrees[second] == 0 ? most : HIGHER;
      case POW -> {
        double exponent = graph.isConstant(second) ? graph.value(second) : Double.NaN;
        yield exponent == 1 || exponent == 2 ? a * (int) exponent : HIGHER;
      }
      default -> HIGHER;
    };
  }
}
