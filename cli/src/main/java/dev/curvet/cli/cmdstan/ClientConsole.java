package dev.curvet.cli.cmdstan;

import dev.curvet.draws.Summary;
import dev.curvet.draws.internal.StanCsv;
import dev.curvet.sampling.Listener;
import dev.curvet.sampling.Progress;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * Standard output, from which the clients follow a run. Progress is told in the iterations that the
 * client asked for, however many Curvet takes to warm up.
 */
final class ClientConsole implements Listener {
  private final PrintWriter out;
  private final boolean several;
  private final int refresh;
  private final int warmup;
  private final int total;
  private final Map<Integer, Integer> told = new HashMap<>();

  ClientConsole(RunArguments arguments, PrintWriter out) {
    this.out = out;
    several = arguments.count("num_chains", 1) > 1;
    refresh = arguments.isSample() ? arguments.count("refresh", 0) : 0;
    warmup = arguments.isSample() && !arguments.isFixed() ? arguments.count("num_warmup", 0) : 0;
    total = arguments.isSample() ? warmup + arguments.count("num_samples", 0) : 0;
  }

  @Override
  public void progress(Progress progress) {
    double share = Math.min(1, progress.done() / (double) Math.max(1, progress.expected()));
    double reached = progress.isSampling() ? warmup + share * (total - warmup) : share * warmup;
    // cmdstanr shows nothing that follows the last iteration, so that one waits for the findings.
    reach(progress.chainId(), Math.min((int) reached, total - 1));
  }

  @Override
  public void notice(int chainId, String message) {
    say("Curvet, chain " + chainId + ": " + message);
  }

  /** Tells each iteration up to this one that CmdStan would. */
  synchronized void reach(int chain, int iteration) {
    int from = told.getOrDefault(chain, 0);
    for (int i = from + 1; refresh > 0 && i <= iteration; i++) {
      int inPhase = i > warmup ? i - warmup : i;
      if (inPhase == 1 || inPhase % refresh == 0 || i == total) {
        say(
            String.format(
                Locale.ROOT,
                "%sIteration: %" + Integer.toString(total).length() + "d / %d [%3d%%]  (%s)",
                several ? "Chain [" + chain + "] " : "",
                i,
                total,
                100L * i / total,
                i > warmup ? "Sampling" : "Warmup"));
      }
    }
    told.put(chain, Math.max(from, iteration));
  }

  void findings(Summary summary) {
    summary.notes().forEach(note -> say("Curvet: " + note));
    summary.warnings().forEach(this::warn);
    if (summary.isDoubtful()) {
      warn(summary.verdict());
    }
  }

  void warn(String message) {
    say(StandIn.WARNING + message);
  }

  synchronized void finish(int chain, String times) {
    reach(chain, total);
    out.print("\n" + times);
    out.flush();
  }

  synchronized void say(String line) {
    out.println(StanCsv.oneLine(line));
    out.flush();
  }

  /** The closing lines of a chain, in a file and on the console. */
  static String elapsed(Duration warmup, Duration sampling) {
    return String.format(
        Locale.ROOT,
        """
         Elapsed Time: %.3f seconds (Warm-up)
                       %.3f seconds (Sampling)
                       %.3f seconds (Total)
        """,
        warmup.toMillis() / 1e3,
        sampling.toMillis() / 1e3,
        warmup.plus(sampling).toMillis() / 1e3);
  }
}
