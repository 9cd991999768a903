package dev.curvet.stan.check;

import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.Type;
import dev.curvet.stan.syntax.Type.ArrayType;
import dev.curvet.stan.syntax.Type.Basic;
import dev.curvet.stan.syntax.Type.TupleType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An int may stand for a real, and a real for a complex number, in a container of any form. */
final class Promotions {
  /** The cost of a promotion that is not allowed. */
  static final int IMPOSSIBLE = -1;

  private Promotions() {}

  /** The kind of number that a scalar, vector or matrix holds. Any other type is its own. */
  static Type number(Type type) {
    if (type == Basic.VECTOR || type == Basic.ROW_VECTOR || type == Basic.MATRIX) {
      return Basic.REAL;
    }
    return form(type).equals(type) || type == Basic.INT ? type : Basic.COMPLEX;
  }

  /** The type of the same form that holds reals. */
  static Type form(Type type) {
    if (!(type instanceof Basic basic)) {
      return type;
    }
    return switch (basic) {
      case INT, COMPLEX -> Basic.REAL;
      case COMPLEX_VECTOR -> Basic.VECTOR;
      case COMPLEX_ROW_VECTOR -> Basic.ROW_VECTOR;
      case COMPLEX_MATRIX -> Basic.MATRIX;
      default -> type;
    };
  }

  /** The type of the same shape that holds this kind of number, if there is one. */
  static @Nullable Type holding(Type shape, Type number) {
    Type form = form(shape.base());
    if (form == Basic.REAL) {
      return number.inArray(shape.rank());
    }
    if (number(form) != Basic.REAL || number == Basic.INT) {
      return null;
    }
    Type base = number == Basic.REAL ? form : Basic.valueOf("COMPLEX_" + ((Basic) form).name());
    return base.inArray(shape.rank());
  }

  static boolean isScalar(Type type) {
    return form(type) == Basic.REAL;
  }

  /** Whether any part of the type is an int. */
  static boolean holdsInts(Type type) {
    if (type.base() instanceof TupleType tuple) {
      for (Type part : tuple.parts()) {
        if (holdsInts(part)) {
          return true;
        }
      }
    }
    return type.base() == Basic.INT;
  }

  /** The number of indices that reach a scalar. */
  static int dimensions(Type type) {
    Type form = form(type.base());
    int own = form == Basic.MATRIX ? 2 : form == Basic.VECTOR || form == Basic.ROW_VECTOR ? 1 : 0;
    return type.rank() + own;
  }

  /** The number of steps from one type up to the other. */
  static int cost(Type from, Type to) {
    if (from instanceof ArrayType a && to instanceof ArrayType b) {
      return cost(a.element(), b.element());
    }
    if (from instanceof TupleType a && to instanceof TupleType b) {
      int total = a.parts().size() == b.parts().size() ? 0 : IMPOSSIBLE;
      for (int i = 0; i < a.parts().size() && total != IMPOSSIBLE; i++) {
        int cost = cost(a.parts().get(i), b.parts().get(i));
        total = cost == IMPOSSIBLE ? IMPOSSIBLE : total + cost;
      }
      return total;
    }
    if (!(from instanceof Basic) || !form(from).equals(form(to))) {
      return IMPOSSIBLE;
    }
    return Math.max(IMPOSSIBLE, level(to) - level(from));
  }

  private static int level(Type type) {
    return type == Basic.INT ? 0 : number(type) == Basic.REAL ? 1 : 2;
  }

  static boolean allowed(Type from, Type to) {
    return cost(from, to) != IMPOSSIBLE;
  }

  /** The least type to which both promote. */
  static @Nullable Type common(Type a, Type b) {
    if (a instanceof ArrayType x && b instanceof ArrayType y) {
      Type element = common(x.element(), y.element());
      return element == null ? null : element.inArray(1);
    }
    if (a instanceof TupleType x && b instanceof TupleType y) {
      if (x.parts().size() != y.parts().size()) {
        return null;
      }
      List<Type> parts = new ArrayList<>();
      for (int i = 0; i < x.parts().size(); i++) {
        Type part = common(x.parts().get(i), y.parts().get(i));
        if (part == null) {
          return null;
        }
        parts.add(part);
      }
      return new TupleType(parts);
    }
    return allowed(a, b) ? b : allowed(b, a) ? a : null;
  }

  /** The value as one of a type to which it promotes. */
  static Expr apply(Expr value, Type to) {
    return value.type().equals(to) ? value : new Expr.Promotion(value.at(), to, value);
  }

  /** The value, with reals in the place of the ints of a scalar or an array. */
  static Expr toReals(Expr value) {
    Type type = value.type();
    return type.base() == Basic.INT ? apply(value, Basic.REAL.inArray(type.rank())) : value;
  }
}
