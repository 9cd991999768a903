package dev.curvet.spark;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The result of a run, held on the executors' disks until {@link #close}. Reading it samples
 * nothing, except what a lost executor held.
 *
 * <p>After {@link SparkSampler#runEach}, each Dataset starts with a column {@code key}. Rows are in
 * no fixed order. Select columns by name, since a later release may add some.
 */
public final class SparkFit implements AutoCloseable {
  private final long seed;
  private final Dataset<Row> status;
  private final Dataset<Row> summary;
  private final Dataset<Row> draws;
  private final List<JavaRDD<?>> stored;
  private volatile boolean closed;

  SparkFit(
      long seed,
      Dataset<Row> status,
      Dataset<Row> summary,
      Dataset<Row> draws,
      List<JavaRDD<?>> stored) {
    this.seed = seed;
    this.status = status;
    this.summary = summary;
    this.draws = draws;
    this.stored = stored;
  }

  /** Returns the run's seed, which gives these draws again. */
  public long seed() {
    return seed;
  }

  /**
   * Returns a row for each data set: its {@code seed}, an array of {@code warnings}, and an {@code
   * error} that is null unless it failed. One that failed has no summary and no draws.
   */
  public Dataset<Row> status() {
    return whileOpen(status);
  }

  /**
   * Returns a row for {@code lp__} and each variable: {@code variable, mean, mcse, sd, q5, median,
   * q95, ess_bulk, ess_tail, rhat}.
   */
  public Dataset<Row> summary() {
    return whileOpen(summary);
  }

  /**
   * Returns a row for each number drawn: {@code chain, draw, variable, value}. Chains and draws are
   * counted from 1. The sampler's own variables, whose names end in {@code __}, are among them.
   */
  public Dataset<Row> draws() {
    return whileOpen(draws);
  }

  /** Frees the executors' disks. A Dataset of this fit that is read later samples again. */
  @Override
  public void close() {
    closed = true;
    stored.forEach(SparkFit::release);
  }

  static void release(JavaRDD<?> stored) {
    if (!stored.context().isStopped()) {
      stored.unpersist(false);
    }
  }

  static void warn(String line) {
    System.getLogger("dev.curvet").log(System.Logger.Level.WARNING, line);
  }

  private Dataset<Row> whileOpen(Dataset<Row> result) {
    if (closed) {
      throw new IllegalStateException("this fit is closed, and its draws are gone");
    }
    return result;
  }
}
