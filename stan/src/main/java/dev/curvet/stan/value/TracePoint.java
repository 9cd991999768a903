package dev.curvet.stan.value;

import dev.curvet.compile.graph.Interpreter;
import dev.curvet.model.symbolic.Scalar;
import java.util.Optional;
import java.util.function.Supplier;

/** Gives a trace the values of its nodes at one point, so that it can follow the program there. */
public final class TracePoint {
  private static final ScopedValue<Optional<Interpreter>> POINT = ScopedValue.newInstance();

  private TracePoint() {}

  /** Runs a trace into the interpreter's graph. */
  public static void at(Interpreter point, Runnable trace) {
    ScopedValue.where(POINT, Optional.of(point)).run(trace);
  }

  /** Runs a trace on symbols that have no value, such as the state of an ODE. */
  public static Value suspended(Supplier<Value> trace) {
    return ScopedValue.where(POINT, Optional.empty()).call(trace::get);
  }

  public static boolean isActive() {
    return POINT.isBound() && POINT.get().isPresent();
  }

  static double valueOf(Scalar traced) {
    if (!isActive()) {
      throw Fault.untraceable("the course of the program depends on " + traced);
    }
    return POINT.get().orElseThrow().value(traced.node());
  }
}
