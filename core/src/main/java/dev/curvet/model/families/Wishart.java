package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.logMultiGamma;
import static dev.curvet.model.symbolic.Maths.square;

import dev.curvet.dense.LinearAlgebra;
import dev.curvet.model.laws.ArgumentChecker;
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
 * The Wishart distribution and its inverse, by their degrees of freedom and scale matrix. In the
 * Cholesky forms, both the value and the scale are factors.
 */
public final class Wishart extends Joint {
  public static final Family<Joint> FAMILY = family("wishart", false, false);
  public static final Family<Joint> CHOLESKY = family("wishart_cholesky", false, true);
  public static final Family<Joint> INVERSE = family("inv_wishart", true, false);
  public static final Family<Joint> INVERSE_CHOLESKY = family("inv_wishart_cholesky", true, true);

  private final boolean inverse;
  private final boolean ofFactors;
  private final Scalar df;
  private final Tensor root;
  private final int order;

  private Wishart(Arguments in, boolean inverse, boolean ofFactors) {
    super(in);
    this.inverse = inverse;
    this.ofFactors = ofFactors;
    root = factor(in, "scale", in.tensor(1));
    order = root.rows();
    // Below its range, the multivariate gamma function is NaN.
    df = in.finite("df", in.scalar(0));
    in.require(!(df.value() <= order - 1), "df", df, "above " + (order - 1));
  }

  private static Family<Joint> family(String name, boolean inverse, boolean ofFactors) {
    return Family.define(name, "02", in -> new Wishart(in, inverse, ofFactors));
  }

  @Override
  public int size() {
    return root.size();
  }

  @Override
  protected void addTerms(Tensor x, Consumer<Scalar> sink) {
    Tensor lower = factor(valueChecker(), "value", x);
    Tensor ratio =
        inverse ? LinearAlgebra.solveLower(lower, root) : LinearAlgebra.solveLower(root, lower);
    Scalar signed = inverse ? df.negate() : df;
    for (int j = 0; j < order; j++) {
      for (int i = j; i < order; i++) {
        sink.accept(square(ratio.get(i, j)).times(-0.5));
      }
      Scalar power = signed.minus(ofFactors ? j + 1 : order + 1);
      sink.accept(power.times(log(lower.get(j, j))).minus(signed.times(log(root.get(j, j)))));
    }
    Scalar twos = df.times(order / 2.0).minus(ofFactors ? order : 0);
    sink.accept(twos.times(Maths.LOG_2).plus(logMultiGamma(order, df.div(2))).negate());
  }

  /** By Bartlett's decomposition. */
  @Override
  public double[] draw(UniformRandomProvider random, int extent) {
    Tensor unit =
        Tensor.matrix(
            order,
            order,
            (i, j) ->
                Scalar.of(
                    i < j
                        ? 0
                        : i > j
                            ? Variates.normal(random)
                            : Math.sqrt(2 * Variates.gamma(random, (df.value() - i) / 2))));
    Tensor half =
        inverse
            ? LinearAlgebra.transpose(LinearAlgebra.solveLower(unit, LinearAlgebra.transpose(root)))
            : LinearAlgebra.product(root, unit);
    if (ofFactors && !inverse) {
      return half.values();
    }
    Tensor whole = LinearAlgebra.product(half, LinearAlgebra.transpose(half));
    return (ofFactors ? LinearAlgebra.cholesky(whole) : whole).values();
  }

  private Tensor factor(ArgumentChecker checker, String role, Tensor matrix) {
    return ofFactors
        ? checker.lowerTriangle(matrix)
        : LinearAlgebra.cholesky(checker.symmetric(role, matrix));
  }
}
