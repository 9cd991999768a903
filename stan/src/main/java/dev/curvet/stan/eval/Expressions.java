package dev.curvet.stan.eval;

import dev.curvet.stan.library.BuiltIn;
import dev.curvet.stan.library.Library;
import dev.curvet.stan.library.Operators;
import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.Operator;
import dev.curvet.stan.syntax.Place;
import dev.curvet.stan.syntax.Type;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Indexing;
import dev.curvet.stan.value.Logic;
import dev.curvet.stan.value.Sums;
import dev.curvet.stan.value.Tuple;
import dev.curvet.stan.value.Value;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** Turns expressions into closures, so that names and overloads are looked up only once. */
final class Expressions {
  final Routines routines;

  Expressions(Routines routines) {
    this.routines = routines;
  }

  Code[] compile(List<Expr> expressions) {
    var codes = new Code[expressions.size()];
    for (int k = 0; k < codes.length; k++) {
      codes[k] = compile(expressions.get(k));
    }
    return codes;
  }

  Code compile(Expr expression) {
    if (isComplex(expression.type())) {
      return refusal(expression.at(), "complex numbers");
    }
    return switch (expression) {
      case Expr.Literal literal -> constant(Atom.of(literal.value()));
      case Expr.Variable variable -> {
        int slot = variable.slot();
        yield machine -> machine.frame[slot];
      }
      case Expr.Promotion promotion -> compile(promotion.operand());
      case Expr.Indexed indexed -> located(indexed.at(), indexed(indexed));
      case Expr.Binary binary -> binary(binary);
      case Expr.Call call -> located(call.at(), call(call));
      case Expr.Unary unary -> {
        Code operand = compile(unary.operand());
        UnaryOperator<Value> function = Operators.unary(unary.operator(), unary.operand().type());
        yield machine -> function.apply(operand.run(machine));
      }
      case Expr.Conditional c -> choice(compile(c.condition()), compile(c.yes()), compile(c.no()));
      case Expr.Projection projection -> {
        Code tuple = compile(projection.tuple());
        yield machine -> ((Tuple) tuple.run(machine)).parts()[projection.part()];
      }
      case Expr.ArrayOf array -> stack(array.at(), array.elements());
      case Expr.RowOf row -> stack(row.at(), row.elements());
      case Expr.TupleOf tuple -> {
        Code[] parts = compile(tuple.parts());
        yield machine -> new Tuple(Code.runAll(parts, machine));
      }
      case Expr.TargetValue _ -> machine -> Sums.sum(machine.terms());
      // Whatever takes these reads them from the tree.
      case Expr.FunctionName _, Expr.Quote _ -> constant(Atom.ZERO);
    };
  }

  static boolean isComplex(Type type) {
    return type.base() == Type.Basic.COMPLEX
        || type.base() == Type.Basic.COMPLEX_VECTOR
        || type.base() == Type.Basic.COMPLEX_ROW_VECTOR
        || type.base() == Type.Basic.COMPLEX_MATRIX;
  }

  static boolean isScalar(Type type) {
    return type == Type.Basic.INT || type == Type.Basic.REAL;
  }

  /** Returns code that fails when it is reached, so that a program may hold what it never uses. */
  static Code refusal(Place at, String feature) {
    return _ -> {
      throw Fault.of(Fault.unsupported(feature), at);
    };
  }

  private static Code constant(Value value) {
    return _ -> value;
  }

  private static Code located(Place at, Code code) {
    return machine -> {
      try {
        return code.run(machine);
      } catch (Fault | IllegalArgumentException e) {
        throw Fault.of(e, at);
      }
    };
  }

  private Code stack(Place at, List<Expr> elements) {
    Code[] codes = compile(elements);
    return located(at, machine -> Container.stack(Arrays.asList(Code.runAll(codes, machine))));
  }

  private static Code choice(Code condition, Code yes, Code no) {
    return machine -> {
      Atom holds = Logic.truth(condition.run(machine).atom());
      return holds.isConstant()
          ? (holds.number() != 0 ? yes : no).run(machine)
          : Fork.expression(machine, holds, yes, no);
    };
  }

  private Code binary(Expr.Binary binary) {
    Code left = compile(binary.left());
    Code right = compile(binary.right());
    if (binary.operator() == Operator.AND || binary.operator() == Operator.OR) {
      Code rest = machine -> Logic.truth(right.run(machine).atom());
      return binary.operator() == Operator.AND
          ? choice(left, rest, constant(Atom.ZERO))
          : choice(left, constant(Atom.ONE), rest);
    }
    BinaryOperator<Value> function =
        Operators.binary(binary.operator(), binary.left().type(), binary.right().type());
    if (isScalar(binary.left().type()) && isScalar(binary.right().type())) {
      return machine -> function.apply(left.run(machine), right.run(machine));
    }
    return located(
        binary.at(),
        machine -> {
          Value a = left.run(machine);
          Value b = right.run(machine);
          machine.work(Math.max(a.size(), b.size()));
          return function.apply(a, b);
        });
  }

  private Code indexed(Expr.Indexed whole) {
    Expr.Indexed indexed = Subscripts.joined(whole);
    Code base = compile(indexed.base());
    var subscripts = new Subscripts(this, indexed.indices());
    if (isScalar(indexed.type())) {
      return machine -> {
        Value container = base.run(machine);
        return container.get(subscripts.offset(machine, container.dims()));
      };
    }
    return machine -> {
      Value selected = Indexing.select(base.run(machine), subscripts.run(machine));
      machine.work(selected.size());
      return selected;
    };
  }

  private Code call(Expr.Call call) {
    Code[] arguments = compile(call.arguments());
    if (!call.arguments().isEmpty() && call.arguments().getFirst() instanceof Expr.FunctionName f) {
      return HigherOrder.compile(call, f.function(), arguments, routines);
    }
    BiFunction<Machine, Value[], Value> function = function(call);
    return machine -> function.apply(machine, Code.runAll(arguments, machine));
  }

  /** Returns what a call does with the values of its arguments. */
  BiFunction<Machine, Value[], Value> function(Expr.Call call) {
    if (call.function() != Expr.Call.BUILT_IN) {
      return (machine, values) -> routines.call(machine, call.function(), values);
    }
    BuiltIn function = Library.find(call);
    if (function == null) {
      Code refusal = refusal(call.at(), "the function " + call.name());
      return (machine, _) -> refusal.run(machine);
    }
    boolean reduces = call.type() == Type.Basic.REAL && !call.arguments().isEmpty();
    return (machine, values) -> {
      Value result = function.apply(values, machine);
      machine.work((reduces ? values[0] : result).size());
      return result;
    };
  }
}
