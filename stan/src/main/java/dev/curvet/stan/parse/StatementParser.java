package dev.curvet.stan.parse;

import static dev.curvet.stan.syntax.Type.Basic.UNCHECKED;

import dev.curvet.stan.parse.Token.Sort;
import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.NearName;
import dev.curvet.stan.syntax.Operator;
import dev.curvet.stan.syntax.Place;
import dev.curvet.stan.syntax.ProgramError;
import dev.curvet.stan.syntax.Stmt;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Parses statements. The density of a {@code ~} is left as a call of the family's bare name. */
final class StatementParser {
  private static final Map<String, Operator> COMPOUND =
      Map.of(
          "+=", Operator.ADD,
          "-=", Operator.SUBTRACT,
          "*=", Operator.MULTIPLY,
          "/=", Operator.DIVIDE,
          ".*=", Operator.ELEMENT_MULTIPLY,
          "./=", Operator.ELEMENT_DIVIDE);

  private final Cursor in;
  private final ExpressionParser expressions;
  private final DeclarationParser declarations;

  StatementParser(Cursor in, ExpressionParser expressions, DeclarationParser declarations) {
    this.in = in;
    this.expressions = expressions;
    this.declarations = declarations;
  }

  /** Declarations and statements, and the brace that closes them. */
  List<Stmt> sequence(boolean top) {
    List<Stmt> statements = new ArrayList<>();
    while (!in.skip("}")) {
      if (declarations.atType()) {
        declarations.declaration(statements, top, true);
      } else if (in.peek().sort() == Sort.END || in.at("model") || in.at("parameters")) {
        throw in.expected("a statement or '}'");
      } else {
        statements.add(statement());
      }
    }
    return statements;
  }

  private Stmt statement() {
    in.descend();
    Stmt statement = select(in.peek().at());
    in.ascend();
    return statement;
  }

  private Stmt select(Place at) {
    if (declarations.atType()) {
      List<Stmt> alone = new ArrayList<>();
      declarations.declaration(alone, false, true);
      return new Stmt.Group(at, alone);
    }
    if (in.skip(";")) {
      return new Stmt.Group(at, List.of());
    }
    if (!atArray() && in.skip("{")) {
      return new Stmt.Group(at, sequence(false));
    }
    if (in.skip("if")) {
      return new Stmt.If(at, condition(), statement(), in.skip("else") ? statement() : null);
    }
    if (in.skip("while")) {
      return new Stmt.While(at, condition(), statement());
    }
    if (in.skip("for")) {
      return loop(at);
    }
    if (in.skip("profile")) {
      in.expect("(", "after 'profile'");
      if (in.peek().sort() != Sort.STRING) {
        throw in.expected("the name of the profile, in double quotes");
      }
      in.take();
      in.expect(")", "after the name of the profile");
      in.expect("{", "to start the profile");
      return new Stmt.Group(at, sequence(false));
    }
    Stmt simple = simple(at);
    in.expect(";", "after a statement");
    return simple;
  }

  /** Whether a brace opens an array, as in <code>{a, b} ~ normal(0, 1)</code>, and no group. */
  private boolean atArray() {
    int open = 0;
    for (int i = 0; in.at("{") && !in.peek(i).is(";") && in.has(i); i++) {
      open += in.peek(i).is("{") ? 1 : in.peek(i).is("}") ? -1 : 0;
      if (open == 0) {
        return !in.peek(i - 1).is("{") && (in.peek(i + 1).is("~") || in.peek(i + 1).is("["));
      }
    }
    return false;
  }

