package dev.curvet.stan.parse;

import static dev.curvet.stan.syntax.Type.Basic.UNCHECKED;

import dev.curvet.stan.parse.Token.Sort;
import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.Operator;
import dev.curvet.stan.syntax.Place;
import dev.curvet.stan.syntax.ProgramError;
import dev.curvet.stan.syntax.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parses expressions by precedence climbing. */
final class ExpressionParser {
  private static final Map<String, Operator> INFIX = new HashMap<>();
  private static final int LOWEST = 0;
  private static final int PREFIX = 8;

  static {
    for (Operator operator : Operator.values()) {
      if (precedence(operator) != PREFIX) {
        INFIX.put(operator.toString(), operator);
      }
    }
  }

  private final Cursor in;

  ExpressionParser(Cursor in) {
    this.in = in;
  }

  private static int precedence(Operator operator) {
    return switch (operator) {
      case OR -> 1;
      case AND -> 2;
      case EQUAL, UNEQUAL -> 3;
      case LESS, AT_MOST, GREATER, AT_LEAST -> 4;
      case ADD, SUBTRACT -> 5;
      case MULTIPLY, DIVIDE, MODULO, ELEMENT_MULTIPLY, ELEMENT_DIVIDE -> 6;
      case INT_DIVIDE, LEFT_DIVIDE -> 7;
      case NEGATE, PLUS, NOT, TRANSPOSE -> PREFIX;
      case POWER, ELEMENT_POWER -> 9;
    };
  }

  Expr expression() {
    return climb(LOWEST);
  }

  /** One without comparisons, so that it can stand in angle brackets. */
  Expr arithmetic() {
    return climb(precedence(Operator.ADD));
  }

  /** The rest of an expression whose first {@link #operand} has been read. */
  Expr continuing(Expr first) {
    return infix(first, LOWEST);
  }

  private Expr climb(int least) {
    in.descend();
    Expr result = infix(operand(), least);
    in.ascend();
    return result;
  }

  private Expr infix(Expr first, int least) {
    Expr left = first;
    for (Operator operator = INFIX.get(in.peek().text());
        operator != null && precedence(operator) >= least;
        operator = INFIX.get(in.peek().text())) {
      in.take();
      // Powers group to the right.
      int level = precedence(operator);
      Expr right = climb(level > PREFIX ? level : level + 1);
      left = new Expr.Binary(left.at(), UNCHECKED, operator, left, right);
    }
    if (least == LOWEST && in.skip("?")) {
      Expr yes = expression();
      in.expect(":", "after the first choice of '?'");
      return new Expr.Conditional(left.at(), UNCHECKED, left, yes, expression());
    }
    return left;
  }

  /** What stands between infix operators. */
  Expr operand() {
    Place at = in.peek().at();
    if (in.at("-") || in.at("+") || in.at("!")) {
      Operator operator = in.at("-") ? Operator.NEGATE : in.at("+") ? Operator.PLUS : Operator.NOT;
      in.take();
      return new Expr.Unary(at, UNCHECKED, operator, climb(PREFIX));
    }
    Expr result = primary();
    while (true) {
      if (in.skip("[")) {
        result = new Expr.Indexed(at, UNCHECKED, result, indices());
      } else if (in.skip("'")) {
        result = new Expr.Unary(at, UNCHECKED, Operator.TRANSPOSE, result);
      } else if (in.peek().sort() == Sort.NUMBER && in.peek().text().startsWith(".")) {
        result = new Expr.Projection(at, UNCHECKED, result, part(in.take()));
      } else {
        return result;
      }
    }
  }

