package dev.curvet.model.definition;

import dev.curvet.compile.Program;
import dev.curvet.model.symbolic.Names;
import dev.curvet.sparse.Pattern;
import dev.curvet.target.Evaluator;
import dev.curvet.target.Target;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** A finished {@link Definition}. It is immutable, and may be shared between threads. */
public final class CompiledModel implements Target {
  private final Program program;
  private final List<String> coordinates;
  private final int latentCount;
  private final List<String> columns;
  private final Start start;

  CompiledModel(Program program, Names coordinates, int latentCount, Names columns, Start start) {
    this.program = program;
    this.coordinates = Collections.unmodifiableList(coordinates);
    this.latentCount = latentCount;
    this.columns = Collections.unmodifiableList(columns);
    this.start = start;
  }

  @Override
  public List<String> coordinates() {
    return coordinates;
  }

  @Override
  public int latentCount() {
    return latentCount;
  }

  @Override
  public Pattern hessianPattern() {
    return program.hessianPattern();
  }

  @Override
  public Evaluator newEvaluator() {
    return program.newEvaluator();
  }

  @Override
  public List<String> columns() {
    return columns;
  }

  @Override
  public boolean hasGaussianLatents() {
    return program.hasGaussianLatents();
  }

  @Override
  public double[] start(Map<String, Double> given) {
    return start.coordinates(given);
  }
}
