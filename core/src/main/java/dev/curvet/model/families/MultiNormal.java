package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.sqrt;
import static dev.curvet.model.symbolic.Maths.sum;

import dev.curvet.dense.LinearAlgebra;
import dev.curvet.dense.Unrolled;
import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Joint;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;

/** The multivariate normal distribution, by its mean and covariance. */
public final class MultiNormal extends Joint {
  public static final Family<Joint> FAMILY =
      Family.<Joint>define("multi_normal", "12", MultiNormal::bySize);

  /** The same at any size in scalars, which is slow but keeps all three orders of derivatives. */
  public static final Family<Joint> IN_SCALARS =
      Family.<Joint>define("multi_normal", "12", MultiNormal::new);

  private final Tensor mean;

  /** The covariance is L D Lᵀ, with unit L. */
  private final Scalar[][] lower;

  private final Scalar[] pivots;

  private MultiNormal(Arguments in) {
    super(in);
    Tensor covariance = in.symmetric("covariance", in.tensor(1));
    mean = in.matching("mean", in.tensor(0), covariance);
    int n = mean.size();
    lower = new Scalar[n][n];
    pivots = new Scalar[n];
    for (int i = 0; i < n; i++) {
      var scaled = new Scalar[i + 1]; // a row of L D
      for (int j = 0; j <= i; j++) {
        Scalar[] row = lower[j];
        scaled[j] = covariance.get(i, j).minus(sum(j, k -> scaled[k].times(row[k])));
        lower[i][j] = j < i ? scaled[j].div(pivots[j]) : Scalar.ONE;
      }
      pivots[i] = Unrolled.markPivot(scaled[i]);
      if (pivots[i].value() <= 0) {
        throw Checks.bad(
            "the covariance, %s, is not positive definite at row %d", covariance, i + 1);
      }
    }
  }

  private static Joint bySize(Arguments in) {
    return in.tensor(1).rows() <= LinearAlgebra.SMALL
        ? new MultiNormal(in)
        : new MultiNormalCholesky(
            in, LinearAlgebra.cholesky(in.symmetric("covariance", in.tensor(1))));
  }

  @Override
  public int size() {
    return mean.size();
  }

  @Override
  protected void addTerms(Tensor x, Consumer<Scalar> sink) {
    var residual = new Scalar[size()];
    for (int i = 0; i < size(); i++) {
      Scalar[] row = lower[i];
      residual[i] = x.get(i).minus(mean.get(i)).minus(sum(i, k -> row[k].times(residual[k])));
      sink.accept(Normal.FAMILY.of(Scalar.ZERO, sqrt(pivots[i])).logDensity(residual[i]));
    }
  }

  @Override
  public double[] draw(UniformRandomProvider random, int extent) {
    Tensor z = Tensor.vector(size(), k -> sqrt(pivots[k]).times(Variates.normal(random)));
    return Tensor.vector(
            size(), i -> mean.get(i).plus(sum(i + 1, k -> lower[i][k].times(z.get(k)))))
        .values();
  }
}
