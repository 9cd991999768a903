package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.log;
import static dev.curvet.model.symbolic.Maths.sum;

import dev.curvet.dense.LinearAlgebra;
import dev.curvet.model.laws.ArgumentChecker;
import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Joint;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;

/** The distribution of a correlation matrix with density ∝ det^(shape − 1). */
public final class Lkj extends Joint {
  public static final Family<Joint> FAMILY = Family.define("lkj_corr", "0", Lkj::new);

  private final Joint ofFactor;

  private Lkj(Arguments in) {
    super(in);
    ofFactor = LkjCholesky.FAMILY.as(toString()).of(in.scalar(0));
  }

  @Override
  public int size() {
    return -1;
  }

  @Override
  protected void addTerms(Tensor x, Consumer<Scalar> sink) {
    ArgumentChecker checker = valueChecker();
    Tensor lower = LinearAlgebra.cholesky(checker.symmetric("value", x));
    int n = x.rows();
    for (int j = 0; j < n; j++) {
      checker.require(
          !(Math.abs(x.get(j, j).value() - 1) > Checks.TOLERANCE), "diagonal", x.get(j, j), "1");
    }
    ofFactor.terms(lower, sink);
    sink.accept(sum(n, j -> log(lower.get(j, j)).times(j + 1 - n))); // The Jacobian of the factor.
  }

  @Override
  public double[] draw(UniformRandomProvider random, int rows) {
    Scalar[] elements =
        Arrays.stream(ofFactor.draw(random, rows)).mapToObj(Scalar::of).toArray(Scalar[]::new);
    Tensor lower = Tensor.matrix(rows, rows, elements);
    Tensor product = LinearAlgebra.product(lower, LinearAlgebra.transpose(lower));
    return Tensor.matrix(rows, rows, (i, j) -> i.equals(j) ? Scalar.ONE : product.get(i, j))
        .values();
  }
}
