package dev.curvet.stan.target;

import dev.curvet.model.Data;
import dev.curvet.model.definition.Definition;
import dev.curvet.stan.eval.Executable;
import dev.curvet.stan.eval.Machine;
import dev.curvet.stan.syntax.Block;
import dev.curvet.stan.syntax.Program;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Value;
import dev.curvet.target.Target;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/** A program with its data and transformed data. It may be shared between threads. */
public final class Instance {
  private final Executable executable;
  private final Value[] globals;
  private final Columns columns;
  private final Generator generator;
  final Map<String, String> labels;

  /**
   * Reads the data, and runs the transformed data.
   *
   * @param seed for random numbers in the transformed data
   * @param printer takes each line that the program prints, from any thread
   * @throws IllegalArgumentException if the data do not fit, or the program fails on them
   */
  public Instance(Program program, Data data, long seed, Consumer<String> printer) {
    this.executable = new Executable(program);
    var machine = new Machine(executable.emptyFrame(), new SplitMix64(seed));
    machine.printTo(printer);
    try {
      var implied = new ImpliedData(program, data);
      DataBlock.read(executable, implied.data(), machine);
      executable.run(Block.TRANSFORMED_DATA, machine);
      globals = machine.globals();
      columns = new Columns(executable, machine());
      labels = implied.labels(columns.names());
      generator = new Generator(executable, globals, columns, printer);
    } catch (Fault fault) {
      throw fault.toError();
    }
  }

  /** Returns the names of the parameters, transformed parameters and generated quantities. */
  public List<String> columns() {
    return columns.names();
  }

  /** Returns how many of the first columns are parameters. With none, there is no target. */
  public int parameterCount() {
    return columns.end(Block.PARAMETERS);
  }

  /** Returns the column at which the generated quantities start. */
  public int firstGenerated() {
    return columns.end(Block.TRANSFORMED_PARAMETERS);
  }

  /** Returns, for {@link Target#start}, the parameters that stand among some start values. */
  public Map<String, Double> start(Data values) {
    return columns.start(values);
  }

  /** Traces the log density: once if that serves every point, and otherwise at each. */
  public Target target() {
    if (parameterCount() == 0) {
      throw new IllegalArgumentException(
          executable.program().source().name() + " has no parameter to sample");
    }
    try {
      return traceOnce();
    } catch (Fault fault) {
      if (fault.kind() != Fault.Kind.UNTRACEABLE) {
        throw fault.toError();
      }
      Failures.warn(fault, "So the program is run anew at each point, which is far slower.");
      return new Retraced(this, columns, generator);
    }
  }

  private Target traceOnce() {
    var definition = new Definition();
    Machine machine = machine();
    declare(machine, definition);
    trace(machine, definition);
    for (Piece piece : columns.pieces(Block.TRANSFORMED_PARAMETERS)) {
      definition.derive(piece.shape, piece.scalars(machine.globals()));
    }
    definition.labelColumns(labels);
    definition.generate(generator.quantities(machine.withheldPrint()));
    return definition.compile(false);
  }

  Machine machine() {
    return new Machine(globals, null);
  }

  void declare(Machine machine, Definition definition) {
    executable.forEach(Block.PARAMETERS, slot -> Parameters.declare(slot, machine, definition));
  }

  void trace(Machine machine, Definition definition) {
    executable.run(Block.TRANSFORMED_PARAMETERS, machine);
    executable.run(Block.MODEL, machine);
    for (Atom term : machine.terms()) {
      definition.addTerm(term.scalar());
    }
  }

  /**
   * Fills a row of {@link #columns} whose parameters are given. As in Stan, what a failing block
   * would have written is NaN.
   *
   * @throws IllegalArgumentException if the program reaches something that is not supported
   */
  public void complete(double[] row, UniformRandomProvider random) {
    if (generator.transform(row)) {
      generator.generate(row, random, false);
    }
  }
}
