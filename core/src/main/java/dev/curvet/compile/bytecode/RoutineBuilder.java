package dev.curvet.compile.bytecode;

import dev.curvet.compile.bytecode.Routine.Finish;
import dev.curvet.compile.bytecode.Routine.Transfer;
import dev.curvet.compile.bytecode.Step.Action;
import dev.curvet.compile.derivatives.Bank;
import dev.curvet.compile.derivatives.Expr;
import dev.curvet.compile.derivatives.Expr.Kind;
import dev.curvet.compile.derivatives.Index;
import dev.curvet.compile.derivatives.Lowering;
import dev.curvet.compile.derivatives.Simplifier;
import dev.curvet.compile.graph.Ints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns lowered expressions, and the places to add them to, into a {@link Routine}. */
public final class RoutineBuilder {
  /** Adds a value, in each lane, to that lane's place in a bank. */
  public record Addition(Bank bank, Index index, Expr value) {}

  /** Decides whether an output is the first to write its places. */
  public interface Claims {
    boolean isFirst(Addition output, int lanes);
  }

  /** With fewer lanes than this, vectors do not repay their compilation. */
  public static final int LEAST_VECTOR_LANES = 32;

  /** Steps in a loop's method. Far beyond this C2 stops inlining, and boxes the vectors. */
  private static final int LOOP_STEPS = 140;

  /** Steps in a method without a loop, which keeps it well under the 8,000 bytes that compile. */
  private static final int STRAIGHT_STEPS = 200;

  private final Simplifier simplifier;
  private final int lanes;
  private final boolean wide;
  private final Columns columns;
  private final Scalars scalars = new Scalars();

  private final List<Step> writes = new ArrayList<>();
  private final Map<Expr, Integer> sums = new HashMap<>();
  private final Map<Expr, Integer> uniforms = new LinkedHashMap<>();
  private final Map<Expr, Transfer> gathers = new LinkedHashMap<>();
  private final List<Transfer> scatters = new ArrayList<>();
  private final List<Finish> finishes = new ArrayList<>();

  /** Runs that overlap an earlier one wait in the buffer, and are added in later rounds. */
  private final List<List<Addition>> rounds = new ArrayList<>();

  private RoutineBuilder(Simplifier simplifier, int lanes) {
    this.simplifier = simplifier;
    this.lanes = lanes;
    wide = lanes >= LEAST_VECTOR_LANES;
    columns = new Columns(Bank.columnStride(Math.min(lanes, Routine.BLOCK)));
  }

  public static Routine build(
      Simplifier simplifier, int lanes, List<Addition> outputs, Claims claims) {
    return new RoutineBuilder(simplifier, lanes).build(outputs, claims);
  }

  private Routine build(List<Addition> outputs, Claims claims) {
    var runs = new ArrayList<Addition>();
    for (Addition output : outputs) {
      if (output.index().isRun()) {
        runs.add(output);
      } else if (output.index().isIrregular()) {
        claims.isFirst(output, lanes);
        scatters.add(new Transfer(output.bank(), output.index(), buffered(output.value())));
      }
    }
    // Highest first: a lower run then only adds to places that this block or an earlier one wrote.
    runs.sort((a, b) -> Integer.compare(b.index().at(0), a.index().at(0)));
    for (Addition run : runs) {
      place(run, claims.isFirst(run, lanes));
    }
    var reductions = new ArrayList<Reduction>();
    for (Addition output : outputs) {
      if (output.index().isUniform()) {
        claims.isFirst(output, lanes);
        reduce(output, simplifier.one, output.value(), reductions);
      }
    }
    int sumsEnd = scalars.size;
    for (Reduction reduction : reductions) {
      Addition output = reduction.output();
      int scale = uniform(reduction.scale());
      finishes.add(new Finish(output.bank(), output.index().at(0), scale, reduction.sums()));
    }
    Stage[] loop = loop();
    return new Routine(
        lanes,
        prologue(),
        gathers.values().toArray(new Transfer[0]),
        loop,
        scatters.toArray(new Transfer[0]),
        finishes.toArray(new Finish[0]),
        new Routine.Scratch(sumsEnd, scalars.size, columns.size));
  }

  /**
   * Overlapping runs, such as those of x[t-1] and x[t], never share a loop: the order of their
   * additions would depend on the vector's width, and each load would stall on the last store.
   */
  private void place(Addition run, boolean first) {
    int round = 0;
    while (round < rounds.size() && overlaps(rounds.get(round), run)) {
      round++;
    }
    if (round == rounds.size()) {
      rounds.add(new ArrayList<>());
    }
    if (round == 0) {
      writes.add(
          new Step(first ? Action.SET : Action.ADD, run.value(), run.bank(), run.index().at(0)));
      rounds.getFirst().add(run);
    } else {
      Expr waiting = simplifier.load(Bank.BUFFER, Index.run(buffered(run.value())));
      rounds.get(round).add(new Addition(run.bank(), run.index(), waiting));
    }
  }

