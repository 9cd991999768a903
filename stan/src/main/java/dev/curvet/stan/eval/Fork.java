package dev.curvet.stan.eval;

import dev.curvet.stan.eval.Action.Flow;
import dev.curvet.stan.eval.Journal.Cell;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Logic;
import dev.curvet.stan.value.Tuple;
import dev.curvet.stan.value.Value;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A choice on a condition that depends on a parameter. Both branches are traced, each from the same
 * state, and whatever they assign becomes a choice in the graph.
 */
final class Fork {
  /**
   * How one branch ended.
   *
   * @param path the condition for reaching its end
   * @param narrowed whether some of the points that entered it have returned on the way
   */
  private record Ending(
      Flow flow,
      @Nullable Fault rejection,
      Atom path,
      boolean narrowed,
      Value result,
      Map<Cell, Atom> changes) {}

  private Fork() {}

  static Flow statement(Machine machine, Atom condition, Action yes, Action no) {
    Atom outer = machine.path;
    Ending first = trace(machine, Logic.and(outer, condition), yes);
    Ending second = trace(machine, Logic.and(outer, Logic.not(condition)), no);
    if (first.rejection == null && second.rejection == null && first.flow == second.flow) {
      boolean narrowed = first.narrowed || second.narrowed;
      machine.path = narrowed ? Logic.or(first.path, second.path) : outer;
      if (first.flow == Flow.RETURN) {
        machine.result = choose(condition, first.result, second.result);
      } else {
        merge(machine.journal, condition, first.changes, second.changes);
      }
      return first.flow;
    }
    boolean firstLeaves =
        first.rejection != null || (first.flow == Flow.RETURN && second.rejection == null);
    Ending left = firstLeaves ? first : second;
    Ending kept = firstLeaves ? second : first;
    machine.path = left.path;
    if (left.rejection != null) {
      machine.forbidPath();
    } else if (left.flow == Flow.RETURN && kept.flow == Flow.NEXT) {
      Objects.requireNonNull(machine.activation).returnEarly(left.path, left.result);
    } else {
      throw Fault.untraceable("whether the loop goes on depends on a parameter");
    }
    // Where the density is zero anyway, what follows needs no condition.
    machine.path = left.rejection != null && !left.narrowed && !kept.narrowed ? outer : kept.path;
    if (kept.rejection != null) {
      throw kept.rejection;
    }
    kept.changes.forEach(machine.journal::write);
    machine.result = kept.result;
    return kept.flow;
  }

  static Value expression(Machine machine, Atom condition, Code yes, Code no) {
    statement(machine, condition, returning(yes), returning(no));
    return machine.result;
  }

  private static Action returning(Code code) {
    return machine -> {
      machine.result = code.run(machine);
      return Flow.RETURN;
    };
  }

  private static Ending trace(Machine machine, Atom path, Action branch) {
    machine.path = path;
    machine.result = Atom.ZERO;
    int mark = machine.journal.mark();
    Flow flow = Flow.NEXT;
    Fault rejection = null;
    try {
      flow = branch.run(machine);
    } catch (Fault fault) {
      if (fault.kind() != Fault.Kind.REJECTED) {
        throw fault.onSomePaths();
      }
      rejection = fault;
    }
    Value result = flow == Flow.RETURN ? machine.result.copy() : Atom.ZERO;
    boolean narrowed = !machine.path.equals(path);
    return new Ending(flow, rejection, machine.path, narrowed, result, machine.journal.undo(mark));
  }

  private static void merge(
      Journal journal, Atom condition, Map<Cell, Atom> yes, Map<Cell, Atom> no) {
    yes.forEach(
        (cell, value) ->
            journal.write(cell, Logic.choose(condition, value, no.getOrDefault(cell, cell.get()))));
    no.forEach(
        (cell, value) -> {
          if (!yes.containsKey(cell)) {
            journal.write(cell, Logic.choose(condition, cell.get(), value));
          }
        });
  }

  static Value choose(Atom condition, Value yes, Value no) {
    if (yes instanceof Atom atom) {
      return Logic.choose(condition, atom, no.atom());
    }
    if (yes instanceof Tuple tuple) {
      Value[] others = ((Tuple) no).parts();
      return Tuple.generate(others.length, k -> choose(condition, tuple.parts()[k], others[k]));
    }
    if (!Arrays.equals(yes.dims(), no.dims())) {
      throw Fault.untraceable("the size of a value depends on a parameter");
    }
    return Container.generate(yes.dims(), i -> Logic.choose(condition, yes.get(i), no.get(i)));
  }
}
