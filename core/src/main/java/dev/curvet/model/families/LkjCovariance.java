package dev.curvet.model.families;

import static dev.curvet.model.symbolic.Maths.sqrt;

import dev.curvet.model.laws.Arguments;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Joint;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.util.function.Consumer;

/**
 * A covariance matrix with log-normal standard deviations and an LKJ correlation. As in Stan, it is
 * the density of those two, with no Jacobian, and so has no draws.
 */
public final class LkjCovariance extends Joint {
  public static final Family<Joint> FAMILY = Family.define("lkj_cov", "110", LkjCovariance::new);

  private final Tensor means;
  private final Tensor sds;
  private final Joint correlation;

  private LkjCovariance(Arguments in) {
    super(in);
    means = in.tensor(0);
    sds = in.matching("sds", in.tensor(1), means);
    correlation = Lkj.FAMILY.as(toString()).of(in.scalar(2));
  }

  @Override
  public int size() {
    return means.size() * means.size();
  }

  @Override
  public boolean hasDraws() {
    return false;
  }

  @Override
  protected void addTerms(Tensor x, Consumer<Scalar> sink) {
    int n = valueChecker().squareMatrix(x).rows();
    Tensor scales = Tensor.vector(n, k -> sqrt(x.get(k, k)));
    for (int k = 0; k < n; k++) {
      sink.accept(LogNormal.FAMILY.of(means.get(k), sds.get(k)).logDensity(scales.get(k)));
    }
    correlation.terms(
        Tensor.matrix(
            n,
            n,
            (i, j) ->
                i.equals(j) ? Scalar.ONE : x.get(i, j).div(scales.get(i).times(scales.get(j)))),
        sink);
  }
}
