package dev.curvet.target;

import dev.curvet.sparse.Pattern;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/**
 * A log density on unconstrained coordinates, with three orders of sparse derivatives.
 *
 * <p>A {@code Model} is a target whose derivatives are compiled for you. Implement this interface
 * only to supply your own, and test them with {@code curvet check}. A target is shared between
 * threads, so all that changes belongs in its {@link Evaluator}s.
 */
public interface Target {
  /** Returns the name of each coordinate, such as {@code x.1}: the latents first. */
  List<String> coordinates();

  /** Returns the number of coordinates. */
  default int dimension() {
    return coordinates().size();
  }

  /**
   * Returns how many leading coordinates are latents: those whose density, given the others, is
   * expected to be log-concave.
   */
  int latentCount();

  /** Returns where the Hessian of the log density can differ from zero. */
  Pattern hessianPattern();

  /** Returns a new evaluator, for use by one thread. */
  Evaluator newEvaluator();

  /** Returns the names of the values that {@link Evaluator#record} writes for each draw. */
  default List<String> columns() {
    return coordinates();
  }

  /** Returns, by column, what some columns stand for, such as the county of an effect. */
  default Map<String, String> labels() {
    return Map.of();
  }

  /**
   * Returns whether the latents' block of the Hessian is the same for all values of the latents.
   */
  default boolean hasGaussianLatents() {
    return false;
  }

  /**
   * Returns coordinates to start from, with NaN for each one that the sampler should choose.
   *
   * @param given start values by column name; possibly empty
   * @throws IllegalArgumentException if a name is unknown or a value is outside its constraint
   */
  default double[] start(Map<String, Double> given) {
    List<String> names = coordinates();
    double[] x = new double[names.size()];
    Arrays.setAll(x, i -> given.getOrDefault(names.get(i), Double.NaN));
    var unknown = new TreeSet<>(given.keySet());
    names.forEach(unknown::remove);
    if (!unknown.isEmpty()) {
      throw new IllegalArgumentException(
          "a start value was given for " + unknown.first() + ", which the model does not have");
    }
    return x;
  }
}
