package dev.curvet.sampling;

import dev.curvet.chain.Chain;
import dev.curvet.chain.Outcome;
import dev.curvet.draws.Finding;
import dev.curvet.dynamics.Draw;
import dev.curvet.storage.NamedValues;
import java.util.Arrays;

/** The running counts behind a {@link ChainReport}. */
final class Tally {
  final int id;
  int draws;
  long transitions;
  long warmupNanos;
  long samplingNanos;
  private long steps;

  /** Only a chain that an earlier release began can have restarted. */
  private int restarts;

  private final long[] rejections = new long[Rejection.values().length];
  private NamedValues tuned = new NamedValues();

  Tally(int id) {
    this.id = id;
  }

  Tally(ChainReport saved) {
    id = saved.id();
    draws = saved.drawCount();
    transitions = saved.entries().count("transitions");
    warmupNanos = saved.warmupTime().toNanos();
    samplingNanos = saved.samplingTime().toNanos();
    steps = saved.samplingSteps();
    restarts = saved.restarts();
    for (Rejection cause : Rejection.values()) {
      rejections[slot(cause)] = saved.rejections().getOrDefault(cause, 0L);
    }
    tuned = saved.entries().section("tuned");
  }

  void add(Draw draw) {
    transitions++;
    steps += draw.steps();
    if (draw.failure() != null) {
      rejections[slot(draw.failure())]++;
    }
  }

  long divergences() {
    return Arrays.stream(rejections).sum();
  }

  void learn(Chain chain, int[] modelCoordinates) {
    Outcome outcome = chain.outcome();
    tuned =
        new NamedValues()
            .put("method", Options.word(outcome.method()))
            .put("reason", outcome.reason())
            .put("flags", outcome.flags())
            .put("metric", outcome.metric())
            .put("step_size", outcome.stepSize())
            .put("warmup_iterations", outcome.warmupIterations())
            .put("warmup_steps", outcome.warmupSteps())
            .putList("finding", outcome.findings().stream().map(Finding::toString).toList());
    tuned
        .numbers()
        .put("order", Arrays.stream(chain.order()).mapToDouble(i -> modelCoordinates[i]).toArray());
  }

  void addTime(long nanos) {
    if (transitions == 0) {
      warmupNanos += nanos;
    } else {
      samplingNanos += nanos;
    }
  }

  ChainReport report() {
    NamedValues entries =
        new NamedValues()
            .put("id", id)
            .put("draws", draws)
            .put("transitions", transitions)
            .put("warmup_nanos", warmupNanos)
            .put("sampling_nanos", samplingNanos)
            .put("sampling_steps", steps)
            .put("restarts", restarts)
            .putSection("tuned", tuned);
    for (Rejection cause : Rejection.values()) {
      entries.put("rejected." + Options.word(cause), rejections[slot(cause)]);
    }
    return new ChainReport(entries);
  }

  @SuppressWarnings("EnumOrdinal") // The index never leaves this class.
  private static int slot(Rejection cause) {
    return cause.ordinal();
  }
}
