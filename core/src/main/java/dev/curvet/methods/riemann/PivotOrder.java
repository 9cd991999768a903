package dev.curvet.methods.riemann;

import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.sparse.internal.CountedOrder;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Orders the pivots. Any fixed order gives a valid metric, and the best has the latents first and
 * the parameters as declared. But where many parameters each touch a few latents, as volatilities
 * do, eliminating the latents first makes all the rest dense.
 */
final class PivotOrder {
  /** A better metric is worth this many times the work of the cheapest factorization. */
  private static final double AFFORDABLE = 3;

  private PivotOrder() {}

  /** Returns the variable of each pivot. */
  static int[] of(AnalysedTarget problem) {
    int dimension = problem.dimension();
    int[] parameters = IntStream.range(problem.latents(), dimension).toArray();
    if (parameters.length > CholeskyMetric.FEW) {
      CountedOrder free = CountedOrder.of(problem.pattern(), new int[0], true);
      double limit = AFFORDABLE * cost(free);
      if (cost(CountedOrder.of(problem.pattern(), parameters, true)) > limit) {
        CountedOrder layered = CountedOrder.of(problem.pattern(), parameters, false);
        return cost(layered) > limit ? free.order() : layered.order();
      }
    }
    return problem.plan(dimension, parameters, new int[0]).order();
  }

  static boolean latentsLead(AnalysedTarget problem, int[] order) {
    return Arrays.stream(order, 0, problem.latents()).allMatch(i -> i < problem.latents());
  }

  private static double cost(CountedOrder order) {
    return ChainContext.factorCost(order.flops(), order.factorEntries());
  }
}
