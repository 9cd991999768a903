package dev.curvet.stan.library;

import dev.curvet.stan.syntax.Type;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Sums;
import dev.curvet.stan.value.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code _glm} forms: the plain distribution, at the linear predictor α + x β. */
final class Regressions {
  private Regressions() {}

  /** The family's name has lost its {@code _glm}. */
  static @Nullable BuiltIn find(String family, String suffix, List<Type> types, Type result) {
    int design = (suffix.equals("rng") ? 0 : 1) + (family.equals("binomial_logit") ? 1 : 0);
    boolean intercept = !family.equals("ordered_logistic");
    int slopes = design + (intercept ? 2 : 1);
    BuiltIn plain =
        Library.distribution(
            family.equals("normal_id") ? "normal" : family,
            suffix,
            replace(types, design, slopes, Type.Basic.VECTOR),
            result);
    if (plain == null) {
      return null;
    }
    return (a, effects) -> {
      Value eta = product(a[design].container(), a[slopes].container());
      if (intercept) {
        Value alpha = a[design + 1];
        eta =
            eta.dims().length == 2
                ? addToRows(eta.container(), alpha)
                : Vectorised.zip(alpha, eta, Atom::plus);
      }
      return plain.apply(replace(List.of(a), design, slopes, eta).toArray(new Value[0]), effects);
    };
  }

  /** A single row of predictors serves every observation. */
  private static Value product(Container x, Container beta) {
    if (x.dims().length == 2) {
      return MatrixFunctions.times(x, beta);
    }
    return beta.dims().length == 1 ? Sums.dot(x, beta) : MatrixFunctions.times(beta.transpose(), x);
  }

  private static Value addToRows(Container eta, Value alpha) {
    if (alpha.size() != eta.columns()) {
      throw Container.mismatch("the intercepts and the predictors", alpha, eta);
    }
    return Container.matrix(eta.rows(), eta.columns(), (i, j) -> alpha.get(j).plus(eta.get(i, j)));
  }

  private static <T> List<T> replace(List<T> all, int first, int last, T single) {
    List<T> result = new ArrayList<>(all.subList(0, first));
    result.add(single);
    result.addAll(all.subList(last + 1, all.size()));
    return result;
  }
}
