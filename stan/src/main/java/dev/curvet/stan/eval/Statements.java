package dev.curvet.stan.eval;

import dev.curvet.stan.eval.Action.Flow;
import dev.curvet.stan.library.Operators;
import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.Stmt;
import dev.curvet.stan.syntax.Type;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Logic;
import dev.curvet.stan.value.Subscript;
import dev.curvet.stan.value.Value;
import java.util.List;
import java.util.function.BinaryOperator;

/** Turns statements into closures. */
final class Statements {
  private static final Action NOTHING = _ -> Flow.NEXT;

  private final Expressions expressions;

  Statements(Expressions expressions) {
    this.expressions = expressions;
  }

  Action compile(Stmt statement) {
    return compile(statement instanceof Stmt.Group g ? g.statements() : List.of(statement));
  }

  Action compile(List<Stmt> statements) {
    var actions = new Action[statements.size()];
    for (int k = 0; k < actions.length; k++) {
      actions[k] = single(statements.get(k));
    }
    return machine -> {
      int k = 0;
      try {
        for (; k < actions.length; k++) {
          Flow flow = actions[k].run(machine);
          if (flow != Flow.NEXT) {
            return flow;
          }
        }
        return Flow.NEXT;
      } catch (Fault | IllegalArgumentException | OutOfMemoryError | StackOverflowError e) {
        throw Fault.of(e, statements.get(k).at());
      }
    };
  }

  private Action single(Stmt statement) {
    return switch (statement) {
      case Stmt.Declaration declaration -> declaration(declaration);
      case Stmt.Assign assign -> assignment(assign);
      case Stmt.Increment increment -> increment(expressions.compile(increment.value()));
      case Stmt.Tilde tilde ->
          tilde.truncation() == null
              ? increment(expressions.compile(tilde.density()))
              : new TruncatedTilde(expressions, tilde.density(), tilde.truncation());
      case Stmt.Invoke invoke -> {
        Code call = expressions.compile(invoke.call());
        yield machine -> {
          call.run(machine);
          return Flow.NEXT;
        };
      }
      case Stmt.Group group -> compile(group.statements());
      case Stmt.If choice -> choice(choice);
      case Stmt.While loop -> whileLoop(loop);
      case Stmt.For loop -> forLoop(loop);
      case Stmt.ForEach loop -> forEach(loop);
      case Stmt.Break _ -> _ -> Flow.BREAK;
      case Stmt.Continue _ -> _ -> Flow.CONTINUE;
      case Stmt.Return exit -> {
        Code value = exit.value() == null ? _ -> Atom.ZERO : expressions.compile(exit.value());
        yield machine -> {
          machine.result = value.run(machine);
          return Flow.RETURN;
        };
      }
      case Stmt.Message message -> new Announcement(expressions, message);
    };
  }

  private Action declaration(Stmt.Declaration declaration) {
    var variable = new Slot(expressions, declaration);
    Code value = declaration.value() == null ? null : expressions.compile(declaration.value());
    int slot = declaration.slot();
    return machine -> {
      Value blank = variable.blank(machine);
      machine.work(blank.size());
      machine.frame[slot] = blank;
      if (value != null) {
        Destination.store(
            machine.journal, machine.frame, slot, new Subscript[0][], value.run(machine));
      }
      return Flow.NEXT;
    };
  }

  private Action assignment(Stmt.Assign assign) {
    Destination destination = Destination.compile(expressions, assign.target());
    Code right = expressions.compile(assign.value());
    Code value;
    if (assign.operator() == null) {
      value = right;
    } else {
      Code left = expressions.compile(assign.target());
      BinaryOperator<Value> function =
          Operators.binary(assign.operator(), assign.target().type(), assign.value().type());
      value = machine -> function.apply(left.run(machine), right.run(machine));
    }
    return machine -> {
      destination.store(machine, value.run(machine));
      return Flow.NEXT;
    };
  }

  private static Action increment(Code terms) {
    return machine -> {
      Value value = terms.run(machine);
      for (int i = 0; i < value.size(); i++) {
        machine.add(value.get(i));
      }
      return Flow.NEXT;
    };
  }

  private Action choice(Stmt.If choice) {
    Code condition = expressions.compile(choice.condition());
    Action yes = compile(choice.yes());
    Action no = choice.no() == null ? NOTHING : compile(choice.no());
    return machine -> {
      Atom holds = Logic.truth(condition.run(machine).atom());
      return holds.isConstant()
          ? (holds.number() != 0 ? yes : no).run(machine)
          : Fork.statement(machine, holds, yes, no);
    };
  }

  private Action whileLoop(Stmt.While loop) {
    Code condition = expressions.compile(loop.condition());
    Action body = compile(loop.body());
    return machine -> {
      Atom entry = machine.path;
      while (condition.run(machine).atom().known() != 0) {
        machine.step();
        Flow flow = body.run(machine);
        if (flow == Flow.BREAK || flow == Flow.RETURN) {
          return leaving(flow);
        }
        if (!machine.path.equals(entry)) {
          throw Fault.untraceable("whether the loop goes on depends on a parameter");
        }
      }
      return Flow.NEXT;
    };
  }

  private Action forLoop(Stmt.For loop) {
    Code from = expressions.compile(loop.from());
    Code to = expressions.compile(loop.to());
    Action body = compile(loop.body());
    int slot = loop.variable().slot();
    return machine -> {
      // As in Stan, the end is read anew before each turn.
      for (long i = from.run(machine).integer(); i <= to.run(machine).integer(); i++) {
        machine.step();
        machine.frame[slot] = Atom.of((double) i);
        Flow flow = body.run(machine);
        if (flow == Flow.BREAK || flow == Flow.RETURN) {
          return leaving(flow);
        }
      }
      return Flow.NEXT;
    };
  }

  private Action forEach(Stmt.ForEach loop) {
    Code container = expressions.compile(loop.container());
    Action body = compile(loop.body());
    Expr.Variable variable = loop.variable();
    boolean byColumns = loop.container().type() == Type.Basic.MATRIX;
    return machine -> {
      Value all = container.run(machine);
      int rows = all.length();
      for (int i = 0; i < (byColumns ? all.size() : rows); i++) {
        machine.step();
        machine.frame[variable.slot()] =
            byColumns ? all.container().get(i % rows, i / rows) : all.element(i);
        Flow flow = body.run(machine);
        if (flow == Flow.BREAK || flow == Flow.RETURN) {
          return leaving(flow);
        }
      }
      return Flow.NEXT;
    };
  }

  private static Flow leaving(Flow flow) {
    return flow == Flow.BREAK ? Flow.NEXT : flow;
  }
}
