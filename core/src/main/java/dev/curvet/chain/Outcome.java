package dev.curvet.chain;

import dev.curvet.sampling.Method;
import dev.curvet.sampling.Rejection;
import java.util.List;
import java.util.Map;

/**
 * How a chain was tuned, and how it has fared since.
 *
 * @param reason why this method was chosen
 * @param flags the command-line flags that reproduce the tuning
 * @param metric the metric's name, in the manner of Stan's {@code diag_e}
 * @param failures the kept draws whose trajectory was abandoned, by cause
 */
public record Outcome(
    Method method,
    String reason,
    String flags,
    String metric,
    double stepSize,
    long warmupIterations,
    long warmupSteps,
    Map<Rejection, Long> failures,
    List<String> warnings) {}
