package dev.curvet.stan.library;

import dev.curvet.stan.syntax.Operator;
import dev.curvet.stan.syntax.Type;
import dev.curvet.stan.syntax.Type.Basic;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Logic;
import dev.curvet.stan.value.Sums;
import dev.curvet.stan.value.Value;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** The operators, chosen by the static types of their operands. */
public final class Operators {
  private Operators() {}

  public static UnaryOperator<Value> unary(Operator operator, Type type) {
    return switch (operator) {
      case NEGATE ->
          type.base() == Basic.INT
              ? x -> Vectorised.map(x, Atom.ZERO::minus)
              : x -> Vectorised.map(x, Atom::negate);
      case NOT -> x -> Logic.not(Logic.truth(x.atom()));
      case TRANSPOSE -> type == Basic.MATRIX ? x -> x.container().transpose() : x -> x;
      default -> x -> x;
    };
  }

  public static BinaryOperator<Value> binary(Operator operator, Type left, Type right) {
    if (operator == Operator.MULTIPLY && isAlgebraic(left) && isAlgebraic(right)) {
      return product(left, right);
    }
    if (operator == Operator.DIVIDE && right == Basic.MATRIX && isAlgebraic(left)) {
      return (b, a) -> MatrixFunctions.fromRight(Dense::solve, b.container(), a.container());
    }
    if (operator == Operator.LEFT_DIVIDE) {
      return (a, b) -> MatrixFunctions.fromLeft(Dense::solve, a.container(), b.container());
    }
    BinaryOperator<Atom> function =
        left.base() == Basic.INT && right.base() == Basic.INT
            ? onInts(operator)
            : onReals(operator);
    return (a, b) ->
        a instanceof Atom x && b instanceof Atom y
            ? function.apply(x, y)
            : Vectorised.zip(a, b, function);
  }

  private static boolean isAlgebraic(Type type) {
    return type == Basic.VECTOR || type == Basic.ROW_VECTOR || type == Basic.MATRIX;
  }

  private static BinaryOperator<Value> product(Type left, Type right) {
    if (left == Basic.VECTOR) {
      return (a, b) -> Container.matrix(a.size(), b.size(), (i, j) -> a.get(i).times(b.get(j)));
    }
    if (left == Basic.ROW_VECTOR) {
      return right == Basic.VECTOR
          ? Sums::dot
          : (a, b) -> Dense.multiply(a.container().reshape(1, a.size()), b.container()).row(0);
    }
    return (a, b) -> MatrixFunctions.fromLeft(Dense::multiply, a.container(), b.container());
  }

  private static BinaryOperator<Atom> onReals(Operator operator) {
    return switch (operator) {
      case ADD -> Atom::plus;
      case SUBTRACT -> Atom::minus;
      case MULTIPLY, ELEMENT_MULTIPLY -> Atom::times;
      case DIVIDE, ELEMENT_DIVIDE -> Atom::div;
      case POWER, ELEMENT_POWER -> Atom::pow;
      case LESS -> Logic::less;
      case GREATER -> (a, b) -> Logic.less(b, a);
      case AT_MOST -> Logic::atMost;
      case AT_LEAST -> (a, b) -> Logic.atMost(b, a);
      case EQUAL -> Logic::equal;
      case UNEQUAL -> (a, b) -> Logic.not(Logic.equal(a, b));
      case AND -> (a, b) -> Logic.and(Logic.truth(a), Logic.truth(b));
      case OR -> (a, b) -> Logic.or(Logic.truth(a), Logic.truth(b));
      default -> throw new IllegalStateException(operator + " does not take two reals");
    };
  }

  private static BinaryOperator<Atom> onInts(Operator operator) {
    return switch (operator) {
      case ADD -> (a, b) -> inRange(a.plus(b));
      case SUBTRACT -> (a, b) -> inRange(a.minus(b));
      case MULTIPLY, ELEMENT_MULTIPLY -> (a, b) -> inRange(a.times(b));
      case DIVIDE, ELEMENT_DIVIDE, INT_DIVIDE -> (a, b) -> Atom.of(quotient(a, b));
      case MODULO -> (a, b) -> Atom.of(a.integer() % divisor(b));
      default -> onReals(operator);
    };
  }

  private static int quotient(Atom a, Atom b) {
    return a.integer() / divisor(b);
  }

  private static int divisor(Atom value) {
    int divisor = value.integer();
    if (divisor == 0) {
      throw Fault.rejected("an int is divided by zero");
    }
    return divisor;
  }

  /** Stan leaves an overflow undefined. An int also has no negative zero. */
  static Atom inRange(Atom value) {
    double number = value.number();
    if (number > Integer.MAX_VALUE || number < Integer.MIN_VALUE) {
      throw Fault.error("an int overflows: " + value + " does not fit in 32 bits");
    }
    return number == 0 ? Atom.ZERO : value;
  }
}
