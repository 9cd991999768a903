package dev.curvet.sampling;

import dev.curvet.chain.Chain;
import dev.curvet.dynamics.Draw;
import dev.curvet.problem.Snapshot;
import dev.curvet.storage.Checkpoint;
import dev.curvet.storage.NamedValues;
import dev.curvet.storage.Output;
import java.io.IOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Drives one chain, on one thread, until it has its draws or the run is cancelled. */
final class ChainRun {
  private static final long PROGRESS_INTERVAL_NANOS = 50_000_000;

  private final Run run;
  private final Options options;
  private final Output output;
  private final @Nullable Checkpoint resumed;
  private final boolean extended;
  private final Tally tally;
  private final Supplier<String> header;
  private final Recorder recorder;
  private final double[] row;
  private long clock = System.nanoTime();
  private final Runnable poll = this::stopIfCancelled;
  private long lastProgress;
  private String lastPhase = "";

  /** Unwinds a round of warm-up or a long draw, after which the chain is of no more use. */
  private static final class Cancelled extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  ChainRun(Run run, int id, Output output, @Nullable Checkpoint resumed) {
    this.run = run;
    this.output = output;
    this.resumed = resumed;
    options = run.options;
    tally = resumed == null ? new Tally(id) : new Tally(new ChainReport(resumed.chain()));
    extended = resumed != null && Options.from(resumed.run()).draws != options.draws;
    header = () -> Comments.header(options, tally.report(), run.columns);
    recorder = new Recorder(run.problem.target(), run.random, options.seed, id);
    row = new double[run.columns.names().size()];
  }

  ChainReport run() throws IOException {
    try {
      if (wantsDraws() || resumed == null || extended) {
        advance(start());
      }
    } catch (Cancelled _) {
      tally.addTime(lap());
    } catch (RuntimeException e) {
      finishAfter(e);
      throw e;
    }
    ChainReport report = tally.report();
    output.finish(rows -> Comments.trailer(options, report, rows));
    if (!wantsDraws()) {
      showSampling(true);
    }
    return report;
  }

  /** The first checkpoint records what was asked for, before anything can go wrong. */
  private Chain start() throws IOException {
    var chain = new Chain(run.problem, run.settings, run.pilot, tally.id);
    if (resumed == null || resumed.state().isEmpty()) {
      output.save(tally.report().entries(), new double[0], new NamedValues());
      warmUp(chain);
      return chain;
    }
    var state = new Snapshot(resumed.state().numbers(), resumed.state().texts());
    chain.restore(state);
    if (extended) {
      save(chain);
    }
    return chain;
  }

  private void advance(Chain chain) throws IOException {
    while (wantsDraws() && !run.isCancelled()) {
      if (chain.warmingUp()) {
        warmUp(chain);
      } else {
        transition(chain);
      }
      if (output.isSaveDue(clock)) {
        save(chain);
      }
    }
    save(chain);
  }

  private void stopIfCancelled() {
    if (run.isCancelled()) {
      throw new Cancelled();
    }
  }

  private void warmUp(Chain chain) {
    chain.warmUp(
        (phase, done, expected) -> {
          poll.run();
          if (isProgressDue(phase, System.nanoTime())) {
            run.listener.progress(new Progress(tally.id, phase, done, expected, 0));
          }
        });
    tally.warmupNanos += lap();
  }

  private void transition(Chain chain) throws IOException {
    Draw draw = chain.draw(poll);
    if (tally.transitions == 0) {
      tally.learn(chain, run.problem.target().split().map().order());
    }
    tally.add(draw);
    if (tally.transitions % options.thin == 0) {
      run.columns.fill(draw, recorder.record(chain, tally.transitions), row);
      output.add(row, header);
      tally.draws++;
    }
    tally.samplingNanos += lap();
    showSampling(false);
  }

  private void save(Chain chain) throws IOException {
    if (!chain.warmingUp()) {
      tally.learn(chain, run.problem.target().split().map().order());
    }
    Snapshot state = chain.snapshot();
    output.save(
        tally.report().entries(), chain.position(), NamedValues.of(state.texts(), state.numbers()));
  }

  /** Keeps the rows that were drawn before the model or the listener threw. */
  private void finishAfter(RuntimeException failure) {
    try {
      output.finish(rows -> Comments.trailer(options, tally.report(), rows));
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
  }

  private boolean wantsDraws() {
    return tally.draws < options.draws || output.isAhead();
  }

  private void showSampling(boolean last) {
    if (last || (wantsDraws() && isProgressDue(Progress.SAMPLING, clock))) {
      run.listener.progress(
          new Progress(
              tally.id,
              Progress.SAMPLING,
              tally.draws,
              Math.max(tally.draws, options.draws),
              tally.divergences()));
    }
  }

  private boolean isProgressDue(String phase, long now) {
    if (phase.equals(lastPhase) && now - lastProgress < PROGRESS_INTERVAL_NANOS) {
      return false;
    }
    lastPhase = phase;
    lastProgress = now;
    return true;
  }

  private long lap() {
    long before = clock;
    clock = System.nanoTime();
    return clock - before;
  }
}
