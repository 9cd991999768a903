package dev.curvet.stan.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A type as a declaration gives it, with sizes and constraints. */
public sealed interface Declared {
  /** The type without them. */
  Type type();

  /**
   * A scalar, a vector or a matrix.
   *
   * @param sizes none, one or two: a square matrix has its one size twice
   */
  record Sized(Type.Basic type, Structure structure, List<Expr> sizes, Bounds bounds)
      implements Declared {}

  /** One array dimension. */
  record SizedArray(Expr size, Declared element) implements Declared {
    @Override
    public Type type() {
      return element.type().inArray(1);
    }
  }

  /** A tuple. */
  record SizedTuple(List<Declared> parts) implements Declared {
    @Override
    public Type type() {
      List<Type> types = new ArrayList<>();
      for (Declared part : parts) {
        types.add(part.type());
      }
      return new Type.TupleType(types);
    }
  }

  /**
   * What stands in angle brackets: bounds, or an offset and a multiplier. Each is a scalar, or has
   * the type of the whole variable (or part of a tuple) with its array dimensions. They hold ints
   * only if the variable does.
   */
  record Bounds(
      @Nullable Expr lower,
      @Nullable Expr upper,
      @Nullable Expr offset,
      @Nullable Expr multiplier) {
    public static final Bounds NONE = new Bounds(null, null, null, null);

    public boolean isEmpty() {
      return lower == null && upper == null && offset == null && multiplier == null;
    }
  }

  /** The constraint that a type's name carries. In lower case, each is Stan's keyword. */
  enum Structure {
    PLAIN,
    ORDERED,
    POSITIVE_ORDERED,
    SIMPLEX,
    UNIT_VECTOR,
    SUM_TO_ZERO_VECTOR,
    SUM_TO_ZERO_MATRIX,
    CHOLESKY_FACTOR_CORR,
    CHOLESKY_FACTOR_COV,
    CORR_MATRIX,
    COV_MATRIX,
    COLUMN_STOCHASTIC_MATRIX,
    ROW_STOCHASTIC_MATRIX
  }
}
