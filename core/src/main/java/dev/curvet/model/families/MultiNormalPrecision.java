package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.log;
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

/** The multivariate normal distribution, by its mean and the inverse of its covariance. */
public final class MultiNormalPrecision extends Joint {
  public static final Family<Joint> FAMILY =
      Family.<Joint>define("multi_normal_prec", "12", MultiNormalPrecision::new);

  private final Tensor mean;
  private final Tensor precision;
  private final Tensor factor;

  private MultiNormalPrecision(Arguments in) {
    super(in);
    precision = in.symmetric("precision", in.tensor(1));
    mean = in.matching("mean", in.tensor(0), precision);
    factor = LinearAlgebra.cholesky(precision);
  }

  @Override
  public int size() {
    return mean.size();
  }

  /** One term for each entry, so that the zeros of the precision are zeros of the Hessian. */
  @Override
  protected void addTerms(Tensor x, Consumer<Scalar> sink) {
    Tensor residual = Tensor.vector(size(), k -> x.get(k).minus(mean.get(k)));
    for (int j = 0; j < size(); j++) {
      for (int i = j; i < size(); i++) {
        if (!precision.get(i, j).is(0)) {
          sink.accept(
              residual
                  .get(i)
                  .times(residual.get(j))
                  .times(precision.get(i, j))
                  .times(i == j ? -0.5 : -1));
        }
      }
    }
    sink.accept(sum(size(), k -> log(factor.get(k, k))).minus(size() * Maths.LOG_SQRT_2PI));
  }

  @Override
  public double[] draw(UniformRandomProvider random, int extent) {
    Tensor z = Tensor.vector(size(), _ -> Scalar.of(Variates.normal(random)));
    Tensor noise = LinearAlgebra.solveUpper(LinearAlgebra.transpose(factor), z);
    return Tensor.vector(size(), k -> mean.get(k).plus(noise.get(k))).values();
  }
}
