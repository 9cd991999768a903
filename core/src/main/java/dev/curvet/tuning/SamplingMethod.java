package dev.curvet.tuning;

import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Settings;
import dev.curvet.problem.Snapshot;
import dev.curvet.sampling.Method;
import dev.curvet.start.StartingPoint;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;

/** All that the chain and the contest know of one method. It holds no state. */
public interface SamplingMethod {
  /** Returns the name under which users ask for it, and checkpoints store it. */
  Method id();

  /** Returns the value of {@code --method} that selects it. */
  default String word() {
    return id().name().toLowerCase(Locale.ROOT);
  }

  /** Returns why the settings or the target leave no method but this one, if they do. */
  default Optional<String> claim(ChainContext context) {
    return Optional.empty();
  }

  /** Returns whether it enters an open contest. */
  default boolean competes(ChainContext context) {
    return true;
  }

  /**
   * Returns the fewest gradients' work that it could hope to spend on an effective draw. A contest
   * tries the methods in the order of this.
   */
  double leastWork(ChainContext context);

  /** Returns how many times the usual budget it may take against a favourite that hardly moves. */
  default double longestTrial() {
    return 1;
  }

  /** Returns its plan of warm-up, with or without a Laplace approximation to start from. */
  WarmupSchedule schedule(Settings settings, boolean approximated);

  /**
   * Returns its first tuning.
   *
   * @throws UnsuitedMethodException if it cannot take a step on this target
   */
  Tuning begin(ChainContext context, StartingPoint start, UniformRandomProvider random);

  /** Reads what {@link Geometry#save} wrote. */
  Geometry restore(Snapshot saved);

  /** Returns whether trajectories end by the no-U-turn rule, and so need no length. */
  default boolean endsAtUTurn() {
    return false;
  }
}
