package dev.curvet.stan.eval;

import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Indexing;
import dev.curvet.stan.value.Indexing.Selection;
import dev.curvet.stan.value.Subscript;
import dev.curvet.stan.value.Tuple;
import dev.curvet.stan.value.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The left side of an assignment. A variable keeps its storage, and values are copied into it. */
interface Destination {
  void store(Machine machine, Value value);

  static Destination compile(Expressions expressions, Expr target) {
    if (target instanceof Expr.TupleOf tuple) {
      List<Destination> parts = tuple.parts().stream().map(p -> compile(expressions, p)).toList();
      return (machine, value) -> {
        Value[] values = ((Tuple) value.copy()).parts();
        for (int k = 0; k < values.length; k++) {
          parts.get(k).store(machine, values[k]);
        }
      };
    }
    if (Expressions.isScalar(target.type())) {
      if (target instanceof Expr.Variable variable) {
        int slot = variable.slot();
        return (machine, value) -> machine.journal.write(machine.frame, slot, value.atom());
      }
      if (target instanceof Expr.Indexed whole
          && Subscripts.joined(whole).base() instanceof Expr.Variable variable) {
        var subscripts = new Subscripts(expressions, Subscripts.joined(whole).indices());
        int slot = variable.slot();
        return (machine, value) -> {
          Container holder = machine.frame[slot].container();
          machine.journal.write(holder, subscripts.offset(machine, holder.dims()), value.atom());
        };
      }
    }
    return general(expressions, target);
  }

  /** An array of tuples is a tuple of arrays, so all projections can come before all indexing. */
  private static Destination general(Expressions expressions, Expr target) {
    List<Integer> steps = new ArrayList<>();
    List<Subscripts> brackets = new ArrayList<>();
    Expr part = target;
    while (!(part instanceof Expr.Variable variable)) {
      if (part instanceof Expr.Projection projection) {
        steps.addFirst(projection.part());
        part = projection.tuple();
      } else {
        Expr.Indexed indexed = Subscripts.joined((Expr.Indexed) part);
        brackets.addFirst(new Subscripts(expressions, indexed.indices()));
        part = indexed.base();
      }
    }
    return (machine, value) -> {
      Value[] holder = machine.frame;
      int index = variable.slot();
      for (int step : steps) {
        holder = ((Tuple) holder[index]).parts();
        index = step;
      }
      var subscripts = new Subscript[brackets.size()][];
      for (int k = 0; k < subscripts.length; k++) {
        subscripts[k] = brackets.get(k).run(machine);
      }
      machine.work(value.size());
      // In part of a variable, the value may be another part of the same storage.
      boolean whole = subscripts.length == 0 && !(value instanceof Tuple);
      store(machine.journal, holder, index, subscripts, whole ? value : value.copy());
    };
  }

  /** Stores a value in {@code holder[index]}, under each pair of brackets in turn. */
  static void store(Journal journal, Value[] holder, int index, Subscript[][] at, Value value) {
    Value old = holder[index];
    if (old instanceof Tuple tuple) {
      for (int k = 0; k < tuple.parts().length; k++) {
        store(journal, tuple.parts(), k, at, ((Tuple) value).parts()[k]);
      }
    } else if (old instanceof Atom) {
      journal.write(holder, index, value.atom());
    } else if (at.length > 0) {
      Selection selection = Indexing.of(old.dims(), at[0]);
      for (int k = 1; k < at.length; k++) {
        selection = selection.narrow(at[k]);
      }
      int[] offsets = selection.offsets();
      requireFit(selection.dims(), offsets.length, value);
      for (int i = 0; i < offsets.length; i++) {
        journal.write(old.container(), offsets[i], value.get(i));
      }
    } else if (old.size() == 0 && !Arrays.equals(old.dims(), value.dims())) {
      // Stan lets an empty variable take a value of any size.
      if (journal.isOpen()) {
        throw Fault.untraceable("the size of a variable depends on a parameter");
      }
      holder[index] = value.copy();
    } else {
      requireFit(old.dims(), old.size(), value);
      journal.writeAll(old.container(), value.container());
    }
  }

  private static void requireFit(int[] dims, int size, Value value) {
    if (!Arrays.equals(dims, value.dims()) && (size > 0 || value.size() > 0)) {
      throw Fault.error(
          "the left side has the size "
              + Arrays.toString(dims)
              + ", but the right side has "
              + Arrays.toString(value.dims()));
    }
  }
}
