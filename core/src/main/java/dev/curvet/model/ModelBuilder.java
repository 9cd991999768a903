package dev.curvet.model;

import dev.curvet.model.definition.Definition;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Shape;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/**
 * Collects a model's variables and the terms of its log density, inside {@link Model#define}.
 *
 * <p>Any variable can be declared a <em>parameter</em>: the sampler finds the <em>latents</em>, the
 * many states or group effects whose density given the rest is log-concave. Declaring one latent is
 * a hint to it, and tells {@code Laplace} what to integrate out. A variable with no prior has a
 * flat one over its constraint. Each variable and derived quantity becomes columns of the draws, in
 * the order declared. A builder is for one thread, and its methods throw {@link
 * IllegalArgumentException} on bad input.
 */
public final class ModelBuilder {
  /** What Stan CSV readers take for a variable: a final "__" marks a sampler's column. */
  private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_]*(?<!__)");

  final Definition definition = new Definition();
  private final Observer observer = new Observer(definition);

  ModelBuilder() {}

  /** Declares a latent. */
  public Real latent(String name) {
    return latent(name, Constraint.NONE);
  }

  /** Declares a constrained latent. */
  public Real latent(String name, Constraint constraint) {
    return declare(Shape.of(name), constraint, true)[0];
  }

  /** Declares a vector of latents. */
  public Reals latent(String name, int length) {
    return latent(name, length, Constraint.NONE);
  }

  /** Declares a latent for each level of a factor, and labels it with that level. */
  public Reals latent(String name, Factor factor) {
    Reals effects = latent(name, factor.levels().size());
    label(name, factor);
    return effects;
  }

  /** Declares a constrained vector of latents. */
  public Reals latent(String name, int length, Constraint constraint) {
    return new Reals(name, declare(Shape.of(name, length), constraint, true));
  }

  /** Declares a matrix of latents. */
  public RealMatrix latent(String name, int rows, int columns) {
    return latent(name, rows, columns, Constraint.NONE);
  }

  /** Declares a constrained matrix of latents. A constraint on vectors holds for each row. */
  public RealMatrix latent(String name, int rows, int columns, Constraint constraint) {
    Shape shape = Shape.of(name, rows, columns);
    return new RealMatrix(shape, declare(shape, constraint, true));
  }

  /** Declares a parameter. */
  public Real parameter(String name) {
    return parameter(name, Constraint.NONE);
  }

  /** Declares a constrained parameter. */
  public Real parameter(String name, Constraint constraint) {
    return declare(Shape.of(name), constraint, false)[0];
  }

  /** Declares a vector of parameters. */
  public Reals parameter(String name, int length) {
    return parameter(name, length, Constraint.NONE);
  }

  /** Declares a parameter for each level of a factor, and labels it with that level. */
  public Reals parameter(String name, Factor factor) {
    Reals effects = parameter(name, factor.levels().size());
    label(name, factor);
    return effects;
  }

  /** Declares a constrained vector of parameters. */
  public Reals parameter(String name, int length, Constraint constraint) {
    return new Reals(name, declare(Shape.of(name, length), constraint, false));
  }

  /** Declares a matrix of parameters. */
  public RealMatrix parameter(String name, int rows, int columns) {
    return parameter(name, rows, columns, Constraint.NONE);
  }

  /** Declares a constrained matrix of parameters. A constraint on vectors holds for each row. */
  public RealMatrix parameter(String name, int rows, int columns, Constraint constraint) {
    Shape shape = Shape.of(name, rows, columns);
    return new RealMatrix(shape, declare(shape, constraint, false));
  }

  /**
   * Returns data in which each NaN has become a latent. The latent for element 17 of {@code y},
   * counted from 1, is named {@code y_17}.
   */
  public Reals impute(String name, double[] values) {
    return impute(name, values, Constraint.NONE);
  }

  /** As {@link #impute(String, double[])}, with bounds on the missing values. */
  public Reals impute(String name, double[] values, Constraint constraint) {
    var elements = new Real[values.length];
    for (int i = 0; i < values.length; i++) {
      elements[i] =
          Double.isNaN(values[i]) ? latent(name + "_" + (i + 1), constraint) : Real.of(values[i]);
    }
    return new Reals(name, elements);
  }

  /** States x ~ distribution, for a variable, an observation or an expression. */
  public void add(Number x, Distribution distribution) {
    definition.state(distribution.value(x), distribution.law, null);
  }

  /** States that the elements of x are independent, with one distribution. */
  public void add(Reals x, Distribution distribution) {
    for (int i = 0; i < x.length(); i++) {
      try {
        add(x.get(i), distribution);
      } catch (IllegalArgumentException e) {
        throw x.name == null ? e : Observer.at(x.name + "." + (i + 1), e);
      }
    }
  }

  /** States that the elements of x are independent, with one distribution. */
  public void add(RealMatrix x, Distribution distribution) {
    for (Real element : x.elements) {
      add(element, distribution);
    }
  }

  /** States x ~ distribution, for a vector. */
  public void add(Reals x, VectorDistribution distribution) {
    definition.state(x.tensor(), distribution.law, null);
  }

  /** States x ~ distribution, for a matrix. */
  public void add(RealMatrix x, MatrixDistribution distribution) {
    definition.state(x.tensor, distribution.law, null);
  }

  /**
   * States y[i] ~ distribution(i) for each i. An error names the observation at fault.
   *
   * @return the pointwise log likelihood, which {@link #derived(String, Reals)} can save
   */
  public Reals observe(String name, double[] y, IntFunction<Distribution> distribution) {
    return observer.vector(name, y.length, i -> y[i], distribution);
  }

  /** As {@link #observe(String, double[], IntFunction)}, for counts or categories. */
  public Reals observe(String name, int[] y, IntFunction<Distribution> distribution) {
    return observer.vector(name, y.length, i -> y[i], distribution);
  }

  /** As {@link #observe(String, double[], IntFunction)}, for data from {@link #impute}. */
  public Reals observe(String name, Reals y, IntFunction<Distribution> distribution) {
    return observer.vector(name, y.length(), y::get, distribution);
  }

  /**
   * States y[i][j] ~ distribution(i, j) for each element of a matrix.
   *
   * @return the pointwise log likelihood
   */
  public RealMatrix observe(
      String name, double[][] y, BiFunction<Integer, Integer, Distribution> distribution) {
    return observer.matrix(name, y, distribution);
  }

  /** As {@link #observe(String, double[][], BiFunction)}, for counts or categories. */
  public RealMatrix observe(
      String name, int[][] y, BiFunction<Integer, Integer, Distribution> distribution) {
    return observe(
        name,
        Arrays.stream(y)
            .map(row -> Arrays.stream(row).asDoubleStream().toArray())
            .toArray(double[][]::new),
        distribution);
  }

  /**
   * States y[i] ~ distribution(i) for each row of a matrix.
   *
   * @return the log likelihood of each row
   */
  public Reals observeRows(
      String name, double[][] y, IntFunction<VectorDistribution> distribution) {
    return observer.rows(name, y, distribution);
  }

  /**
   * States that observation i, which follows distribution(i), lies from lower[i] to upper[i]. Equal
   * bounds give an exact observation, and an infinite bound censors on that side.
   *
   * @return the pointwise log likelihood
   */
  public Reals observeBetween(
      String name, double[] lower, double[] upper, IntFunction<Distribution> distribution) {
    return observer.between(name, lower, upper, distribution);
  }

  /**
   * Saves a random draw with each draw of the chain, and returns it for use in later predictions
   * and in derived quantities. It has no effect on the chain.
   */
  public Real predict(String name, Distribution distribution) {
    return new Real(definition.predict(named(Shape.of(name)), _ -> distribution.law)[0]);
  }

  /** As {@link #predict(String, Distribution)}, for a vector of independent draws. */
  public Reals predict(String name, int length, IntFunction<Distribution> distribution) {
    return new Reals(
        name,
        Real.wrap(
            definition.predict(named(Shape.of(name, length)), i -> distribution.apply(i).law)));
  }

  /**
   * As {@link #predict(String, Distribution)}, for a vector whose length the distribution fixes.
   */
  public Reals predict(String name, VectorDistribution distribution) {
    Shape shape = named(Shape.of(name, Math.max(0, distribution.law.size())));
    return new Reals(name, Real.wrap(definition.predict(shape, distribution.law)));
  }

  /** Adds any term to the log density. */
  public void addLogDensity(Number term) {
    definition.addTerm(Real.of(term, "a term of the log density").scalar);
  }

  /**
   * Makes the density zero wherever the condition fails. A sampler can only reject such points, so
   * prefer a {@link Constraint} if the posterior comes near the boundary.
   */
  public void require(Condition condition) {
    Scalar term = condition.comparison.logIndicator();
    if (term.is(Double.NEGATIVE_INFINITY)) {
      throw Checks.bad("the model requires %s, which is false", condition);
    }
    definition.addTerm(term);
  }

  /** Saves a value with each draw, and returns it. */
  public Real derived(String name, Number value) {
    Real real = Real.of(value, name);
    derive(Shape.of(name), new Real[] {real});
    return real;
  }

  /** Saves a vector with each draw, and returns it. */
  public Reals derived(String name, Reals values) {
    derive(Shape.of(name, values.length()), values.elements);
    return new Reals(name, values.elements);
  }

  /** Saves a matrix with each draw, and returns it. */
  public RealMatrix derived(String name, RealMatrix values) {
    Shape shape = Shape.of(name, values.rows(), values.columns());
    derive(shape, values.elements);
    return new RealMatrix(shape, values.elements);
  }

  /**
   * Labels the elements of a vector, or the rows of a matrix, with a factor's levels in summaries
   * and reports. The variable or derived quantity must be declared already.
   */
  public void label(String name, Factor factor) {
    definition.label(name, factor.levels());
  }

  /**
   * Gives start values to a variable already declared: one for each element, a matrix column by
   * column. NaN leaves an element to the sampler, and a start given to the sampler overrides these.
   */
  public void start(String name, double... values) {
    definition.start(name, values);
  }

  private Real[] declare(Shape shape, Constraint constraint, boolean latent) {
    return Real.wrap(definition.declare(named(shape), constraint.on(shape), latent));
  }

  private void derive(Shape shape, Real[] values) {
    definition.derive(named(shape), Real.unwrap(values));
  }

  private static Shape named(Shape shape) {
    if (!NAME.matcher(shape.name()).matches()) {
      throw Checks.bad(
          "\"%s\" cannot be a name: use a letter, then letters, digits and _, with no __ at the"
              + " end",
          shape.name());
    }
    return shape;
  }
}
