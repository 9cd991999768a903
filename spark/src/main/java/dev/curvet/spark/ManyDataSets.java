package dev.curvet.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.struct;

import dev.curvet.sampling.Fit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/** Samples keyed data sets, with all chains of one in the same task, so that it compiles once. */
final class ManyDataSets {
  /** Fits differ in length, so cores stay busy only if there are many more tasks than cores. */
  private static final int TASKS_PER_CORE = 8;

  /** Executors may still be arriving when the cores are counted. */
  private static final int FEWEST_TASKS = 256;

  /** Types besides strings whose text is the same in every session. */
  private static final Set<DataType> KEY_TYPES =
      Set.of(
          DataTypes.ByteType,
          DataTypes.ShortType,
          DataTypes.IntegerType,
          DataTypes.LongType,
          DataTypes.DateType);

  private enum Outcome {
    SOUND,
    DOUBTFUL,
    FAILED
  }

  private ManyDataSets() {}

  static SparkFit run(Job job, Dataset<Row> dataSets, String keyColumn) {
    SparkSession spark = dataSets.sparkSession();
    DataType keyType = keyType(dataSets, keyColumn);
    Column key = col("`" + keyColumn.replace("`", "``") + "`").cast(DataTypes.StringType);
    String[] keys = sortedKeys(dataSets.select(key), keyColumn);
    int tasks = Math.max(FEWEST_TASKS, TASKS_PER_CORE * spark.sparkContext().defaultParallelism());
    JavaRDD<Result> results =
        dataSets
            .select(key, struct(col("*")))
            .toJavaRDD()
            .mapToPair(row -> new Tuple2<>(row.getString(0), row.getStruct(1)))
            .partitionBy(new InTurn(keys, Math.min(keys.length, tasks)))
            .map(dataSet -> sample(job, dataSet._1(), dataSet._2()))
            .persist(StorageLevel.DISK_ONLY());
    // Stored apart, so that a look at the summaries does not read the draws.
    JavaRDD<Result> reports = results.map(Result::withoutDraws).persist(StorageLevel.DISK_ONLY());
    try {
      logDoubts(reports.map(ManyDataSets::outcome).countByValue(), keys.length);
      Column typedKey = col(Tables.KEY).cast(keyType);
      return new SparkFit(
          job.seed(),
          Tables.status(spark, reports).withColumn(Tables.KEY, typedKey),
          Tables.summary(spark, reports).withColumn(Tables.KEY, typedKey),
          Tables.draws(spark, results).withColumn(Tables.KEY, typedKey),
          List.of(results, reports));
    } catch (Exception e) { // Spark throws checked exceptions without declaring them
      Stream.of(results, reports).forEach(SparkFit::release);
      throw e;
    }
  }

  private static DataType keyType(Dataset<Row> dataSets, String name) {
    List<String> columns = List.of(dataSets.columns());
    if (!columns.contains(name)) {
      throw new IllegalArgumentException(
          "there is no key column " + name + ", only " + String.join(", ", columns));
    }
    DataType type = dataSets.schema().apply(name).dataType();
    if (!(type instanceof StringType) && !KEY_TYPES.contains(type)) {
      throw new IllegalArgumentException(
          "the key column "
              + name
              + " must hold strings, whole numbers or dates, but its type is "
              + type.simpleString());
    }
    return type;
  }

  private static String[] sortedKeys(Dataset<Row> column, String name) {
    String[] keys =
        column.collectAsList().stream().map(row -> row.getString(0)).toArray(String[]::new);
    if (keys.length == 0) {
      throw new IllegalArgumentException("there are no data sets to sample");
    }
    if (Arrays.stream(keys).anyMatch(Objects::isNull)) {
      throw new IllegalArgumentException("the key column " + name + " holds a null");
    }
    Arrays.sort(keys);
    for (int i = 1; i < keys.length; i++) {
      if (keys[i].equals(keys[i - 1])) {
        throw new IllegalArgumentException(
            "more than one row has "
                + name
                + " = "
                + keys[i]
                + ", but a data set is one row. Collect its values into arrays");
      }
    }
    return keys;
  }

  private static Result sample(Job job, String key, Row data) {
    var result = new Result(key, SparkSampler.seedFor(job.seed(), key));
    try {
      Fit fit = job.sampleAllChains(data, result.seed);
      result.summarise(fit.summary().rows(), fit.warnings());
      result.chains = ChainDraws.of(fit);
    } catch (Job.Failed failure) {
      result.error = failure.reason();
    }
    return result;
  }

  private static Outcome outcome(Result result) {
    if (result.error != null) {
      return Outcome.FAILED;
    }
    return result.warnings.length > 0 ? Outcome.DOUBTFUL : Outcome.SOUND;
  }

  private static void logDoubts(Map<Outcome, Long> counts, int total) {
    long failed = counts.getOrDefault(Outcome.FAILED, 0L);
    long doubtful = counts.getOrDefault(Outcome.DOUBTFUL, 0L);
    if (failed + doubtful > 0) {
      SparkFit.warn(
          "Of "
              + total
              + " data sets, "
              + failed
              + " failed and "
              + doubtful
              + " gave doubtful draws. SparkFit.status() says why.");
    }
  }

  /** Deals sorted keys out in turn: evenly, unlike a hash, and alike in a retry, unlike a count. */
  private static final class InTurn extends Partitioner {
    private static final long serialVersionUID = 1;

    private final String[] keys;
    private final int tasks;

    InTurn(String[] keys, int tasks) {
      this.keys = keys;
      this.tasks = tasks;
    }

    @Override
    public int numPartitions() {
      return tasks;
    }

    @Override
    public int getPartition(Object key) {
      int place = Arrays.binarySearch(keys, key);
      if (place < 0) {
        throw new IllegalArgumentException(
            "the key " + key + " appeared during the run; the data sets must not change");
      }
      return place % tasks;
    }
  }
}
