package dev.curvet.stan.library;

import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Joint;
import dev.curvet.model.symbolic.Operand;
import dev.curvet.stan.syntax.Type;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Sums;
import dev.curvet.stan.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Vectorises a distribution of a vector or a matrix over arrays of vectors. */
final class Multivariates {
  private final Family<Joint> family;

  /** The argument that only shifts the value, or -1. One factorization then serves all shifts. */
  private final int location;

  Multivariates(Family<Joint> family) {
    this.family = family;
    boolean shifts =
        family.name().startsWith("multi_normal") || family.name().startsWith("multi_student_t");
    this.location = shifts ? family.ranks().indexOf(1) : -1;
  }

  @Nullable BuiltIn find(String suffix, List<Type> types, Type result) {
    return switch (suffix) {
      case "lpdf", "lpmf" -> (a, _) -> logDensity(a, types.getFirst());
      case "rng" -> (a, effects) -> draw(a, result, effects);
      default -> null;
    };
  }

  private Atom logDensity(Value[] a, Type type) {
    Value[] given = Arrays.copyOfRange(a, 1, a.length);
    Value variate =
        type.base() == Type.Basic.INT ? Container.of(a[0].container().integers()) : a[0];
    int rank = type == Type.Basic.MATRIX ? 2 : 1;
    int count = count(given, variate.dims().length > rank ? variate : null);
    Value shifts = takeShifts(given);
    boolean shared = count(given, null) < 0;
    List<Atom> terms = new ArrayList<>();
    Joint law = null;
    for (int i = 0; i < Math.abs(count); i++) {
      law = shared && law != null ? law : law(given, i);
      Value x = variate.dims().length > rank ? variate.element(i) : variate;
      x = shifts == null ? x : Vectorised.zip(x, shifts.element(i), Atom::minus);
      law.terms(x.container().tensor(), term -> terms.add(Atom.of(term)));
    }
    return Sums.sum(terms);
  }

  private Value draw(Value[] a, Type result, Effects effects) {
    // A correlation matrix's size comes first, and a multinomial's total last.
    int arguments = family.ranks().size();
    boolean isMatrix = result == Type.Basic.MATRIX;
    int first = isMatrix ? a.length - arguments : 0;
    int extent = a.length == arguments ? 0 : a[isMatrix ? 0 : arguments].integer();
    Value[] given = Arrays.copyOfRange(a, first, first + arguments);
    int count = count(given, null);
    Value shifts = takeShifts(given);
    boolean shared = count(given, null) < 0;
    List<Value> draws = new ArrayList<>();
    Joint law = null;
    for (int i = 0; i < Math.abs(count); i++) {
      law = shared && law != null ? law : law(given, i);
      double[] numbers = law.draw(effects.random(), extent);
      int rows = (int) Math.sqrt(numbers.length);
      Value x =
          isMatrix
              ? Container.of(new int[] {rows, rows}, numbers).transpose()
              : Container.of(new int[] {numbers.length}, numbers);
      draws.add(shifts == null ? x : Vectorised.zip(x, shifts.element(i), Atom::plus));
    }
    return count < 0 ? draws.getFirst() : Container.stack(draws);
  }

  /** Returns the common length of the arrays, or -1 if there is none. */
  private int count(Value[] given, @Nullable Value array) {
    for (int k = 0; k < given.length; k++) {
      if (isArray(given, k)) {
        if (array != null && array.length() != given[k].length()) {
          throw Container.mismatch("the arguments of " + family.name(), array, given[k]);
        }
        array = given[k];
      }
    }
    return array == null ? -1 : array.length();
  }

  private boolean isArray(Value[] given, int k) {
    return given[k].dims().length > family.ranks().get(k);
  }

  /** Replaces an array of locations with zeros, and returns it. */
  private @Nullable Value takeShifts(Value[] given) {
    if (location < 0 || !isArray(given, location)) {
      return null;
    }
    Value shifts = given[location];
    given[location] = Container.zeros(shifts.dims()[1]);
    return shifts;
  }

  private Joint law(Value[] given, int position) {
    var operands = new Operand[given.length];
    for (int k = 0; k < given.length; k++) {
      Value own = isArray(given, k) ? given[k].element(position) : given[k];
      operands[k] = own instanceof Atom atom ? atom.scalar() : own.container().tensor();
    }
    return family.of(operands);
  }
}
