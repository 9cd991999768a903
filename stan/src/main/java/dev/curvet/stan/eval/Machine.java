package dev.curvet.stan.eval;

import dev.curvet.stan.library.Effects;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Limit;
import dev.curvet.stan.value.Logic;
import dev.curvet.stan.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The state of one run through some blocks, on one thread.
 *
 * <p>The same code computes and traces. With known parameters every value is a number; with traced
 * ones, whatever depends on them is a node of the graph.
 */
public final class Machine implements Effects {
  private static final int ELEMENTS_PER_STEP = 32;

  Value[] frame;

  /** The condition under which the running statement is reached. */
  Atom path = Atom.ONE;

  /** The innermost call of a user's function. */
  @Nullable Activation activation;

  /** What the latest {@code return} gave. */
  Value result = Atom.ZERO;

  final Journal journal = new Journal();

  private final List<Atom> terms = new ArrayList<>();
  private final @Nullable UniformRandomProvider random;
  private @Nullable Consumer<String> printer;
  private boolean withheldPrint;
  private long elements;
  private long allowance = Long.MAX_VALUE;

  /** Starts from a copy of the program's frame, whose containers are shared. */
  public Machine(Value[] globals, @Nullable UniformRandomProvider random) {
    this.frame = globals.clone();
    this.random = random;
  }

  /** Returns the variables of the program's blocks, by slot. */
  public Value[] globals() {
    return frame;
  }

  /** Returns the terms of the log density so far. */
  public List<Atom> terms() {
    return terms;
  }

  /** Sets where {@code print} writes from now on; at first, nowhere. */
  public void printTo(@Nullable Consumer<String> lines) {
    printer = lines;
  }

  /** Returns whether a {@code print} was reached while there was nowhere to write. */
  public boolean withheldPrint() {
    return withheldPrint;
  }

  @Nullable Consumer<String> printer() {
    withheldPrint |= printer == null;
    return printer;
  }

  @Override
  public UniformRandomProvider random() {
    if (random == null) {
      throw Fault.error("no random number can be drawn here");
    }
    return random;
  }

  @Override
  public void add(Atom term) {
    if (term.isConstant() && !(term.number() > Double.NEGATIVE_INFINITY)) {
      throw Fault.rejected("this adds " + term + " to the log density");
    }
    if (term.number() != 0) {
      terms.add(Logic.choose(path, term, Atom.ZERO));
      Limit.OPERATIONS.check(terms.size());
    }
  }

  @Override
  public void require(Atom condition) {
    add(Logic.choose(condition, Atom.ZERO, Atom.IMPOSSIBLE));
  }

  /** Makes the density zero wherever the present path is taken. */
  void forbidPath() {
    terms.add(Logic.choose(path, Atom.IMPOSSIBLE, Atom.ZERO));
  }

  /** Counts a turn of a loop, or a call. */
  void step() {
    work(ELEMENTS_PER_STEP);
  }

  /** Counts work on so many elements. */
  void work(int count) {
    elements += count;
    Limit.STEPS.check(steps());
    if (isExhausted()) {
      throw Fault.error("the program has not ended after " + allowance + " steps");
    }
  }

  public long steps() {
    return elements / ELEMENTS_PER_STEP;
  }

  /** Makes it an error to take more steps than these. */
  public void allow(long steps) {
    allowance = steps;
  }

  public boolean isExhausted() {
    return steps() > allowance;
  }
}