  private Stmt simple(Place at) {
    if (in.skip("break")) {
      return new Stmt.Break(at);
    }
    if (in.skip("continue")) {
      return new Stmt.Continue(at);
    }
    if (in.skip("return")) {
      return new Stmt.Return(at, in.at(";") ? null : expressions.expression());
    }
    if (in.skip("print")) {
      return message(at, Stmt.Effect.PRINT);
    }
    if (in.skip("reject")) {
      return message(at, Stmt.Effect.REJECT);
    }
    if (!in.atOwnName() && in.skip("fatal_error")) {
      return message(at, Stmt.Effect.FATAL_ERROR);
    }
    if ((in.at("target") || in.at("jacobian")) && in.peek(1).is("+=")) {
      boolean jacobian = in.take().is("jacobian");
      in.take();
      return new Stmt.Increment(at, jacobian, expressions.expression());
    }
    return startingWithExpression(at);
  }

  private Stmt startingWithExpression(Place at) {
    Token first = in.peek();
    Expr operand = expressions.operand();
    if (in.at("<")
        && in.peek(1).is("-")
        && in.peek(1).at().offset() == in.peek().at().offset() + 1) {
      in.take();
      in.take();
      return new Stmt.Assign(at, operand, null, expressions.expression());
    }
    Expr left = expressions.continuing(operand);
    if (in.at("=") || COMPOUND.containsKey(in.peek().text())) {
      return new Stmt.Assign(at, left, COMPOUND.get(in.take().text()), expressions.expression());
    }
    if (in.skip("~")) {
      return tilde(at, left);
    }
    if (left instanceof Expr.Call call && in.at(";")) {
      return new Stmt.Invoke(at, call);
    }
    String hint = "";
    if (in.atName()) {
      hint = DeclarationParser.nearType(first.text());
    } else if (left instanceof Expr.Call) {
      hint = NearName.hint(first.text(), List.of("if", "for", "while", "return"));
    }
    throw in.expected(left instanceof Expr.Call ? "';' or '~'" : "'=' or '~'", hint);
  }

  private Stmt tilde(Place at, Expr variate) {
    if (!in.atName()) {
      throw in.expected("the name of a distribution");
    }
    Token family = in.take();
    in.expect("(", "after the name of a distribution");
    List<Expr> arguments = expressions.list(")");
    arguments.addFirst(variate);
    Stmt.Truncation truncation = null;
    if (in.skip("T")) {
      in.expect("[", "after 'T'");
      Expr lower = expressions.optional();
      in.expect(",", "between the bounds of a truncation");
      Expr upper = expressions.optional();
      in.expect("]", "after the bounds of a truncation");
      truncation =
          lower == null && upper == null ? null : new Stmt.Truncation(lower, upper, -1, -1);
    }
    Expr.Call density =
        new Expr.Call(family.at(), UNCHECKED, family.text(), Expr.Call.BUILT_IN, arguments);
    return new Stmt.Tilde(at, density, truncation);
  }

  private Expr condition() {
    in.expect("(", "before a condition");
    Expr condition = expressions.expression();
    if (in.at("=")) {
      throw new ProgramError(in.peek().at(), "a condition compares with '==', not '='.");
    }
    in.expect(")", "after a condition");
    return condition;
  }

  private Stmt loop(Place at) {
    in.expect("(", "after 'for'");
    Token name = in.newName();
    Expr.Variable variable = new Expr.Variable(name.at(), UNCHECKED, name.text(), -1);
    in.expect("in", "after the loop's variable");
    Expr from = expressions.expression();
    Expr to = in.skip(":") ? expressions.expression() : null;
    in.expect(")", "after the loop's range");
    return to == null
        ? new Stmt.ForEach(at, variable, from, statement())
        : new Stmt.For(at, variable, from, to, statement());
  }

  private Stmt message(Place at, Stmt.Effect effect) {
    in.expect("(", "before what is to be shown");
    List<Expr> parts = new ArrayList<>();
    do {
      if (in.peek().sort() == Sort.STRING) {
        Token quoted = in.take();
        String text = quoted.text().substring(1, quoted.text().length() - 1);
        parts.add(new Expr.Quote(quoted.at(), UNCHECKED, text));
      } else {
        parts.add(expressions.expression());
      }
    } while (in.skip(","));
    in.expect(")", "or ','");
    return new Stmt.Message(at, effect, parts);
  }
}
