package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.logSumExp;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Support;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;

/** A choice among categories. Stan numbers them from 1, and Java models from 0. */
public final class Categorical extends Univariate {
  private final int first;
  private final Tensor argument;
  private final UnaryOperator<Scalar> logProbability;

  private Categorical(Arguments in, int first, UnaryOperator<Scalar> logProbability) {
    super(in, Support.COUNT);
    this.first = first;
    this.argument = in.tensor(0);
    this.logProbability = logProbability;
  }

  /** By the probabilities. */
  public static Family<Univariate> from(int first) {
    return Family.<Univariate>define(
        "categorical",
        "1",
        in -> {
          in.simplex("probability", in.tensor(0));
          return new Categorical(in, first, Maths::log);
        });
  }

  /** By the logs of the probabilities. */
  public static Family<Univariate> logFrom(int first) {
    return Family.define(
        "categoricalLog",
        "1",
        in -> {
          in.simplex("probability", in.tensor(0).map(Maths::exp));
          return new Categorical(in, first, log -> log);
        });
  }

  /** By the logs of the probabilities, up to a constant. */
  public static Family<Univariate> logitFrom(int first) {
    return Family.<Univariate>define(
        "categorical_logit",
        "1",
        in -> {
          Scalar logTotal = logSumExp(in.tensor(0));
          return new Categorical(in, first, logit -> logit.minus(logTotal));
        });
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    int k = (int) x.value() - first;
    if (k < 0 || k >= argument.size()) {
      throw Checks.bad("index %s is out of range for %s; indices start at %d", x, argument, first);
    }
    return logProbability.apply(argument.get(k));
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    int below = (int) x.value() - first + 1;
    Scalar[] part =
        Arrays.copyOfRange(argument.elements(), upper ? below : 0, upper ? argument.size() : below);
    return logSumExp(Tensor.vector(part).map(logProbability));
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return first + Variates.index(random, argument.map(logProbability).values());
  }

  @Override
  public Scalar lower() {
    return Scalar.of(first);
  }

  @Override
  public Scalar upper() {
    return Scalar.of(first + argument.size() - 1);
  }
}
