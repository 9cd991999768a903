package dev.curvet.stan.library;

import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.StanFunctions;
import dev.curvet.stan.syntax.Type;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Logic;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The constants, the functions that give ints, and the catalogue's functions on each element. */
final class ScalarFunctions {
  private ScalarFunctions() {}

  static @Nullable BuiltIn find(String name, List<Type> types) {
    if (types.isEmpty()) {
      Double constant = constant(name);
      return constant == null ? null : (_, _) -> Atom.of(constant);
    }
    return switch (name) {
      case "is_nan" -> (a, _) -> Logic.isNaN(a[0].atom());
      case "is_inf" -> (a, _) -> Logic.equal(a[0].atom().abs(), Atom.IMPOSSIBLE.negate());
      case "int_step" -> (a, _) -> Logic.less(Atom.ZERO, a[0].atom());
      case "to_int" -> (a, _) -> Vectorised.map(a[0], ScalarFunctions::toInt);
      case "choose" -> (a, _) -> Vectorised.zip(a[0], a[1], ScalarFunctions::choose);
      default -> fromCatalogue(name, types);
    };
  }

  private static @Nullable Double constant(String name) {
    return switch (name) {
      case "pi" -> Math.PI;
      case "e" -> Math.E;
      case "sqrt2" -> Math.sqrt(2);
      case "log2" -> StrictMath.log(2);
      case "log10" -> StrictMath.log(10);
      case "not_a_number" -> Double.NaN;
      case "positive_infinity" -> Double.POSITIVE_INFINITY;
      case "negative_infinity" -> Double.NEGATIVE_INFINITY;
      case "machine_precision" -> Math.ulp(1.0);
      default -> null;
    };
  }

  private static @Nullable BuiltIn fromCatalogue(String name, List<Type> types) {
    Function<Scalar[], Scalar> function = StanFunctions.get(name, types.size());
    if (function == null) {
      return null;
    }
    // The catalogue reads the value of an int, such as an order or a count.
    boolean[] isInt = new boolean[types.size()];
    for (int k = 0; k < isInt.length; k++) {
      isInt[k] = types.size() > 1 && types.get(k).base() == Type.Basic.INT;
    }
    return (a, _) ->
        Vectorised.zip(
            a,
            i -> {
              var scalars = new Scalar[a.length];
              for (int k = 0; k < a.length; k++) {
                scalars[k] = isInt[k] ? Scalar.of(a[k].get(i).known()) : a[k].get(i).scalar();
              }
              return Atom.of(function.apply(scalars));
            });
  }

  private static Atom toInt(Atom x) {
    double value = x.known();
    if (!(value > Integer.MIN_VALUE - 1.0 && value < Integer.MAX_VALUE + 1.0)) {
      throw Fault.rejected(x + " does not fit in an int");
    }
    return Atom.of((int) value);
  }

  private static Atom choose(Atom all, Atom some) {
    long n = all.integer();
    long k = some.integer();
    if (n < 0 || k < 0) {
      throw Fault.rejected("choose(" + n + ", " + k + ") has a negative argument");
    }
    long ways = k > n ? 0 : 1;
    for (long i = 1; i <= Math.min(k, n - k) && ways <= Integer.MAX_VALUE; i++) {
      ways = ways * (n - i + 1) / i;
    }
    return Operators.inRange(Atom.of((double) ways));
  }
}
