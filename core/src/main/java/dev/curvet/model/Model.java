package dev.curvet.model;

import dev.curvet.model.definition.CompiledModel;
import dev.curvet.sparse.Pattern;
import dev.curvet.target.Evaluator;
import dev.curvet.target.Target;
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
  private final CompiledModel compiled;

  private Model(CompiledModel compiled) {
    this.compiled = compiled;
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
      return new Model(builder.definition.compile(true));
    } finally {
      builder.definition.scope().close();
    }
  }

  @Override
  public List<String> coordinates() {
    return compiled.coordinates();
  }

  @Override
  public int latentCount() {
    return compiled.latentCount();
  }

  @Override
  public Pattern hessianPattern() {
    return compiled.hessianPattern();
  }

  @Override
  public Evaluator newEvaluator() {
    return compiled.newEvaluator();
  }

  @Override
  public List<String> columns() {
    return compiled.columns();
  }

  @Override
  public Map<String, String> labels() {
    return compiled.labels();
  }

  @Override
  public boolean hasGaussianLatents() {
    return compiled.hasGaussianLatents();
  }

  @Override
  public double[] start(Map<String, Double> given) {
    return compiled.start(given);
  }
}
