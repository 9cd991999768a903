package dev.curvet.stan.eval;

import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Limit;
import dev.curvet.stan.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One call of a user's function. */
final class Activation {
  private record EarlyReturn(Atom path, Value value) {}

  private final Action body;
  private final @Nullable Activation caller;
  private final Atom entry;
  private final int depth;
  private final List<EarlyReturn> returns = new ArrayList<>();

  private Activation(Action body, Machine machine) {
    this.body = body;
    this.caller = machine.activation;
    this.entry = machine.path;
    this.depth = caller == null ? 1 : caller.depth + 1;
  }

  /** Runs a function's body in a frame of its own, which starts with the arguments. */
  static Value call(Machine machine, Action body, int slots, Value[] arguments) {
    var activation = new Activation(body, machine);
    machine.step();
    Limit.CALLS.check(activation.depth);
    activation.refuseOpenRecursion();
    Value[] outer = machine.frame;
    machine.frame = Arrays.copyOf(arguments, slots);
    machine.activation = activation;
    try {
      return activation.run(machine);
    } finally {
      machine.frame = outer;
      machine.activation = activation.caller;
    }
  }

  /** Notes that the function has returned wherever a condition holds. */
  void returnEarly(Atom path, Value value) {
    returns.add(new EarlyReturn(path, value));
  }

  private Value run(Machine machine) {
    Value result;
    try {
      result = body.run(machine) == Action.Flow.RETURN ? machine.result : Atom.ZERO;
    } catch (Fault fault) {
      if (returns.isEmpty()) {
        throw fault;
      }
      if (fault.kind() != Fault.Kind.REJECTED) {
        throw fault.onSomePaths();
      }
      machine.forbidPath();
      result = returns.removeLast().value;
    }
    for (int k = returns.size() - 1; k >= 0; k--) {
      result = Fork.choose(returns.get(k).path, returns.get(k).value, result);
    }
    machine.path = entry;
    return result;
  }

  /** A trace would follow such a recursion for ever, since it takes every branch. */
  private void refuseOpenRecursion() {
    for (Activation a = caller; a != null && !entry.isConstant(); a = a.caller) {
      if (a.body.equals(body) && !a.entry.equals(entry)) {
        throw Fault.untraceable("the depth of this recursion depends on a parameter");
      }
    }
  }
}
