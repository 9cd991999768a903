package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.lgamma;
import static dev.curvet.model.symbolic.Maths.log;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Joint;
import dev.curvet.model.laws.Variates;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;

/** The distribution of a correlation factor L under which L Lᵀ has density ∝ det^(shape − 1). */
public final class LkjCholesky extends Joint {
  public static final Family<Joint> FAMILY =
      Family.define("lkj_corr_cholesky", "0", LkjCholesky::new);

  private final Scalar shape;

  private LkjCholesky(Arguments in) {
    super(in);
    shape = in.positive("shape", in.scalar(0));
  }

  @Override
  public int size() {
    return -1;
  }

  @Override
  protected void addTerms(Tensor factor, Consumer<Scalar> sink) {
    int n = valueChecker().lowerTriangle(factor).rows();
    Scalar total = guards();
    for (int i = 1; i < n; i++) {
      // Row i is a point on a half sphere, with density ∝ its last element ^ (2b − 2).
      Scalar b = shape.plus((n - 1 - i) / 2.0);
      total =
          total
              .plus(b.minus(1).times(2).times(log(factor.get(i, i))))
              .plus(lgamma(b.plus(i / 2.0)).minus(lgamma(b)))
              .minus(i / 2.0 * Maths.LOG_PI);
    }
    sink.accept(total);
  }

  @Override
  public double[] draw(UniformRandomProvider random, int rows) {
    double[] factor = new double[rows * rows];
    for (int i = 0; i < rows; i++) {
      // Normals and a chi variate, scaled to length 1, have that density.
      double squares = 2 * Variates.gamma(random, shape.value() + (rows - 1 - i) / 2.0);
      factor[i + rows * i] = Math.sqrt(squares);
      for (int j = 0; j < i; j++) {
        factor[i + rows * j] = Variates.normal(random);
        squares += factor[i + rows * j] * factor[i + rows * j];
      }
      for (int j = 0; j <= i; j++) {
        factor[i + rows * j] /= Math.sqrt(squares);
      }
    }
    return factor;
  }
}
