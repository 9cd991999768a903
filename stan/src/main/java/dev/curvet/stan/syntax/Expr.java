package dev.curvet.stan.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An expression with its static type. Wherever an int stands for a real, at any depth of a value,
 * the checker has put a {@link Promotion}, so a value is an int exactly when its type says so.
 */
public sealed interface Expr {
  /** Where the expression starts. */
  Place at();

  Type type();

  /** The expressions directly within this one. */
  default List<Expr> operands() {
    return switch (this) {
      case Promotion e -> List.of(e.operand());
      case Unary e -> List.of(e.operand());
      case Binary e -> List.of(e.left(), e.right());
      case Conditional e -> List.of(e.condition(), e.yes(), e.no());
      case Call e -> e.arguments();
      case Projection e -> List.of(e.tuple());
      case ArrayOf e -> e.elements();
      case RowOf e -> e.elements();
      case TupleOf e -> e.parts();
      case Indexed e -> {
        List<Expr> all = new ArrayList<>(List.of(e.base()));
        for (Index index : e.indices()) {
          if (index instanceof Pick pick) {
            all.add(pick.positions());
          } else if (index instanceof Slice slice) {
            Stream.of(slice.from(), slice.to()).filter(Objects::nonNull).forEach(all::add);
          }
        }
        yield all;
      }
      default -> List.of();
    };
  }

  /** An int, a real, or an imaginary number, whose type is complex. */
  record Literal(Place at, Type type, double value) implements Expr {}

  /** A string, which only {@link Stmt.Message} holds. */
  record Quote(Place at, Type type, String text) implements Expr {}

  /** A variable, whose slot is in the frame of the enclosing function, or else the program's. */
  record Variable(Place at, Type type, String name, int slot) implements Expr {}

  /** The value of {@code target()}. */
  record TargetValue(Place at, Type type) implements Expr {}

  /** The operand with its ints as reals, or its reals as complex, wherever the type has them so. */
  record Promotion(Place at, Type type, Expr operand) implements Expr {}

  /** Negation, plus, not or a transpose. */
  record Unary(Place at, Type type, Operator operator, Expr operand) implements Expr {}

  /**
   * Either both operands hold ints or neither does, and those of a power never do. A scalar stays a
   * scalar beside a container.
   */
  record Binary(Place at, Type type, Operator operator, Expr left, Expr right) implements Expr {}

  /** {@code condition ? yes : no}. Both branches have the type of the whole. */
  record Conditional(Place at, Type type, Expr condition, Expr yes, Expr no) implements Expr {}

  /**
   * A call, with each argument promoted to the overload that was chosen.
   *
   * @param name a built-in has today's name, with {@code _lpdf} or {@code _lpmf} for the
   *     unnormalised forms too. Its overload is told by the types of the arguments
   * @param function an index of {@link Program#functions}, or {@link #BUILT_IN}
   */
  record Call(Place at, Type type, String name, int function, List<Expr> arguments)
      implements Expr {
    public static final int BUILT_IN = -1;
  }

  /**
   * An index of {@link Program#functions}, as the argument of a built-in like {@code reduce_sum}.
   * The arguments that the built-in passes on are promoted to that function's.
   */
  record FunctionName(Place at, Type type, String name, int function) implements Expr {}

  /** {@code base[i, j]}. In {@code base[i][j]} the base is itself indexed. */
  record Indexed(Place at, Type type, Expr base, List<Index> indices) implements Expr {}

  /** A part of a tuple, counted from 0: {@code x.1} has part 0. */
  record Projection(Place at, Type type, Expr tuple, int part) implements Expr {}

  /** {@code {a, b}}, with every element of the array's element type. */
  record ArrayOf(Place at, Type type, List<Expr> elements) implements Expr {}

  /** {@code [a, b]}: a row vector of reals, or a matrix of row vectors. It may be empty. */
  record RowOf(Place at, Type type, List<Expr> elements) implements Expr {}

  /** {@code (a, b)}. */
  record TupleOf(Place at, Type type, List<Expr> parts) implements Expr {}

  /** What stands between two commas of an indexing. */
  sealed interface Index {}

  /** An int, which drops the dimension, or an array of them, which keeps it. */
  record Pick(Expr positions) implements Index {}

  /** {@code from:to}, where an end that is left out is the dimension's. */
  record Slice(@Nullable Expr from, @Nullable Expr to) implements Index {}
}
