package dev.curvet.stan.eval;

import dev.curvet.stan.syntax.Block;
import dev.curvet.stan.syntax.Program;
import dev.curvet.stan.syntax.Stmt;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Value;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** A checked program, ready to run on any {@link Machine}. It may be shared between threads. */
public final class Executable {
  private final Program program;
  private final Map<Block, Action> actions = new EnumMap<>(Block.class);
  private final Map<Block, List<Slot>> variables = new EnumMap<>(Block.class);

  public Executable(Program program) {
    this.program = program;
    var routines = new Routines(program.functions());
    var expressions = new Expressions(routines);
    var statements = new Statements(expressions);
    routines.define(statements);
    for (Block block : Block.values()) {
      actions.put(block, statements.compile(program.statements(block)));
      List<Slot> slots = new ArrayList<>();
      for (Stmt.Declaration declaration : program.declarations(block)) {
        slots.add(new Slot(expressions, declaration));
      }
      variables.put(block, slots);
    }
  }

  public Program program() {
    return program;
  }

  /** Returns a frame in which nothing is declared yet. */
  public Value[] emptyFrame() {
    return new Value[program.slots()];
  }

  /** Runs a block's statements, and then checks the constraints of its variables. */
  public void run(Block block, Machine machine) {
    Objects.requireNonNull(actions.get(block)).run(machine);
    if (block != Block.MODEL) {
      forEach(block, variable -> variable.check(machine));
    }
  }

  /** Visits the variables of a block. A fault is placed at the variable's declaration. */
  public void forEach(Block block, Consumer<Slot> visitor) {
    for (Slot variable : Objects.requireNonNull(variables.get(block))) {
      try {
        visitor.accept(variable);
      } catch (Fault | IllegalArgumentException | OutOfMemoryError | StackOverflowError e) {
        throw Fault.of(e, variable.declaration().at());
      }
    }
  }
}
