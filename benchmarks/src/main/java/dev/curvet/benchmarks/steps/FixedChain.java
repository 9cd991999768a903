package dev.curvet.benchmarks.steps;

import com.sun.management.ThreadMXBean;
import dev.curvet.chain.Chain;
import dev.curvet.chain.Pilot;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.Settings;
import dev.curvet.sampling.MassMatrix;
import dev.curvet.sampling.Method;
import dev.curvet.sparse.Backend;
import dev.curvet.target.Target;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** A chain with its tuning given, whose steps are timed. */
final class FixedChain {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private final Chain chain;

  /** What a batch of draws cost. A draw's own allocation is its random stream and its record. */
  record Cost(double microsPerStep, double bytesPerDraw, double stepsPerDraw) {}

  /** Starts MCRMHMC if there is a log u, and transport otherwise. */
  @SuppressWarnings("NullAway") // a compact constructor's class file loses its arrays' annotations
  FixedChain(Target target, double stepSize, int minSteps, int maxSteps, double @Nullable [] logU) {
    Method algorithm = logU == null ? Method.TRANSPORT : Method.MCRMHMC;
    var settings =
        new Settings(
            algorithm, 1, 0, stepSize, minSteps, maxSteps, logU, MassMatrix.AUTO, false, null);
    chain = new Chain(new AnalysedTarget(target, Backend.AUTO), settings, new Pilot(), 1);
    while (chain.warmingUp()) {
      chain.warmUp((phase, done, expected) -> {});
    }
  }

  Cost run(double seconds) {
    long steps = 0;
    int draws = 0;
    long bytes = THREADS.getCurrentThreadAllocatedBytes();
    long start = System.nanoTime();
    while (System.nanoTime() - start < seconds * 1e9) {
      steps += chain.draw(() -> {}).steps();
      draws++;
    }
    double micros = (System.nanoTime() - start) / 1e3;
    double allocated = (double) (THREADS.getCurrentThreadAllocatedBytes() - bytes);
    return new Cost(micros / steps, allocated / draws, (double) steps / draws);
  }
}
