package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.log;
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

/** The multivariate normal distribution, by its mean and the Cholesky factor of its covariance. */
public final class MultiNormalCholesky extends Joint {
  public static final Family<Joint> FAMILY =
      Family.<Joint>define(
          "multi_normal_cholesky",
          "12",
          in -> new MultiNormalCholesky(in, in.lowerTriangle(in.tensor(1))));

  private final Tensor mean;
  private final Tensor factor;

  MultiNormalCholesky(Arguments in, Tensor factor) {
    super(in);
    this.factor = factor;
    mean = in.matching("mean", in.tensor(0), factor);
  }

  @Override
  public int size() {
    return mean.size();
  }

  @Override
  protected void addTerms(Tensor x, Consumer<Scalar> sink) {
    Tensor white = LinearAlgebra.whiten(factor, x, mean);
    for (int i = 0; i < size(); i++) {
      sink.accept(
          square(white.get(i)).times(-0.5).minus(log(factor.get(i, i)).plus(Maths.LOG_SQRT_2PI)));
    }
  }

  @Override
  public double[] draw(UniformRandomProvider random, int extent) {
    Tensor z = Tensor.vector(size(), _ -> Scalar.of(Variates.normal(random)));
    return Tensor.vector(
            size(), i -> mean.get(i).plus(sum(i + 1, k -> factor.get(i, k).times(z.get(k)))))
        .values();
  }
}
