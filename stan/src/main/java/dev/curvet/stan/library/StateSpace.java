package dev.curvet.stan.library;

import dev.curvet.model.families.MultiNormalCholesky;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Sums;
import dev.curvet.stan.value.Value;
import java.util.ArrayList;
import java.util.List;

/** {@code gaussian_dlm_obs}, by Kalman's filter: y ~ N(Fᵀ θ, V), and θ ~ N(G θ, W) from N(m, C). */
final class StateSpace {
  private StateSpace() {}

  static Value logDensity(Value[] a, Effects effects) {
    Container y = a[0].container();
    Container design = a[1].container().transpose();
    Container move = MatrixFunctions.square(a[2]);
    Container noise =
        a[3].dims().length == 1
            ? MatrixFunctions.withDiagonal(a[3].size(), a[3])
            : Conditions.symmetric("V", a[3], effects);
    Container innovation = Conditions.symmetric("W", a[4], effects);
    Container mean = a[5].container();
    Container variance = Conditions.symmetric("C0", a[6], effects);
    List<Atom> terms = new ArrayList<>();
    for (int t = 0; t < y.columns(); t++) {
      mean = MatrixFunctions.times(move, mean);
      variance = plus(sandwich(move, variance), innovation);
      Container forecast = MatrixFunctions.times(design, mean);
      Container factor = MatrixFunctions.factor(plus(sandwich(design, variance), noise), effects);
      Container observed = y.column(t);
      terms.add(
          Atom.of(
              MultiNormalCholesky.FAMILY
                  .of(forecast.tensor(), factor.tensor())
                  .logDensity(observed.tensor())));
      // With B = C F L⁻ᵀ, the update is m + B L⁻¹ e and C − B Bᵀ.
      Container gain =
          Dense.solveLower(factor, MatrixFunctions.times(design, variance)).transpose();
      Container white = Dense.solveLower(factor, minus(observed, forecast));
      mean = plus(mean, MatrixFunctions.times(gain, white));
      variance = minus(variance, MatrixFunctions.outerSquare(gain));
    }
    return Sums.sum(terms);
  }

  private static Container sandwich(Container outer, Container inner) {
    return MatrixFunctions.mirrored(
        MatrixFunctions.times(MatrixFunctions.times(outer, inner), outer.transpose()));
  }

  private static Container plus(Container a, Container b) {
    return Vectorised.zip(a, b, Atom::plus).container();
  }

  private static Container minus(Container a, Container b) {
    return Vectorised.zip(a, b, Atom::minus).container();
  }
}
