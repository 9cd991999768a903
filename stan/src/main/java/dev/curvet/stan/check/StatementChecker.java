package dev.curvet.stan.check;

import static dev.curvet.stan.syntax.Expr.Call.BUILT_IN;
import static dev.curvet.stan.syntax.Type.Basic.UNCHECKED;

import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.Operator;
import dev.curvet.stan.syntax.Place;
import dev.curvet.stan.syntax.ProgramError;
import dev.curvet.stan.syntax.Stmt;
import dev.curvet.stan.syntax.Type;
import dev.curvet.stan.syntax.Type.Basic;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks the statements of one function, or of the blocks. */
final class StatementChecker {
  private final NamesInScope names;
  private final Overloads overloads;
  private final @Nullable Type result;
  private final ExpressionChecker expressions;
  private final DeclarationChecker declarations;
  private final AssignmentChecker assignments;
  private int loops;

  /** The result is the enclosing function's, if there is one. */
  StatementChecker(NamesInScope names, Overloads overloads, @Nullable Type result) {
    this.names = names;
    this.overloads = overloads;
    this.result = result;
    expressions = new ExpressionChecker(names, overloads);
    declarations = new DeclarationChecker(names, expressions);
    assignments = new AssignmentChecker(names, overloads, expressions);
  }

  /** The variables declared at the top of a block stay in scope after it. */
  List<Stmt> sequence(List<Stmt> parsed, boolean top) {
    int mark = names.open();
    List<Stmt> checked = new ArrayList<>();
    for (Stmt statement : parsed) {
      checked.add(
          statement instanceof Stmt.Declaration declaration
              ? declarations.check(declaration, top)
              : check(statement));
    }
    if (!top) {
      names.close(mark);
    }
    return checked;
  }

  @SuppressWarnings("IfChainToSwitch") // Linking a switch on types slows a cold start.
  Stmt check(Stmt parsed) {
    Place at = parsed.at();
    names.descend(at);
    Stmt checked = parsed;
    if (parsed instanceof Stmt.Assign s) {
      checked = assignments.check(s);
    } else if (parsed instanceof Stmt.Tilde s) {
      checked = tilde(s);
    } else if (parsed instanceof Stmt.Increment s) {
      checked = increment(s);
    } else if (parsed instanceof Stmt.Group s) {
      checked = new Stmt.Group(at, sequence(s.statements(), false));
    } else if (parsed instanceof Stmt.If s) {
      Expr condition = expressions.condition(s.condition());
      checked = new Stmt.If(at, condition, check(s.yes()), s.no() == null ? null : check(s.no()));
    } else if (parsed instanceof Stmt.While s) {
      checked = new Stmt.While(at, expressions.condition(s.condition()), body(s.body()));
    } else if (parsed instanceof Stmt.For s) {
      checked = range(s);
    } else if (parsed instanceof Stmt.ForEach s) {
      checked = each(s);
    } else if (parsed instanceof Stmt.Invoke s) {
      checked = invoke(s);
    } else if (parsed instanceof Stmt.Return s) {
      checked = leave(s);
    } else if (parsed instanceof Stmt.Message s) {
      List<Expr> parts = new ArrayList<>();
      for (Expr part : s.parts()) {
        parts.add(expressions.check(part));
      }
      checked = new Stmt.Message(at, s.effect(), parts);
    } else if (loops == 0) {
      throw new ProgramError(at, "'break' and 'continue' belong in a loop.");
    }
    names.ascend();
    return checked;
  }

  private Stmt increment(Stmt.Increment parsed) {
    Place at = parsed.at();
    if (!parsed.jacobian()) {
      names.needTarget("'target +='", false, at);
    } else if (names.has("jacobian")) {
      // Before Stan 2.38 a variable could have this name.
      Expr variable = new Expr.Variable(at, UNCHECKED, "jacobian", -1);
      return assignments.check(new Stmt.Assign(at, variable, Operator.ADD, parsed.value()));
    } else {
      expressions.calls.addToJacobian("'jacobian +='", at);
    }
    Expr value = Promotions.toReals(expressions.check(parsed.value()));
    if (Promotions.number(value.type().base()) != Basic.REAL) {
      throw new ProgramError(value.at(), "a log density is real, not " + value.type() + ".");
    }
    return new Stmt.Increment(at, parsed.jacobian(), value);
  }

