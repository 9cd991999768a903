package dev.curvet.stan.target;

import dev.curvet.stan.eval.Executable;
import dev.curvet.stan.eval.Machine;
import dev.curvet.stan.syntax.Block;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Value;
import dev.curvet.target.internal.Quantities;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Runs blocks on the known values of one draw. As in Stan, the columns of a block that fails are
 * NaN, and the run goes on.
 */
final class Generator {
  private final Executable executable;
  private final Value[] globals;
  private final Columns columns;
  private final Consumer<String> printer;
  private final Failures failures = new Failures();

  Generator(Executable executable, Value[] globals, Columns columns, Consumer<String> printer) {
    this.executable = executable;
    this.globals = globals;
    this.columns = columns;
    this.printer = printer;
  }

  /** Writes the transformed parameters after the parameters, and returns whether they exist. */
  boolean transform(double[] row) {
    var machine = new Machine(globals, null);
    try {
      columns.load(Block.PARAMETERS, machine, row);
      executable.run(Block.TRANSFORMED_PARAMETERS, machine);
      columns.save(Block.TRANSFORMED_PARAMETERS, machine, row);
      return true;
    } catch (Fault fault) {
      fail(fault, row, Block.TRANSFORMED_PARAMETERS);
      return false;
    }
  }

  /**
   * Writes the generated quantities after the other columns.
   *
   * @param replay whether to run the log density too, for the sake of what it prints
   */
  void generate(double[] row, UniformRandomProvider random, boolean replay) {
    var machine = new Machine(globals, random);
    machine.printTo(printer);
    try {
      columns.load(Block.PARAMETERS, machine, row);
      if (replay) {
        executable.run(Block.TRANSFORMED_PARAMETERS, machine);
        executable.run(Block.MODEL, machine);
      } else {
        columns.load(Block.TRANSFORMED_PARAMETERS, machine, row);
      }
      executable.run(Block.GENERATED_QUANTITIES, machine);
      columns.save(Block.GENERATED_QUANTITIES, machine, row);
    } catch (Fault fault) {
      fail(fault, row, Block.GENERATED_QUANTITIES);
    }
  }

  /** Returns the generated quantities as a sampler takes them. */
  Quantities quantities(boolean replay) {
    if (!replay && executable.program().statements(Block.GENERATED_QUANTITIES).isEmpty()) {
      return Quantities.NONE;
    }
    List<String> all = columns.names();
    int first = columns.first(Block.GENERATED_QUANTITIES);
    return Quantities.of(
        all.subList(first, all.size()),
        () -> {
          double[] row = new double[all.size()];
          return (_, recorded, random, out) -> {
            System.arraycopy(recorded, 0, row, 0, first);
            generate(row, random, replay);
            System.arraycopy(row, first, out, 0, out.length);
          };
        });
  }

  private void fail(Fault fault, double[] row, Block block) {
    failures.report(fault, "The " + block + " of this draw are NaN.");
    Arrays.fill(row, columns.first(block), row.length, Double.NaN);
  }
}
