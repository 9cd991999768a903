package dev.curvet.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.curvet.model.Data;
import dev.curvet.sampling.Sampler;
import dev.curvet.target.Target;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.VoidFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Runs many chains of one model, or one model on many data sets, across a Spark cluster.
 *
 * <p>A data set is one row. Its columns become the entries of a {@link Data}: numbers, arrays of
 * numbers, and arrays of such arrays, with null for a missing value. The draws are those of a local
 * {@link Sampler} with the same seed, wherever and however often a task runs. Each setter changes
 * and returns this sampler.
 */
public final class SparkSampler {
  private static final int MAX_CHAINS = 10_000;

  /** A seed of this many bits survives being read as a double, as by R or from JSON. */
  private static final int SEED_BITS = 53;

  private final Function<Data, ? extends Target> model;
  private VoidFunction<Sampler> settings = _ -> {};
  private int chains = 4;
  private long seed = ThreadLocalRandom.current().nextInt(1, Integer.MAX_VALUE);

  private SparkSampler(Function<Data, ? extends Target> model) {
    this.model = Objects.requireNonNull(model);
  }

  /** Starts the setup of a run. The executors call {@code model}, such as {@code Mine::model}. */
  public static SparkSampler of(Function<Data, ? extends Target> model) {
    return new SparkSampler(model);
  }

  /** Sets the number of chains for each data set. The default is 4. */
  public SparkSampler chains(int chains) {
    if (chains < 1 || chains > MAX_CHAINS) {
      throw new IllegalArgumentException(
          "the number of chains must be from 1 to " + MAX_CHAINS + ", but is " + chains);
    }
    this.chains = chains;
    return this;
  }

  /** Sets the run's seed. By default one is picked at random, and {@link SparkFit#seed} has it. */
  public SparkSampler seed(long seed) {
    this.seed = seed;
    return this;
  }

  /**
   * Sets all else, as in {@code configure(s -> s.draws(500).keep("mu"))}, in place of any earlier
   * call. The executors apply it to each of their samplers. It must leave alone the seed, the
   * chains, the output folder and cancellation.
   */
  public SparkSampler configure(VoidFunction<Sampler> settings) {
    this.settings = Objects.requireNonNull(settings);
    return this;
  }

  /**
   * Samples one data set with the run's seed, each chain in a task of its own, and returns when all
   * have finished.
   *
   * @param data exactly one row
   * @throws IllegalArgumentException if there is not exactly one row, or a chain fails
   */
  public SparkFit run(Dataset<Row> data) {
    return ManyChains.run(job(), data, ManyChains.BLOCK_VALUES);
  }

  /**
   * Samples each row with the seed that {@link #seedFor} gives its key, and returns when all have
   * finished. A data set that fails has its error in {@link SparkFit#status}, and the rest go on.
   *
   * @param keyColumn the name of a column of strings, whole numbers or dates
   * @throws IllegalArgumentException if there is no such column or no row, or a key is null or
   *     repeated
   */
  public SparkFit runEach(Dataset<Row> dataSets, String keyColumn) {
    return ManyDataSets.run(job(), dataSets, keyColumn);
  }

  /**
   * Returns the seed with which {@link #runEach} samples a data set. With it, {@link Sampler#seed}
   * repeats that fit on one machine. The rule is the same in every release.
   *
   * @param key the key as text, such as {@code ACME}, {@code 17} or {@code 2024-03-31}
   */
  public static long seedFor(long runSeed, String key) {
    try {
      MessageDigest hash = MessageDigest.getInstance("SHA-256");
      hash.update(ByteBuffer.allocate(Long.BYTES).putLong(runSeed).array());
      return ByteBuffer.wrap(hash.digest(key.getBytes(UTF_8))).getLong()
          >>> (Long.SIZE - SEED_BITS);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM must have SHA-256", e);
    }
  }

  private Job job() {
    var job = new Job(model, settings, chains, seed);
    job.checkSettings();
    return job;
  }
}