  private Stmt tilde(Stmt.Tilde parsed) {
    names.needTarget("'~'", false, parsed.at());
    Expr.Call call = parsed.density();
    Expr.Call density =
        expressions.calls.density(call.name(), expressions.arguments(call.arguments()), call.at());
    Stmt.Truncation truncation = parsed.truncation();
    if (truncation != null) {
      boolean discrete = density.arguments().getFirst().type().base() == Basic.INT;
      Expr lower = bound(truncation.lower(), discrete);
      Expr upper = bound(truncation.upper(), discrete);
      int lcdf = upper == null ? BUILT_IN : expressions.calls.cumulative("cdf", density, upper);
      int lccdf =
          upper != null || lower == null
              ? BUILT_IN
              : expressions.calls.cumulative("ccdf", density, lower);
      truncation = new Stmt.Truncation(lower, upper, lcdf, lccdf);
    }
    return new Stmt.Tilde(parsed.at(), density, truncation);
  }

  private @Nullable Expr bound(@Nullable Expr parsed, boolean discrete) {
    Type type = discrete ? Basic.INT : Basic.REAL;
    return parsed == null ? null : expressions.as(type, parsed, "this bound");
  }

  private Stmt range(Stmt.For parsed) {
    Expr from = expressions.as(Basic.INT, parsed.from(), "the start of a loop");
    Expr to = expressions.as(Basic.INT, parsed.to(), "the end of a loop");
    int mark = names.open();
    Expr.Variable variable = declare(parsed.variable(), Basic.INT, true);
    Stmt body = body(parsed.body());
    names.close(mark);
    return new Stmt.For(parsed.at(), variable, from, to, body);
  }

  private Stmt each(Stmt.ForEach parsed) {
    Expr container = expressions.check(parsed.container());
    Type type = container.type();
    if (Promotions.dimensions(type) == 0) {
      throw new ProgramError(
          container.at(), "a loop runs over 'from:to' or a container, not over " + type + ".");
    }
    Type element = type instanceof Type.ArrayType array ? array.element() : Promotions.number(type);
    int mark = names.open();
    Expr.Variable variable = declare(parsed.variable(), element, names.isData(container));
    Stmt body = body(parsed.body());
    names.close(mark);
    return new Stmt.ForEach(parsed.at(), variable, container, body);
  }

  private Expr.Variable declare(Expr.Variable parsed, Type type, boolean data) {
    int slot = names.declare(parsed.name(), type, parsed.at(), false, data);
    return new Expr.Variable(parsed.at(), type, parsed.name(), slot);
  }

  private Stmt body(Stmt parsed) {
    loops++;
    Stmt body = check(parsed);
    loops--;
    return body;
  }

  private Stmt invoke(Stmt.Invoke parsed) {
    Expr.Call call = parsed.call();
    String name = call.name();
    if (name.equals("increment_log_prob") && !overloads.has(name) && call.arguments().size() == 1) {
      return increment(new Stmt.Increment(parsed.at(), false, call.arguments().getFirst()));
    }
    Expr checked = expressions.call(call);
    if (checked.type() != Basic.VOID) {
      throw new ProgramError(parsed.at(), "the value of '" + name + "' is not used.");
    }
    return new Stmt.Invoke(parsed.at(), (Expr.Call) checked);
  }

  private Stmt leave(Stmt.Return parsed) {
    Expr value = parsed.value();
    if (result == null) {
      throw new ProgramError(parsed.at(), "'return' belongs in a function.");
    }
    if ((value == null) != (result == Basic.VOID)) {
      throw new ProgramError(
          parsed.at(),
          "'" + names.function + "' returns " + (value == null ? result : "no value") + ".");
    }
    return value == null
        ? parsed
        : new Stmt.Return(parsed.at(), expressions.as(result, value, "the result"));
  }
}
