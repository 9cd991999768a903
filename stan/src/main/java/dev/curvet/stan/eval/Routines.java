package dev.curvet.stan.eval;

import dev.curvet.stan.syntax.Definition;
import dev.curvet.stan.syntax.Stmt;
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
      Stmt body = definitions.get(k).body();
      String name = definitions.get(k).name();
      bodies[k] =
          body != null
              ? statements.compile(body)
              : _ -> {
                throw Fault.unsupported("functions in C++, and " + name + " has no body");
              };
    }
  }

  Value call(Machine machine, int function, Value... arguments) {
    return Activation.call(machine, bodies[function], definitions.get(function).slots(), arguments);
  }
}
