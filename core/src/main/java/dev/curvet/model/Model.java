package dev.curvet.model;

import dev.curvet.compile.Program;
import dev.curvet.sparse.Pattern;
import dev.curvet.target.Evaluator;
import dev.curvet.target.Target;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A log density written in plain Java, whose sparse derivatives are compiled to bytecode. Instances
 * are immutable and may be shared between threads.
 *
 * {@snippet :
 * Model model = Model.define(m -> {
 *   Reals theta = m.latent("theta", y.length);
 *   Real mu = m.parameter("mu");
 *   Real tau = m.parameter("tau", positive());
 *   m.add(tau, cauchy(0, 5));
 *   m.add(theta, normal(mu, tau));
 *   m.observe("y", y, j -> normal(theta.get(j), sigma[j]));
 * });
 * }
 *
 * <p>A coordinate is named after the element that it moves, but is free: that of a positive {@code
 * tau} holds log tau. The columns hold the values as declared.
 */
public final class Model implements Target {
  private final Program program;
  private final List<String> coordinates;
  private final int latentCount;
  private final List<String> columns;
  private final Start start;

  Model(Program program, Names coordinates, int latentCount, Names columns, Start start) {
    this.program = program;
    this.coordinates = Collections.unmodifiableList(coordinates);
    this.latentCount = latentCount;
    this.columns = Collections.unmodifiableList(columns);
    this.start = start;
  }

  /**
   * Runs a definition once, and returns its model.
   *
   * @throws IllegalArgumentException if the definition is faulty; the message names the variable
   */
  public static Model define(Consumer<ModelBuilder> definition) {
    var builder = new ModelBuilder();
    try {
      definition.accept(builder);
      return builder.build();
    } finally {
      builder.close();
    }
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
