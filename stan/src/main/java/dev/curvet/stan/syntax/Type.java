package dev.curvet.stan.syntax;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/**
 * A static type, without sizes or constraints. Its text is Stan's. The records spell out {@code
 * equals}, since linking the generated one slows a cold start.
 */
public sealed interface Type {
  /** The number of array dimensions. */
  default int rank() {
    return this instanceof ArrayType array ? 1 + array.element().rank() : 0;
  }

  /** What lies within all the array dimensions. */
  default Type base() {
    return this instanceof ArrayType array ? array.element().base() : this;
  }

  /** This type within so many more array dimensions. */
  default Type inArray(int rank) {
    return rank == 0 ? this : new ArrayType(inArray(rank - 1));
  }

  /** The types that have no parts. */
  enum Basic implements Type {
    INT,
    REAL,
    VECTOR,
    ROW_VECTOR,
    MATRIX,
    COMPLEX,
    COMPLEX_VECTOR,
    COMPLEX_ROW_VECTOR,
    COMPLEX_MATRIX,
    VOID,
    /** A user's function, passed to a built-in. */
    FUNCTION,
    /** Any expression, before the checker has seen it. */
    UNCHECKED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** One array dimension: {@code array[,] real} is an array of arrays. */
  record ArrayType(Type element) implements Type {
    @Override
    public boolean equals(Object other) {
      return other instanceof ArrayType array && element.equals(array.element);
    }

    @Override
    public int hashCode() {
      return 31 * element.hashCode() + 1;
    }

    @Override
    public String toString() {
      return "array[" + ",".repeat(rank() - 1) + "] " + base();
    }
  }

  /** A tuple. */
  record TupleType(List<Type> parts) implements Type {
    @Override
    public boolean equals(Object other) {
      return other instanceof TupleType tuple && parts.equals(tuple.parts);
    }

    @Override
    public int hashCode() {
      return parts.hashCode();
    }

    @Override
    public String toString() {
      StringJoiner text = new StringJoiner(", ", "tuple(", ")");
      for (Type part : parts) {
        text.add(part.toString());
      }
      return text.toString();
    }
  }
}
