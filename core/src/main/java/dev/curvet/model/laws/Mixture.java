package dev.curvet.model.laws;

import static dev.curvet.model.symbolic.Maths.floor;
import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.log1m;
import static dev.curvet.model.symbolic.Maths.logSumExp;

import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/** A weighted choice among distributions of one number. */
public final class Mixture extends Univariate {
  /** Takes the first part's weight, and two parts. */
  public static final Family<Univariate> OF_TWO =
      Family.define(
          "mixture",
          "000",
          in -> {
            Scalar weight = in.probability("weight", in.scalar(0));
            return new Mixture(in, Tensor.vector(log(weight), log1m(weight)));
          });

  /** Takes a vector of weights, and then a part for each. */
  public static final Family<Univariate> OF_MANY =
      Family.define(
          "mixture",
          "1",
          in -> new Mixture(in, in.simplex("weight", in.tensor(0)).map(Maths::log)));

  private final Tensor logWeights;

  private Mixture(Arguments in, Tensor logWeights) {
    super(in, Support.REAL);
    this.logWeights = logWeights;
  }

  @Override
  protected Scalar logDensityInside(Scalar x) {
    return mix(part -> part.logDensity(x));
  }

  @Override
  protected Scalar logTail(Scalar x, boolean upper) {
    return mix(part -> upper ? part.logCcdf(x) : part.logCdf(x));
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return part(Variates.index(random, logWeights.values())).draw(random);
  }

  @Override
  public Scalar lower() {
    return parts().map(Univariate::lower).reduce(Scalar.INFINITY, Maths::min);
  }

  @Override
  public Scalar upper() {
    return parts().map(Univariate::upper).reduce(Scalar.IMPOSSIBLE, Maths::max);
  }

  @Override
  public boolean isDiscrete() {
    return parts().allMatch(Univariate::isDiscrete);
  }

  private Stream<Univariate> parts() {
    return IntStream.range(0, logWeights.size()).mapToObj(this::part);
  }

  @Override
  protected Scalar logMass(Scalar from, Scalar to) {
    return mix(part -> part.logProbability(part.isDiscrete() ? floor(from).plus(1) : from, to));
  }

  private Scalar mix(Function<Univariate, Scalar> log) {
    return logSumExp(
        Tensor.vector(logWeights.size(), k -> logWeights.get(k).plus(log.apply(part(k)))));
  }

  private Univariate part(int k) {
    return (Univariate) in.operands[k + 1];
  }
}
