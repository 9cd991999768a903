package dev.curvet.compile.bytecode;

import dev.curvet.compile.bytecode.Step.Action;
import dev.curvet.compile.derivatives.Bank;
import dev.curvet.compile.derivatives.Expr;
import dev.curvet.compile.derivatives.Expr.Kind;
import dev.curvet.compile.graph.Ints;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Orders a computation and cuts it into methods small enough for the JIT, spilling in between. */
final class MethodCutter {
  /** Hands out places for values that cross from one method to a later one. */
  interface Spills {
    Bank bank();

    int take();

    void release(int offset);
  }

  private final int limit;
  private final Function<Expr, @Nullable Step> sources;
  private final Spills spills;

  private final List<List<Step>> methods = new ArrayList<>();
  private final BitSet computed = new BitSet();
  private final BitSet atHand = new BitSet();
  private final Map<Expr, Integer> lastUse = new HashMap<>();

  /**
   * @param sources gives the step that fetches a value, or null if it is to be computed
   */
  MethodCutter(int limit, Function<Expr, @Nullable Step> sources, Spills spills) {
    this.limit = limit;
    this.sources = sources;
    this.spills = spills;
  }

  /** Returns the steps of each method, which together carry out the writes. */
  List<List<Step>> of(List<Step> writes) {
    var roots = new ArrayList<Expr>();
    var writesOf = new HashMap<Expr, List<Step>>();
    for (Step write : writes) {
      roots.add(write.value());
      writesOf.computeIfAbsent(write.value(), _ -> new ArrayList<>()).add(write);
    }
    List<Expr> order = Expr.postOrder(roots);
    BitSet needed = needed(roots, order);
    for (Expr e : order) {
      if (needed.get(e.id) && isComputed(e)) {
        append(Step.compute(e), e.in);
        computed.set(e.id);
        atHand.set(e.id);
      }
      for (Step write : writesOf.getOrDefault(e, List.of())) {
        append(write, e);
      }
    }
    return withSpills();
  }

  /** What lies under a fetched value is not needed. */
  private BitSet needed(List<Expr> roots, List<Expr> order) {
    var needed = new BitSet();
    for (Expr root : roots) {
      needed.set(root.id);
    }
    for (Expr e : order.reversed()) {
      if (needed.get(e.id) && isComputed(e)) {
        for (Expr operand : e.in) {
          needed.set(operand.id);
        }
      }
    }
    return needed;
  }

  private boolean isComputed(Expr e) {
    return e.kind != Kind.LITERAL && sources.apply(e) == null;
  }

  private void append(Step step, Expr... operands) {
    if (methods.isEmpty() || methods.getLast().size() >= limit) {
      methods.add(new ArrayList<>());
      atHand.clear();
    }
    for (Expr operand : operands) {
      if (!atHand.get(operand.id)) {
        atHand.set(operand.id);
        if (computed.get(operand.id)) {
          lastUse.put(operand, methods.size() - 1);
          methods.getLast().add(new Step(Action.LOAD, operand, spills.bank(), -1));
        } else {
          Step fetch = operand.kind == Kind.LITERAL ? null : sources.apply(operand);
          methods.getLast().add(fetch == null ? Step.compute(operand) : fetch);
        }
      }
    }
    methods.getLast().add(step);
  }

  private List<List<Step>> withSpills() {
    var places = new HashMap<Expr, Integer>();
    var result = new ArrayList<List<Step>>();
    for (List<Step> method : methods) {
      var steps = new ArrayList<Step>();
      var finished = new Ints();
      for (Step step : method) {
        Expr e = step.value();
        Integer last = lastUse.get(e);
        if (last != null && step.action() == Action.LOAD) {
          int place = places.getOrDefault(e, -1);
          steps.add(new Step(Action.LOAD, e, spills.bank(), place));
          if (last == result.size()) {
            finished.add(place);
          }
          continue;
        }
        steps.add(step);
        if (last != null && step.action() == Action.COMPUTE) {
          int place = spills.take();
          places.put(e, place);
          steps.add(new Step(Action.SET, e, spills.bank(), place));
        }
      }
      while (finished.size() > 0) {
        spills.release(finished.pop());
      }
      result.add(steps);
    }
    return result;
  }
}
