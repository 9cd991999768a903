package dev.curvet.stan.check;

import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.Operator;
import dev.curvet.stan.syntax.Place;
import dev.curvet.stan.syntax.ProgramError;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Types an operator by the signatures of the built-in that does the same. */
final class OperatorTypes {
  private OperatorTypes() {}

  private static String function(Operator operator) {
    return switch (operator) {
      case OR -> "logical_or";
      case AND -> "logical_and";
      case EQUAL -> "logical_eq";
      case UNEQUAL -> "logical_neq";
      case LESS -> "logical_lt";
      case AT_MOST -> "logical_lte";
      case GREATER -> "logical_gt";
      case AT_LEAST -> "logical_gte";
      case ADD -> "add";
      case SUBTRACT -> "subtract";
      case MULTIPLY -> "multiply";
      case DIVIDE -> "divide";
      case MODULO, INT_DIVIDE -> "modulus";
      case ELEMENT_MULTIPLY -> "elt_multiply";
      case ELEMENT_DIVIDE -> "elt_divide";
      case LEFT_DIVIDE -> "mdivide_left";
      case POWER, ELEMENT_POWER -> "pow";
      case NEGATE -> "minus";
      case PLUS -> "plus";
      case NOT -> "logical_negation";
      case TRANSPOSE -> "transpose";
    };
  }

  /** The operator that a built-in of this name is another spelling of. */
  static @Nullable Operator named(String name) {
    if (name.equals("mdivide_right")) {
      return Operator.DIVIDE;
    }
    for (Operator operator : Operator.values()) {
      if (function(operator).equals(name)) {
        return operator;
      }
    }
    return null;
  }

  /** Applies an operator to one or two checked operands. */
  static Expr apply(Operator operator, List<Expr> operands, Place at, Overloads overloads) {
    String name = function(operator);
    Binding binding = overloads.best(overloads.builtIn(name), operands, name, at);
    if (binding == null) {
      String hint = "";
      if (operands.getFirst().type().rank() > 0 || operands.getLast().type().rank() > 0) {
        hint = " Arrays have no arithmetic: declare a vector, or use to_vector.";
      } else if (operator == Operator.MULTIPLY || operator == Operator.DIVIDE) {
        hint = " Element by element, it is '." + operator + "'.";
      }
      throw new ProgramError(
          at,
          "'"
              + operator
              + "' cannot take "
              + Signature.listed(Overloads.types(operands))
              + "."
              + hint);
    }
    List<Expr> promoted = binding.arguments;
    return promoted.size() == 1
        ? new Expr.Unary(at, binding.result, operator, promoted.getFirst())
        : new Expr.Binary(at, binding.result, operator, promoted.getFirst(), promoted.getLast());
  }
}
