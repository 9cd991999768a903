package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.log1p;
import static dev.curvet.model.symbolic.Maths.logGammaRatio;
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

/**
 * The multivariate t, by its degrees of freedom, location, and scale matrix or the factor of that.
 */
public final class MultiStudentT extends Joint {
  public static final Family<Joint> FAMILY =
      Family.define(
          "multi_student_t",
          "012",
          in -> new MultiStudentT(in, LinearAlgebra.cholesky(in.symmetric("scale", in.tensor(2)))));
  public static final Family<Joint> CHOLESKY =
      Family.define(
          "multi_student_t_cholesky",
          "012",
          in -> new MultiStudentT(in, in.lowerTriangle(in.tensor(2))));

  private final Scalar df;
  private final Tensor location;
  private final Tensor factor;

  private MultiStudentT(Arguments in, Tensor factor) {
    super(in);
    this.factor = factor;
    df = in.positive("df", in.scalar(0));
    location = in.matching("location", in.tensor(1), factor);
  }

  @Override
  public int size() {
    return location.size();
  }

  @Override
  protected void addTerms(Tensor x, Consumer<Scalar> sink) {

    Scalar distance = sum(LinearAlgebra.whiten(factor, x, location).map(Maths::square));
    sink.accept(log1p(distance.div(df)).times(df.plus(size())).times(-0.5));
    sink.accept(
        logGammaRatio(df.div(2), size() / 2.0)
            .minus(sum(size(), k -> log(factor.get(k, k))))
            .minus(size() * Maths.LOG_SQRT_2PI)
            .plus(guards()));
  }

  @Override
  public double[] draw(UniformRandomProvider random, int extent) {
    double half = df.value() / 2;
    double spread = Math.exp((Math.log(half) - Variates.logGamma(random, half)) / 2);
    Tensor z = Tensor.vector(size(), _ -> Scalar.of(spread * Variates.normal(random)));
    Tensor noise = LinearAlgebra.product(factor, z);
    return Tensor.vector(size(), k -> location.get(k).plus(noise.get(k))).values();
  }
}
