package dev.curvet.stan.target;

import dev.curvet.model.Data;
import dev.curvet.model.data.AbsentEntry;
import dev.curvet.stan.eval.Executable;
import dev.curvet.stan.eval.Machine;
import dev.curvet.stan.library.Domain;
import dev.curvet.stan.syntax.Block;
import dev.curvet.stan.syntax.Stmt;
import dev.curvet.stan.syntax.Type;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Value;
import java.util.List;

/** Reads the data, and checks each variable against its declaration. */
final class DataBlock {
  private final Data data;
  private final List<Stmt.Declaration> declarations;

  private DataBlock(Data data, List<Stmt.Declaration> declarations) {
    this.data = data;
    this.declarations = declarations;
  }

  static void read(Executable executable, Data data, Machine machine) {
    var block = new DataBlock(data, executable.program().declarations(Block.DATA));
    try {
      executable.forEach(
          Block.DATA,
          variable -> {
            machine.globals()[variable.declaration().slot()] = variable.build(machine, block::read);
            variable.check(machine);
          });
    } catch (Fault fault) {
      // Only the caller knows how to supply an entry.
      throw fault.getCause() instanceof AbsentEntry absent ? absent : fault;
    }
  }

  private Value read(Domain domain) {
    String name = domain.name().replace('.', ':');
    if (Container.count(domain.dims()) > 0) {
      requireOwnEntry(name);
    }
    double[] numbers = data.array(name, domain.dims());
    for (int i = 0; domain.declared().type() == Type.Basic.INT && i < numbers.length; i++) {
      if (numbers[i] != (int) numbers[i]) {
        String found = Double.isNaN(numbers[i]) ? "missing" : Atom.of(numbers[i]).toString();
        throw Fault.error(
            domain.element(i, domain.dims().length) + " is " + found + ", but must be an int");
      }
    }
    return domain.dims().length == 0 ? Atom.of(numbers[0]) : Container.of(domain.dims(), numbers);
  }

  /** The data forgive a name's case, but an absent {@code n} must not be read from {@code N}. */
  private void requireOwnEntry(String name) {
    for (Stmt.Declaration other : declarations) {
      if (other.name().equalsIgnoreCase(name)
          && !other.name().equals(name)
          && !data.names().contains(name)) {
        throw new AbsentEntry(name, data.names());
      }
    }
  }
}
