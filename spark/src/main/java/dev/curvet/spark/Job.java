package dev.curvet.spark;

import dev.curvet.model.Data;
import dev.curvet.model.Distributions;
import dev.curvet.model.Model;
import dev.curvet.sampling.ChainReport;
import dev.curvet.sampling.Fit;
import dev.curvet.sampling.Sampler;
import dev.curvet.target.Target;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.VoidFunction;
import org.apache.spark.sql.Row;

/** What the driver sends to the executors, and how they sample with it. */
record Job(
    Function<Data, ? extends Target> model, VoidFunction<Sampler> settings, int chains, long seed)
    implements Serializable {

  /** The fault of one data set, as opposed to that of a machine or of the whole job. */
  static final class Failed extends Exception {
    private static final long serialVersionUID = 1;

    Failed(Throwable cause) {
      super(cause);
    }

    /** Bad input explains itself. Anything else is a bug, most likely the model's: say where. */
    String reason() {
      Throwable cause = Objects.requireNonNull(getCause());
      if (cause instanceof IllegalArgumentException && cause.getMessage() != null) {
        return cause.getMessage();
      }
      for (StackTraceElement frame : cause.getStackTrace()) {
        if (!frame.getClassName().startsWith("java.") && !frame.getClassName().startsWith("jdk.")) {
          return cause + " at " + frame;
        }
      }
      return cause.toString();
    }
  }

  /** Refuses a value out of range once, on the driver, and not once for each data set. */
  void checkSettings() {
    Model standIn = Model.define(m -> m.add(m.parameter("x"), Distributions.normal(0, 1)));
    try {
      settings.call(Sampler.of(standIn));
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new IllegalArgumentException("the settings could not be applied: " + e, e);
    }
  }

  Fit sampleAllChains(Row data, long dataSeed) throws Failed {
    Fit fit = sample(data, sampler -> sampler.seed(dataSeed).chains(chains));
    return checked(fit, dataSeed, IntStream.rangeClosed(1, chains).boxed().toList());
  }

  Fit sampleChain(Row data, int id) throws Failed {
    return checked(sample(data, sampler -> sampler.seed(seed).chainId(id)), seed, List.of(id));
  }

  /** Other errors, such as a missing class or a full heap, are left for Spark to retry. */
  private Fit sample(Row data, UnaryOperator<Sampler> share) throws Failed {
    TaskContext task = TaskContext.get();
    int threads = Math.max(1, task.cpuAmount().intValue());
    try {
      Sampler sampler = share.apply(Sampler.of(model.call(RowData.of(data))).threads(threads));
      settings.call(sampler);
      return sampler.logWarnings(false).cancelWhen(task::isInterrupted).run();
    } catch (Exception | StackOverflowError | AssertionError e) {
      if (task.isInterrupted()) {
        throw new TaskKilledException("killed while sampling");
      }
      throw new Failed(e);
    }
  }

  private static Fit checked(Fit fit, long seed, List<Integer> ids) {
    // Part of a chain must never be stored as if it were the whole.
    if (!fit.isComplete()) {
      throw new TaskKilledException("killed while sampling");
    }
    if (fit.seed() != seed || !fit.chains().stream().map(ChainReport::id).toList().equals(ids)) {
      throw new IllegalArgumentException(
          "configure must not set the seed or the chains: use SparkSampler's seed and chains");
    }
    return fit;
  }
}
