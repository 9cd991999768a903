package dev.curvet.stan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.model.Data;
import dev.curvet.target.Evaluator;
import dev.curvet.target.GradientTarget;
import dev.curvet.target.Target;
import dev.curvet.target.internal.Annex;
import dev.curvet.target.internal.Quantities;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.core.source64.SplitMix64;

/** Runs the small programs of the tests. */
final class Programs {
  private Programs() {}

  static Target target(String text) {
    return StanProgram.parse(text).target(Data.empty());
  }

  static double logDensity(Target target, double... x) {
    return target.newEvaluator().logDensity(x, new double[x.length]);
  }

  static Map<String, Double> draw(Target target, double... x) {
    double[] row = new double[target.columns().size()];
    target.newEvaluator().record(x, row);
    Quantities generated = Annex.of(target).random();
    double[] more = new double[generated.columns().size()];
    generated.newWriter().write(x, row, new SplitMix64(1), more);
    Map<String, Double> named = new LinkedHashMap<>();
    target.columns().forEach(name -> named.put(name, row[named.size()]));
    generated.columns().forEach(name -> named.put(name, more[named.size() - row.length]));
    return named;
  }

  /** Returns what a program prints while it is given its data. */
  static List<String> printed(String text) {
    List<String> lines = new ArrayList<>();
    StanProgram.parse(text).instance(Data.empty(), 1, lines::add);
    return lines;
  }

  static boolean isTraced(Target target) {
    return !(target instanceof GradientTarget);
  }

  /** Holds the log density to a formula, and its gradient to that formula's differences. */
  static void assertDensity(Target target, ToDoubleFunction<double[]> formula) {
    var random = new Random(1);
    Evaluator evaluator = target.newEvaluator();
    double[] gradient = new double[target.dimension()];
    for (int trial = 0; trial < 40; trial++) {
      double[] x = random.doubles(gradient.length, -2, 2).toArray();
      double expected = formula.applyAsDouble(x);
      double actual = evaluator.logDensity(x, gradient);
      if (expected == Double.NEGATIVE_INFINITY) {
        assertThat(actual > expected).as("a positive density at %s", x[0]).isFalse();
        continue;
      }
      assertThat(actual).isCloseTo(expected, within(1e-10 * (1 + Math.abs(expected))));
      for (int i = 0; i < x.length; i++) {
        double slope = slope(formula, x, i);
        assertThat(gradient[i]).isCloseTo(slope, within(1e-5 * (1 + Math.abs(slope))));
      }
    }
  }

  static double slope(ToDoubleFunction<double[]> function, double[] x, int i) {
    double[] up = x.clone();
    double[] down = x.clone();
    up[i] += 1e-6;
    down[i] -= 1e-6;
    return (function.applyAsDouble(up) - function.applyAsDouble(down)) / 2e-6;
  }
}
