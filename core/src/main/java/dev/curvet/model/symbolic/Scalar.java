package dev.curvet.model.symbolic;

import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Op;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * An immutable number: a constant, which may be infinite or NaN, or a node of a model's graph.
 * Arithmetic on constants touches no graph, so the same code serves to trace and to evaluate.
 */
public final class Scalar implements Operand {
  public static final Scalar ZERO = of(0);
  public static final Scalar ONE = of(1);
  public static final Scalar INFINITY = of(Double.POSITIVE_INFINITY);

  /** The log of probability zero. */
  public static final Scalar IMPOSSIBLE = of(Double.NEGATIVE_INFINITY);

  /** How a value was made, kept where that lets its logarithm be simplified. */
  record Form(Op op, Scalar left, Scalar right, boolean positive, int depth) {}

  /** The definition that this belongs to; null for a constant, which belongs to all. */
  final @Nullable Scope scope;

  final int node;
  final double value;
  final @Nullable Form form;

  /** For errors: the column that this is, or if negative, ~ a column that it depends on. */
  final int mention;

  Scalar(Scope scope, int node, int mention, @Nullable Form form) {
    this.scope = scope;
    this.node = node;
    this.value = Double.NaN;
    this.mention = mention;
    this.form = form;
  }

  private Scalar(double value) {
    this.scope = null;
    this.node = -1;
    this.value = value;
    this.mention = 0;
    this.form = null;
  }

  public static Scalar of(double value) {
    return new Scalar(value);
  }

  public Scalar plus(Scalar other) {
    return Algebra.binary(Op.ADD, this, other);
  }

  public Scalar plus(double other) {
    return plus(of(other));
  }

  public Scalar minus(Scalar other) {
    return Algebra.binary(Op.SUB, this, other);
  }

  public Scalar minus(double other) {
    return minus(of(other));
  }

  public Scalar times(Scalar other) {
    return Algebra.binary(Op.MUL, this, other);
  }

  public Scalar times(double other) {
    return times(of(other));
  }

  public Scalar div(Scalar other) {
    return Algebra.binary(Op.DIV, this, other);
  }

  public Scalar div(double other) {
    return div(of(other));
  }

  public Scalar negate() {
    return Algebra.unary(Op.NEG, this);
  }

  public Comparison lessThan(Scalar other) {
    return new Comparison(this, other, true);
  }

  public Comparison lessThan(double other) {
    return lessThan(of(other));
  }

  public Comparison greaterThan(Scalar other) {
    return new Comparison(other, this, true);
  }

  public Comparison greaterThan(double other) {
    return greaterThan(of(other));
  }

  public Comparison atLeast(Scalar other) {
    return new Comparison(this, other, false);
  }

  public Comparison atLeast(double other) {
    return atLeast(of(other));
  }

  public Comparison atMost(Scalar other) {
    return new Comparison(other, this, false);
  }

  public Comparison atMost(double other) {
    return atMost(of(other));
  }

  public boolean isConstant() {
    return scope == null;
  }

  /** Returns a constant's value, and NaN for anything else, so that no comparison holds. */
  public double value() {
    return value;
  }

  /** Returns the graph's node, or -1 for a constant. */
  public int node() {
    return node;
  }

  public boolean is(double constant) {
    return value == constant;
  }

  boolean is(Op op) {
    return form != null && form.op == op;
  }

  /** Returns whether this is the constant NaN. */
  public boolean isNaN() {
    return scope == null && Double.isNaN(value);
  }

  /** Returns whether this is an infinite constant. */
  public boolean isInfinite() {
    return Double.isInfinite(value);
  }

  /** Returns whether this is above zero whatever the variables are, underflow aside. */
  public boolean isPositive() {
    return value > 0 || (form != null && form.positive);
  }

  /**
   * Returns whether this was made by adding an exponential to the other, as in an ordered vector.
   */
  public boolean isKnownAbove(Scalar other) {
    if (scope == null || !scope.equals(other.scope)) {
      return value > other.value;
    }
    Graph graph = scope.graph;
    return graph.op(node) == Op.ADD
        && graph.operand(node, 0) == other.node
        && graph.op(graph.operand(node, 1)) == Op.EXP;
  }

  /** Notes, if this is a declared element, that a log density of it is −∞ outside a range. */
  public void confine(Scalar logDensity, Supplier<Range> support) {
    if (scope != null && mention >= 0 && scope.owns(logDensity)) {
      Range range = support.get();
      if (!range.surelyHolds(this)) {
        scope.confinements.add(new Scope.Confinement(logDensity.node, node, range));
      }
    }
  }

  @Override
  public void forEach(Consumer<Scalar> action) {
    action.accept(this);
  }

  @Override
  public Scalar at(ToDoubleFunction<Scalar> values) {
    return scope == null ? this : of(values.applyAsDouble(this));
  }

  /** Returns a constant's value, a variable's name, or a variable that an expression mentions. */
  @Override
  public String toString() {
    if (scope == null) {
      return Checks.show(value);
    }
    return mention >= 0
        ? scope.columns.get(mention)
        : "an expression in " + scope.columns.get(~mention);
  }
}
