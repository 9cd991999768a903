package dev.curvet.stan.check;

import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.Operator;
import dev.curvet.stan.syntax.ProgramError;
import dev.curvet.stan.syntax.Stmt;
import java.util.ArrayList;
import java.util.List;

/** Checks that the left side of an assignment can be written, and that the value fits it. */
final class AssignmentChecker {
  private final NamesInScope names;
  private final Overloads overloads;
  private final ExpressionChecker expressions;

  AssignmentChecker(NamesInScope names, Overloads overloads, ExpressionChecker expressions) {
    this.names = names;
    this.overloads = overloads;
    this.expressions = expressions;
  }

  Stmt check(Stmt.Assign parsed) {
    Expr target = expressions.check(parsed.target());
    List<String> written = new ArrayList<>();
    checkWritable(target, written);
    if (target instanceof Expr.TupleOf) {
      checkOrderless(target, false, written);
    }
    Expr value = expressions.check(parsed.value());
    Operator operator = parsed.operator();
    if (operator == null) {
      value = DeclarationChecker.assigned(target.type(), value);
    } else {
      Expr.Binary whole =
          (Expr.Binary)
              OperatorTypes.apply(operator, List.of(target, value), parsed.at(), overloads);
      if (!whole.type().equals(target.type())
          || (operator.toString().startsWith(".") && Promotions.isScalar(target.type()))) {
        throw new ProgramError(
            parsed.at(),
            "'" + operator + "=' cannot take " + target.type() + " and " + value.type() + ".");
      }
      value = whole.right();
    }
    return new Stmt.Assign(parsed.at(), target, operator, value);
  }

  /** Refuses indices that read what the same unpacking writes, since the order would matter. */
  private static void checkOrderless(Expr part, boolean inIndex, List<String> written) {
    if (inIndex && part instanceof Expr.Variable variable) {
      for (String path : written) {
        if (path.startsWith(variable.name() + ".")) {
          throw new ProgramError(
              part.at(), "'" + variable.name() + "' is both assigned to and used in an index.");
        }
      }
    }
    List<Expr> operands = part.operands();
    for (int i = 0; i < operands.size(); i++) {
      checkOrderless(operands.get(i), inIndex || (i > 0 && part instanceof Expr.Indexed), written);
    }
  }

  /** Adds the path of each place to {@code written}. A place's path starts those of its parts. */
  private void checkWritable(Expr target, List<String> written) {
    if (target instanceof Expr.TupleOf tuple) {
      for (Expr part : tuple.parts()) {
        checkWritable(part, written);
      }
      return;
    }
    String path = path(target, true);
    for (String other : written) {
      if (path.startsWith(other) || other.startsWith(path)) {
        throw new ProgramError(target.at(), "this assignment writes one place twice.");
      }
    }
    written.add(path);
  }

  private String path(Expr target, boolean last) {
    if (target instanceof Expr.Projection projection) {
      return path(projection.tuple(), false) + projection.part() + ".";
    }
    if (target instanceof Expr.Indexed indexed) {
      boolean several = false;
      for (int i = 0; i < indexed.indices().size(); i++) {
        several |= ExpressionChecker.keeps(indexed.indices(), i);
      }
      if (several && !last) {
        throw new ProgramError(
            target.at(),
            "on the left of an assignment, only the last '[ ]' may hold a range or an array.");
      }
      // Single indices are taken to differ from one another.
      return path(indexed.base(), false) + (several ? "[" : "[" + target.at().offset() + "]");
    }
    if (!(target instanceof Expr.Variable variable)) {
      throw new ProgramError(target.at(), "only a variable, or a part of one, can be assigned to.");
    }
    String name = variable.name();
    NamesInScope.Symbol symbol = names.get(name, target.at());
    if (!symbol.writable()) {
      throw new ProgramError(
          target.at(), "'" + name + "' is an argument or a loop's variable, and cannot change.");
    }
    if (symbol.block() != names.block) {
      throw new ProgramError(
          target.at(),
          "'"
              + name
              + "' is declared in "
              + symbol.block()
              + ", and cannot change in "
              + names.block
              + ".");
    }
    return name + ".";
  }
}