  private Expr primary() {
    Token first = in.peek();
    Place at = first.at();
    if (first.sort() == Sort.NUMBER) {
      return number(in.take());
    }
    if (in.atName()) {
      in.take();
      return in.skip("(") ? call(first) : new Expr.Variable(at, UNCHECKED, first.text(), -1);
    }
    if (in.skip("target")) {
      in.expect("(", "or '+=' after 'target'");
      in.expect(")", "after 'target('");
      return new Expr.TargetValue(at, UNCHECKED);
    }
    if (in.skip("{")) {
      if (in.at("}")) {
        throw in.expected("an element of the array");
      }
      return new Expr.ArrayOf(at, UNCHECKED, list("}"));
    }
    if (in.skip("[")) {
      return new Expr.RowOf(at, UNCHECKED, list("]"));
    }
    if (!in.skip("(")) {
      throw in.expected("an expression");
    }
    Expr inner = expression();
    if (in.skip(",")) {
      List<Expr> parts = list(")");
      parts.addFirst(inner);
      return new Expr.TupleOf(at, UNCHECKED, parts);
    }
    in.expect(")", "or an operator");
    return inner;
  }

  /** Any number of expressions between commas, and the bracket that closes them. */
  List<Expr> list(String close) {
    List<Expr> items = new ArrayList<>();
    if (!in.at(close)) {
      do {
        items.add(expression());
      } while (in.skip(","));
    }
    in.expect(close, "or ','");
    return items;
  }

  private Expr call(Token name) {
    List<Expr> arguments = new ArrayList<>();
    boolean bar = false;
    if (!in.skip(")")) {
      arguments.add(expression());
      bar = in.skip("|");
      if (bar) {
        arguments.addAll(list(")"));
      } else {
        while (in.skip(",")) {
          arguments.add(expression());
        }
        in.expect(")", "or ',' after an argument");
      }
    }
    String text = name.text();
    boolean conditional =
        endsWithAny(text, "_lpdf", "_lupdf", "_lpmf", "_lupmf", "_lcdf", "_lccdf");
    if (conditional && !bar && arguments.size() > 1) {
      throw new ProgramError(name.at(), name + " needs '|' after its first argument, not ','.");
    }
    if (bar && !conditional && !text.endsWith("_cdf")) {
      throw new ProgramError(
          name.at(), "only probability functions take '|', and " + name + " is not one.");
    }
    return new Expr.Call(name.at(), UNCHECKED, text, Expr.Call.BUILT_IN, arguments);
  }

  private static boolean endsWithAny(String name, String... suffixes) {
    for (String suffix : suffixes) {
      if (name.endsWith(suffix)) {
        return true;
      }
    }
    return false;
  }

  private List<Expr.Index> indices() {
    List<Expr.Index> indices = new ArrayList<>();
    do {
      Expr from = in.at(":") ? null : optional();
      if (in.skip(":")) {
        indices.add(new Expr.Slice(from, optional()));
      } else {
        indices.add(from == null ? new Expr.Slice(null, null) : new Expr.Pick(from));
      }
    } while (in.skip(","));
    in.expect("]", "or ',' after an index");
    return indices;
  }

  /** An expression within square brackets, where it may be left out. */
  @Nullable Expr optional() {
    return in.at(",") || in.at("]") ? null : expression();
  }

  private static Expr number(Token token) {
    String text = token.text().replace("_", "");
    if (text.endsWith("i")) {
      double value = Double.parseDouble(text.substring(0, text.length() - 1));
      return new Expr.Literal(token.at(), Type.Basic.COMPLEX, value);
    }
    double value = Double.parseDouble(text);
    if (text.contains(".") || text.contains("e") || text.contains("E")) {
      return new Expr.Literal(token.at(), Type.Basic.REAL, value);
    }
    if (value > Integer.MAX_VALUE) {
      throw new ProgramError(
          token.at(), "an int is at most " + Integer.MAX_VALUE + ". End a real with '.0'.");
    }
    return new Expr.Literal(token.at(), Type.Basic.INT, value);
  }

  private static int part(Token token) {
    try {
      return Integer.parseInt(token.text().substring(1)) - 1;
    } catch (NumberFormatException e) {
      throw new ProgramError(token.at(), token + " cannot be the number of a tuple's part.");
    }
  }
}
