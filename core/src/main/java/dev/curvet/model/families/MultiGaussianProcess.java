package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.sqrt;
import static dev.curvet.model.symbolic.Maths.square;
import static dev.curvet.model.symbolic.Maths.sum;

import dev.curvet.dense.LinearAlgebra;
import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Joint;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;

/** A matrix whose row i is normal, with mean 0 and one kernel divided by weight i as covariance. */
public final class MultiGaussianProcess extends Joint {
  public static final Family<Joint> FAMILY =
      Family.<Joint>define(
          "multi_gp",
          "21",
          in ->
              new MultiGaussianProcess(
                  in, LinearAlgebra.cholesky(in.symmetric("kernel", in.tensor(0)))));
  public static final Family<Joint> CHOLESKY =
      Family.<Joint>define(
          "multi_gp_cholesky",
          "21",
          in -> new MultiGaussianProcess(in, in.lowerTriangle(in.tensor(0))));

  private final Tensor factor;
  private final Tensor weights;

  private MultiGaussianProcess(Arguments in, Tensor factor) {
    super(in);
    this.factor = factor;
    weights = in.tensor(1).map(weight -> in.scale("weight", weight));
  }

  @Override
  public int size() {
    return weights.size() * factor.rows();
  }

  @Override
  protected void addTerms(Tensor x, Consumer<Scalar> sink) {
    valueChecker().matching("weights", weights, x);
    int n = factor.rows();
    Tensor white = LinearAlgebra.solveLower(factor, LinearAlgebra.transpose(x));
    for (int k = 0; k < white.size(); k++) {
      sink.accept(square(white.get(k)).times(weights.get(k / n)).times(-0.5));
    }
    sink.accept(sum(weights.map(Maths::log)).times(n / 2.0));
    sink.accept(sum(n, k -> log(factor.get(k, k)).plus(Maths.LOG_SQRT_2PI)).times(-weights.size()));
  }

  @Override
  public double[] draw(UniformRandomProvider random, int extent) {
    Tensor z =
        Tensor.matrix(
            factor.rows(),
            weights.size(),
            (_, row) -> Scalar.of(Variates.normal(random)).div(sqrt(weights.get(row))));
    return LinearAlgebra.transpose(LinearAlgebra.product(factor, z)).values();
  }
}
