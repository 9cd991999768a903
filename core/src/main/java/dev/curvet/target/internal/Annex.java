package dev.curvet.target.internal;

import dev.curvet.target.Target;
import java.util.Map;
import java.util.Optional;

/** What a model knows beyond what a {@link Target} shows. A hand-written target has none of it. */
public interface Annex {
  /** An evaluator that leads to its model's annex, so that no exported class has to. */
  interface Source {
    Annex annex();
  }

  static Annex of(Target target) {
    return target.newEvaluator() instanceof Source source ? source.annex() : new Annex() {};
  }

  /** Returns the target that a new run samples. */
  static Target narrow(Target target) {
    return of(target).narrowed().orElse(target);
  }

  /**
   * Returns the model in coordinates that keep each variable within its prior's support, if its
   * constraints do not. Only the coordinates' meaning differs.
   */
  default Optional<Target> narrowed() {
    return Optional.empty();
  }

  /** Returns the model's own random quantities, which follow its columns in each draw. */
  default Quantities random() {
    return Quantities.NONE;
  }

  /**
   * Returns a replicate of each observation, where {@code y_rep.3} stands for {@code y.3}.
   *
   * @throws IllegalArgumentException if a distribution has no random draws
   */
  default Quantities replicates() {
    return Quantities.NONE;
  }

  /**
   * Returns the observations by name, in the order of {@link #replicates}. One that is censored or
   * imputed is NaN.
   */
  default Map<String, Double> observed() {
    return Map.of();
  }

  /** Returns the log density of each statement about data, as {@code log_lik.1} and so on. */
  default Quantities logLikelihood() {
    return Quantities.NONE;
  }
}
