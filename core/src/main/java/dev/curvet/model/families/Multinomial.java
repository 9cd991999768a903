package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.lgamma;
import static dev.curvet.model.symbolic.Maths.logSumExp;
import static dev.curvet.model.symbolic.Maths.sum;

import dev.curvet.model.laws.ArgumentChecker;
import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Joint;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Logs;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;

/** The counts in several categories, given their total. */
public final class Multinomial extends Joint {
  public static final Family<Joint> FAMILY =
      Family.<Joint>define(
          "multinomial",
          "1",
          in -> new Multinomial(in, in.simplex("probability", in.tensor(0)).map(Maths::log)));

  public static final Family<Joint> LOGIT =
      Family.<Joint>define(
          "multinomial_logit",
          "1",
          in -> {
            Scalar logTotal = logSumExp(in.tensor(0));
            return new Multinomial(in, in.tensor(0).map(logit -> logit.minus(logTotal)));
          });

  private final Tensor logProbabilities;

  private Multinomial(Arguments in, Tensor logProbabilities) {
    super(in);
    this.logProbabilities = logProbabilities;
  }

  @Override
  public int size() {
    return logProbabilities.size();
  }

  @Override
  protected void addTerms(Tensor x, Consumer<Scalar> sink) {
    sink.accept(logArrangements(valueChecker(), x).plus(guards()));
    for (int k = 0; k < size(); k++) {
      sink.accept(Logs.weighted(x.get(k), logProbabilities.get(k)));
    }
  }

  @Override
  public double[] draw(UniformRandomProvider random, int total) {
    return draw(random, total, logProbabilities.map(Maths::exp).values());
  }

  static double[] draw(UniformRandomProvider random, int total, double[] probabilities) {
    double[] counts = probabilities.clone();
    for (int k = 1; k < counts.length; k++) {
      counts[k] += counts[k - 1];
    }
    double left = total;
    for (int k = counts.length - 1; k >= 0; k--) {
      counts[k] =
          probabilities[k] == counts[k]
              ? left
              : Variates.binomial(random, left, probabilities[k] / counts[k]);
      left -= counts[k];
    }
    return counts;
  }

  @Override
  public int extentOf(Tensor x) {
    return (int) sum(x).value();
  }

  static Scalar logArrangements(ArgumentChecker checker, Tensor counts) {
    Scalar within =
        sum(counts.map(count -> lgamma(Scalar.of(checker.count("value", count) + 1.0))));
    return lgamma(sum(counts).plus(1)).minus(within);
  }
}
