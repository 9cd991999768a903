package dev.curvet.stan.library;

import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.symbolic.Operand;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.stan.syntax.Type;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Sums;
import dev.curvet.stan.value.Value;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Vectorises a distribution of one number. An argument that is no longer than it needs be is
 * shared.
 */
final class Univariates {
  /** A function of a distribution, and of the elements at one position. */
  interface Term {
    Atom of(Univariate law, int position);
  }

  private final Family<Univariate> family;
  private final boolean[] isInt;

  /** The types are those of a call, whose last arguments are the distribution's. */
  Univariates(Family<Univariate> family, List<Type> types) {
    this.family = family;
    this.isInt = new boolean[types.size()];
    for (int k = 0; k < isInt.length; k++) {
      isInt[k] = types.get(k).base() == Type.Basic.INT;
    }
  }

  @Nullable BuiltIn find(String suffix) {
    return switch (suffix) {
      case "lpdf", "lpmf" ->
          (a, _) -> Sums.sum(each(a, (law, i) -> Atom.of(law.logDensity(at(a, 0, i)))));
      case "lcdf" -> (a, _) -> logCdf(a);
      case "cdf" -> (a, _) -> logCdf(a).exp();
      case "lccdf" -> (a, _) -> Sums.sum(each(a, (law, i) -> Atom.of(law.logCcdf(at(a, 0, i)))));
      case "rng" -> (a, effects) -> each(a, (law, _) -> drawn(law, law.draw(effects.random())));
      default -> null;
    };
  }

  private Atom logCdf(Value[] a) {
    return Sums.sum(each(a, (law, i) -> Atom.of(law.logCdf(at(a, 0, i)))));
  }

  private static Atom drawn(Univariate law, double value) {
    if (law.isDiscrete() && !(Math.abs(value) <= Integer.MAX_VALUE)) {
      throw Fault.rejected("a draw from " + law + " is too large for an int");
    }
    return Atom.of(value);
  }

  /** Returns the term at each position: one number, if no argument is vectorised. */
  Value each(Value[] a, Term term) {
    int first = a.length - family.ranks().size();
    Value longest = null;
    boolean shared = true;
    for (int k = 0; k < a.length; k++) {
      if (a[k].dims().length > (k < first ? 0 : family.ranks().get(k - first))) {
        if (longest != null && longest.length() != a[k].length()) {
          throw Container.mismatch("the arguments of " + family.name(), longest, a[k]);
        }
        longest = a[k];
        shared &= k < first;
      }
    }
    if (longest == null) {
      return term.of(law(a, first, 0), 0);
    }
    Univariate common = shared && longest.length() > 0 ? law(a, first, 0) : null;
    IntFunction<Atom> element = i -> term.of(common != null ? common : law(a, first, i), i);
    return Container.vector(longest.length(), element);
  }

  /** The catalogue needs the value of a count, even of one that comes from a comparison. */
  Scalar at(Value[] a, int k, int position) {
    Atom element = a[k].get(position);
    return isInt[k] ? Scalar.of(element.known()) : element.scalar();
  }

  private Univariate law(Value[] a, int first, int position) {
    var operands = new Operand[a.length - first];
    for (int k = first; k < a.length; k++) {
      operands[k - first] =
          family.ranks().get(k - first) == 0
              ? at(a, k, position)
              : (a[k].dims().length > 1 ? a[k].element(position) : a[k]).container().tensor();
    }
    return family.of(operands);
  }
}
