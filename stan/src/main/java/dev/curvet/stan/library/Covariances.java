package dev.curvet.stan.library;

import dev.curvet.dense.Covariance;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import dev.curvet.stan.syntax.Type;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Logic;
import dev.curvet.stan.value.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The covariance functions of Gaussian processes, on one array of points or between two. */
final class Covariances {
  private interface Kernel {
    /** The hyperparameters start at {@code a[k]}. */
    Covariance of(Value[] a, int k);
  }

  private Covariances() {}

  static @Nullable BuiltIn find(String name, List<Type> types) {
    int first = types.size() > 1 && types.get(1).rank() > 0 ? 2 : 1;
    if (name.equals("gp_dot_prod_cov")) {
      return (a, effects) -> dotProducts(a[0], a[first - 1], a[first].atom(), effects);
    }
    Kernel kernel =
        switch (name) {
          case "gp_exp_quad_cov" ->
              (a, k) -> Covariance.squaredExponential(one(a[k]), all(a[k + 1]));
          case "gp_exponential_cov" -> (a, k) -> Covariance.matern(0.5, one(a[k]), all(a[k + 1]));
          case "gp_matern32_cov" -> (a, k) -> Covariance.matern(1.5, one(a[k]), all(a[k + 1]));
          case "gp_matern52_cov" -> (a, k) -> Covariance.matern(2.5, one(a[k]), all(a[k + 1]));
          case "gp_periodic_cov" ->
              (a, k) -> Covariance.periodic(one(a[k]), one(a[k + 1]), one(a[k + 2]));
          default -> null;
        };
    if (kernel == null) {
      return null;
    }
    return (a, _) -> {
      Covariance covariance = kernel.of(a, first);
      return Container.of(
          first == 1 ? covariance.among(all(a[0])) : covariance.between(all(a[0]), all(a[1])));
    };
  }

  private static Value dotProducts(Value x, Value y, Atom sd, Effects effects) {
    Conditions.demand(Logic.atMost(Atom.ZERO, sd), effects, () -> "sigma is negative: " + sd);
    return MatrixFunctions.times(points(x), points(y).transpose()).map(sd.square()::plus);
  }

  private static Container points(Value x) {
    return x.dims().length == 1 ? x.container().reshape(x.size(), 1) : x.container();
  }

  private static Scalar one(Value x) {
    return x.atom().scalar();
  }

  private static Tensor all(Value x) {
    return x instanceof Atom ? Tensor.vector(one(x)) : x.container().tensor();
  }
}
