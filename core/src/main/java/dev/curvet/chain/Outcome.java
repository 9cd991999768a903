package dev.curvet.chain;

import dev.curvet.draws.Finding;
import dev.curvet.sampling.Method;
import java.util.List;

/**
 * How a chain was tuned, and what it has learned of the posterior.
 *
 * @param reason why this method was chosen
 * @param flags the command-line flags that reproduce the tuning
 * @param metric the metric's name, in the manner of Stan's {@code diag_e}
 */
public record Outcome(
    Method method,
    String reason,
    String flags,
    String metric,
    double stepSize,
    long warmupIterations,
    long warmupSteps,
    List<Finding> findings) {}
