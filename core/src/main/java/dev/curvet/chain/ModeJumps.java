package dev.curvet.chain;

import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Vectors;
import dev.curvet.laplace.TransportMap;
import dev.curvet.problem.ChainContext;
import dev.curvet.start.Mode;
import dev.curvet.start.Survey;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Joins the modes of the parameters by exact jumps.
 *
 * <p>The chain's state gains a label k, whose probability w_k(θ) is high near mode k. The label
 * chooses the tuning of the next trajectory, whose end must then pass a test of w_k(θ′) / w_k(θ). A
 * jump keeps the point's standard normal coordinates q under one mode's Laplace map, and reads them
 * under another's. Both moves leave π(x) w_k(θ) invariant, however poor the approximations are.
 */
final class ModeJumps {
  /** The labels follow Student t densities, so that a narrow mode keeps its own tails. */
  private static final double DEGREES = 4;

  private final List<Mode> modes;
  private final double[] weights;
  private final List<TransportMap> maps;
  private final Point from;
  private final Point to;

  ModeJumps(ChainContext context, Survey survey) {
    modes = survey.modes();
    weights = survey.weights();
    maps = modes.stream().map(mode -> mode.newMap(context.problem(), context.kernels())).toList();
    from = maps.getFirst().newPoint();
    to = maps.getFirst().newPoint();
  }

  /** Returns the probability of each label at x. */
  double[] labels(double[] x) {
    double[] logs = new double[modes.size()];
    for (int k = 0; k < logs.length; k++) {
      Mode mode = modes.get(k);
      double tail =
          (DEGREES + mode.frame().size()) / 2 * Math.log1p(mode.squaredDistance(x) / DEGREES);
      logs[k] = Math.log(weights[k]) - mode.frame().logDeterminant() - tail;
    }
    return Survey.shares(logs);
  }

  /** Draws a label for x and tries a jump, which overwrites x if it succeeds. Returns the label. */
  int jump(double[] x, UniformRandomProvider random) {
    double[] here = labels(x);
    int i = pick(here, random);
    int j = pick(weights, random);
    if (i == j || maps.get(i).enter(x, from) != null) {
      return i;
    }
    Vectors.copy(from.q, to.q);
    if (maps.get(j).place(to) != null) {
      return i;
    }
    double logRatio = logDensity(j, to) - logDensity(i, from) + Math.log(labels(to.x)[j] / here[i]);
    if (!(Math.log(random.nextDouble()) < logRatio)) {
      return i;
    }
    Vectors.copy(to.x, x);
    return j;
  }

  /** The log density of q under a mode's map, over the chance that this mode is proposed. */
  private double logDensity(int k, Point point) {
    return modes.get(k).frame().logDeterminant() - point.potential - Math.log(weights[k]);
  }

  private static int pick(double[] shares, UniformRandomProvider random) {
    double left = random.nextDouble();
    int k = 0;
    while (k < shares.length - 1 && (left -= shares[k]) >= 0) {
      k++;
    }
    return k;
  }
}
