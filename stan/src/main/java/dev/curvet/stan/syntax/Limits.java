package dev.curvet.stan.syntax;

/** How large a program may be. They bound the memory and the stack of whatever walks its tree. */
public final class Limits {
  /** Characters, counting an included file each time that it is included. */
  public static final int CHARACTERS = 2_000_000;

  /** Levels of statements and expressions. In {@code a + b + c} each operator is a level. */
  public static final int DEPTH = 500;

  /** Files that include one another. */
  public static final int INCLUDE_DEPTH = 32;

  /** Array dimensions and parts of tuples, in one type. */
  public static final int TYPE_PARTS = 200;

  private Limits() {}

  /** Refuses a level past {@link #DEPTH}. */
  public static void checkDepth(int depth, Place at) {
    if (depth > DEPTH) {
      throw new ProgramError(
          at,
          "statements and expressions may nest at most "
              + DEPTH
              + " deep. Put a part of this in a variable or a function.");
    }
  }

  /** Refuses a type with more than {@link #TYPE_PARTS} parts. */
  public static void checkParts(int parts, Place at) {
    if (parts > TYPE_PARTS) {
      throw new ProgramError(
          at, "a type may have at most " + TYPE_PARTS + " array dimensions and tuple parts.");
    }
  }

  /** Returns the type, unless it has too many parts. */
  public static Type bounded(Type type, Place at) {
    checkParts(parts(type), at);
    return type;
  }

  private static int parts(Type type) {
    int count = type.rank();
    if (type.base() instanceof Type.TupleType tuple) {
      for (Type part : tuple.parts()) {
        count += 1 + parts(part);
      }
    }
    return count;
  }
}
