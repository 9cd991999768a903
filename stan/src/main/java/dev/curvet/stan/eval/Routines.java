package dev.curvet.stan.eval;

import dev.curvet.stan.syntax.Definition;
import dev.curvet.stan.syntax.Type;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Value;
import java.util.List;

/** The user's functions. */
final class Routines {
  private final List<Definition> definitions;
  private final Action[] bodies;

  Routines(List<Definition> definitions) {
    this.definitions = definitions;
    this.bodies = new Action[definitions.size()];
  }

  /** Prepares the bodies, which refer to each other through this. */
  void define(Statements statements) {
    for (int k = 0; k < bodies.length; k++) {
      bodies[k] = body(definitions.get(k), statements);
    }
  }

  private static Action body(Definition definition, Statements statements) {
    if (definition.body() == null) {
      return _ -> {
        throw Fault.unsupported("functions in C++, and " + definition.name() + " has no body");
      };
    }
    Action body = statements.compile(definition.body());
    return machine -> {
      Action.Flow flow = body.run(machine);
      if (flow != Action.Flow.RETURN && definition.result() != Type.Basic.VOID) {
        throw Fault.error(definition.name() + " ends without returning a value");
      }
      return flow;
    };
  }

  Value call(Machine machine, int function, Value... arguments) {
    return Activation.call(machine, bodies[function], definitions.get(function).slots(), arguments);
  }
}
