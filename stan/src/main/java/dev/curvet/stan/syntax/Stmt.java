package dev.curvet.stan.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement. A condition is an int, or in old programs a real, and holds unless it is zero. */
public sealed interface Stmt {
  /** Where the statement starts. */
  Place at();

  /** One variable: {@code real a, b;} gives two. No two in a frame share a slot. */
  record Declaration(Place at, String name, int slot, Declared declared, @Nullable Expr value)
      implements Stmt {}

  /**
   * An assignment.
   *
   * @param target a variable within any indexings and projections, or a tuple of such targets
   * @param operator that of {@code +=} and its like. The value is then promoted as the right
   *     operand of an {@link Expr.Binary}, and otherwise to the type of the target
   */
  record Assign(Place at, Expr target, @Nullable Operator operator, Expr value) implements Stmt {}

  /** {@code target +=} or {@code jacobian +=} the sum of a real or of any container of them. */
  record Increment(Place at, boolean jacobian, Expr value) implements Stmt {}

  /** {@code y ~ foo(a)}, whose density is the call {@code foo_lpdf(y, a)} or {@code foo_lpmf}. */
  record Tilde(Place at, Expr.Call density, @Nullable Truncation truncation) implements Stmt {}

  /**
   * {@code T[lower, upper]}. A bound is an int if the variate holds ints, and otherwise a real.
   *
   * @param lcdf the family's {@code _lcdf}, as in {@link Expr.Call#function}, if there is an upper
   *     bound. It takes a bound and then the density's other arguments
   * @param lccdf the same for {@code _lccdf}, if there is a lower bound alone
   */
  record Truncation(@Nullable Expr lower, @Nullable Expr upper, int lcdf, int lccdf) {}

  /** The call of a void function. */
  record Invoke(Place at, Expr.Call call) implements Stmt {}

  /** Statements in braces or in a {@code profile}. A lone semicolon is an empty one. */
  record Group(Place at, List<Stmt> statements) implements Stmt {}

  /** A choice. */
  record If(Place at, Expr condition, Stmt yes, @Nullable Stmt no) implements Stmt {}

  /** A loop on a condition. */
  record While(Place at, Expr condition, Stmt body) implements Stmt {}

  /** A loop over {@code from:to}. */
  record For(Place at, Expr.Variable variable, Expr from, Expr to, Stmt body) implements Stmt {}

  /** A loop over an array's first dimension, a vector, or a matrix by columns. */
  record ForEach(Place at, Expr.Variable variable, Expr container, Stmt body) implements Stmt {}

  /** Leaves a loop. */
  record Break(Place at) implements Stmt {}

  /** Starts a loop's next turn. */
  record Continue(Place at) implements Stmt {}

  /** Leaves a function, with a value of its result type. */
  record Return(Place at, @Nullable Expr value) implements Stmt {}

  /** Strings and values to show. */
  record Message(Place at, Effect effect, List<Expr> parts) implements Stmt {}

  /** What a message does. */
  enum Effect {
    PRINT,
    REJECT,
    FATAL_ERROR
  }
}