  private boolean overlaps(List<Addition> round, Addition run) {
    for (Addition other : round) {
      if (other.bank() == run.bank() && other.index().at(0) - run.index().at(0) < lanes) {
        return true;
      }
    }
    return false;
  }

  private int buffered(Expr value) {
    int column = columns.fresh();
    writes.add(new Step(Action.SET, value, Bank.BUFFER, column));
    return column;
  }

  private record Reduction(Addition output, Expr scale, int sums) {}

  /** Sums {@code scale * value} over lanes, with all that is uniform left out of the loop. */
  private void reduce(Addition output, Expr scale, Expr value, List<Reduction> reductions) {
    if (!value.varies()) {
      Expr total =
          simplifier.multiply(simplifier.multiply(scale, simplifier.literal(lanes)), value);
      reductions.add(new Reduction(output, total, -1));
    } else if (Simplifier.isScaled(value)) {
      reduce(output, simplifier.multiply(scale, value.in[0]), value.in[1], reductions);
    } else if (value.kind == Kind.ADD && !(value.in[0].varies() && value.in[1].varies())) {
      reduce(output, scale, value.in[0], reductions);
      reduce(output, scale, value.in[1], reductions);
    } else {
      Integer place = sums.get(value);
      if (place == null) {
        place = scalars.size;
        scalars.size += Stage.SUMS;
        sums.put(value, place);
        writes.add(new Step(Action.SUM, value, Bank.SCALARS, place));
      }
      reductions.add(new Reduction(output, scale, place));
    }
  }

  private Stage[] loop() {
    var values = new ArrayList<Expr>();
    for (Step write : writes) {
      values.add(write.value());
    }
    List<Expr> expanded = wide ? new Lowering(simplifier).expand(values) : values;
    var main = new ArrayList<Step>();
    for (int k = 0; k < writes.size(); k++) {
      Step write = writes.get(k);
      main.add(new Step(write.action(), expanded.get(k), write.bank(), write.offset()));
    }
    var methods =
        new ArrayList<>(new MethodCutter(LOOP_STEPS, this::fetchInLoop, columns).of(main));
    for (int round = 1; round < rounds.size(); round++) {
      var additions = new ArrayList<Step>();
      for (Addition run : rounds.get(round)) {
        additions.add(new Step(Action.ADD, run.value(), run.bank(), run.index().at(0)));
      }
      methods.addAll(new MethodCutter(LOOP_STEPS, this::fetchInLoop, columns).of(additions));
    }
    return stages(methods, wide);
  }

  private Stage[] prologue() {
    var results = new ArrayList<Step>();
    uniforms.forEach((e, place) -> results.add(new Step(Action.SET, e, Bank.SCALARS, place)));
    return stages(
        new MethodCutter(STRAIGHT_STEPS, RoutineBuilder::fetch, scalars).of(results), false);
  }

  private static Stage[] stages(List<List<Step>> methods, boolean wide) {
    Stage[] stages = new Stage[methods.size()];
    for (int k = 0; k < stages.length; k++) {
      stages[k] = new Stage(methods.get(k), wide);
    }
    return stages;
  }

  private static @Nullable Step fetch(Expr e) {
    return e.kind == Kind.LOAD ? new Step(Action.LOAD, e, e.bank(), e.index().at(0)) : null;
  }

  private @Nullable Step fetchInLoop(Expr e) {
    if (!e.varies()) {
      return new Step(Action.LOAD, e, Bank.SCALARS, uniform(e));
    }
    if (e.kind == Kind.LOAD && e.index().isIrregular()) {
      Transfer gather =
          gathers.computeIfAbsent(e, _ -> new Transfer(e.bank(), e.index(), columns.fresh()));
      return new Step(Action.LOAD, e, Bank.BUFFER, gather.column());
    }
    return fetch(e);
  }

  private int uniform(Expr e) {
    return uniforms.computeIfAbsent(e, _ -> scalars.take());
  }

  private static final class Scalars implements MethodCutter.Spills {
    int size;

    @Override
    public Bank bank() {
      return Bank.SCALARS;
    }

    @Override
    public int take() {
      return size++;
    }

    @Override
    public void release(int offset) {
      // Too small to be worth using again.
    }
  }

  private static final class Columns implements MethodCutter.Spills {
    private final int stride;
    private final Ints free = new Ints();
    int size;

    Columns(int stride) {
      this.stride = stride;
    }

    /** Returns a column that no stage uses for anything else. */
    int fresh() {
      size += stride;
      return size - stride;
    }

    @Override
    public Bank bank() {
      return Bank.BUFFER;
    }

    @Override
    public int take() {
      return free.size() > 0 ? free.pop() : fresh();
    }

    @Override
    public void release(int offset) {
      free.add(offset);
    }
  }
}
