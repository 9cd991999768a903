package dev.curvet.compile.derivatives;

import dev.curvet.compile.graph.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A value in every lane of a kernel. Made by a {@link Simplifier}, which keeps one of each. */
public final class Expr {
  public enum Kind {
    LITERAL,
    LOAD,
    ADD,
    MUL,
    /** {@code in[0] < in[1] ? in[2] : in[3]}. */
    WHERE,
    INV,
    SQRT,
    EXP,
    LOG,
    LOG1P,
    /** A derivative of {@code in[0]} to the constant power {@code in[1]}. Scalar code only. */
    POWER,
    /** A derivative of a unary {@link Op} or of a formula. Scalar code only. */
    SPECIAL,

    // These are gone after Lowering.lower.
    INV_LOGIT,
    SOFTPLUS,
    LOG_SUM_EXP,
    /** The operand, raised to {@link Simplifier#NEARLY_MINUS_INFINITY}, with slope 1 throughout. */
    FLOOR,

    // These appear only in lowering, and have no derivatives.
    ABS,
    DIV,
    FMA,
    /** The double whose exponent field is the operand's lowest bits. */
    TWO_TO,
    /** 2⁵² + 1023 + e, where the operand is m 2ᵉ with m between √½ and √2. */
    EXPONENT,
    /** That m. */
    MANTISSA
  }

  static final int LITERAL = 0;
  static final int UNIFORM = 1;
  static final int VARYING = 2;

  public final Kind kind;
  public final Expr[] in;

  /** A literal's value. */
  public final double value;

  /** A load's bank, or a special function's operation. */
  final @Nullable Enum<?> tag;

  /** The order of a derivative, or the code of a formula's partial one. */
  public final int order;

  private final @Nullable Index index;

  /** {@link #LITERAL}, {@link #UNIFORM} over lanes, or {@link #VARYING}. */
  final int level;

  /** Whether this depends on the position. */
  final boolean active;

  /** Greater than the operands' ids. */
  public final int id;

  Expr(
      int id,
      Kind kind,
      Expr[] in,
      double value,
      @Nullable Enum<?> tag,
      int order,
      @Nullable Index index) {
    this.id = id;
    this.kind = kind;
    this.in = in;
    this.value = value;
    this.tag = tag;
    this.order = order;
    this.index = index;
    int highest =
        kind == Kind.LITERAL ? LITERAL : index == null || index.isUniform() ? UNIFORM : VARYING;
    boolean moves = kind == Kind.LOAD && tag == Bank.X;
    for (Expr operand : in) {
      highest = Math.max(highest, operand.level);
      moves |= operand.active;
    }
    level = highest;
    active = moves;
  }

  public Bank bank() {
    return (Bank) Objects.requireNonNull(tag);
  }

  public Op op() {
    return (Op) Objects.requireNonNull(tag);
  }

  public Index index() {
    return Objects.requireNonNull(index);
  }

  boolean is(double literal) {
    return kind == Kind.LITERAL && value == literal;
  }

  public boolean varies() {
    return level == VARYING;
  }

  /** Returns the roots and all under them, each just after its operands: few are live at once. */
  public static List<Expr> postOrder(Collection<Expr> roots) {
    var order = new ArrayList<Expr>();
    var done = new BitSet();
    var stack = new ArrayDeque<Expr>();
    for (Expr root : roots) {
      stack.push(root);
      while (!stack.isEmpty()) {
        Expr top = stack.element();
        int next = 0;
        while (next < top.in.length && done.get(top.in[next].id)) {
          next++;
        }
        if (next < top.in.length) {
          stack.push(top.in[next]);
        } else if (!done.get(stack.pop().id)) {
          done.set(top.id);
          order.add(top);
        }
      }
    }
    return order;
  }

  /** Operands are compared by id, so this is for expressions of one simplifier. */
  @Override
  public boolean equals(Object other) {
    if (!(other instanceof Expr that) || kind != that.kind || in.length != that.in.length) {
      return false;
    }
    for (int k = 0; k < in.length; k++) {
      if (in[k].id != that.in[k].id) {
        return false;
      }
    }
    return Double.compare(value, that.value) == 0
        && tag == that.tag
        && order == that.order
        && Objects.equals(index, that.index);
  }

  @Override
  public int hashCode() {
    int hash =
        ((kind.hashCode() * 31 + Objects.hashCode(tag)) * 31 + order) * 31 + Double.hashCode(value);
    for (Expr operand : in) {
      hash = hash * 0x01000193 + operand.id;
    }
    return hash + Objects.hashCode(index);
  }
}
