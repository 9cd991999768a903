package dev.curvet.cli.check;

import dev.curvet.sparse.Pattern;
import dev.curvet.target.Evaluator;
import dev.curvet.target.Target;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;

/**
 * Tests {@link Target#hasGaussianLatents}, on which the draws depend: the latents' block of the
 * Hessian must stay as it is when they move, near or far.
 */
final class GaussianClaim {
  private static final double[] DISTANCES = {0.01, 0.3, 3, 30, 1000};
  private static final double TOLERANCE = 1e-8;

  private final Target target;
  private final Pattern pattern;
  private final Evaluator evaluator;
  private final int latents;

  GaussianClaim(Target target) {
    this.target = target;
    pattern = target.hessianPattern();
    evaluator = target.newEvaluator();
    latents = target.latentCount();
  }

  /** Returns the first entry found to change, as the latents move away from some points. */
  Optional<String> fault(List<double[]> points) {
    var random = new Random(1);
    double[] gradient = new double[pattern.size()];
    for (double[] x : points) {
      Map<Long, Double> before = block(x);
      for (double distance : DISTANCES) {
        double[] moved = x.clone();
        for (int i = 0; i < latents; i++) {
          moved[i] += distance * Probe.clearOfZero(random);
        }
        if (Double.isFinite(evaluator.logDensity(moved, gradient))) {
          Optional<String> fault = difference(before, block(moved));
          if (fault.isPresent()) {
            return fault;
          }
        }
      }
    }
    return Optional.empty();
  }

  private Optional<String> difference(Map<Long, Double> before, Map<Long, Double> after) {
    for (Map.Entry<Long, Double> entry : before.entrySet()) {
      int i = (int) (entry.getKey() / latents);
      int j = (int) (entry.getKey() % latents);
      double now = after.getOrDefault(entry.getKey(), 0.0);
      double size =
          Math.sqrt(Math.abs(before.getOrDefault(key(i, i), 0.0)))
              * Math.sqrt(Math.abs(before.getOrDefault(key(j, j), 0.0)));
      if (!(Math.abs(now - entry.getValue()) <= TOLERANCE * (size + Math.abs(entry.getValue())))) {
        List<String> names = target.coordinates();
        return Optional.of(
            String.format(
                Locale.ROOT,
                "the Hessian at (%s, %s) went from %.9g to %.9g as the latents moved."
                    + " hasGaussianLatents() must return false, or the draws will be biased",
                names.get(i),
                names.get(j),
                entry.getValue(),
                now));
      }
    }
    return Optional.empty();
  }

  /** Returns the latents' entries, with repeats summed. */
  private Map<Long, Double> block(double[] x) {
    double[] values = new double[pattern.entryCount()];
    evaluator.negativeHessian(x.clone(), values);
    Map<Long, Double> sums = new TreeMap<>();
    for (int k = 0; k < values.length; k++) {
      if (pattern.row(k) < latents) {
        sums.merge(key(pattern.row(k), pattern.column(k)), values[k], Double::sum);
      }
    }
    return sums;
  }

  private long key(int row, int column) {
    return (long) row * latents + column;
  }
}
