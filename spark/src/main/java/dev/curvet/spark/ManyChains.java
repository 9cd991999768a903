package dev.curvet.spark;

import dev.curvet.draws.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * Samples one data set, a chain to a task. R-hat needs all chains of a variable in one place, so
 * the summary is made a block of variables at a time, and no machine holds all the draws.
 */
final class ManyChains {
  /** How many numbers of all chains make a block: 64 MB. */
  static final int BLOCK_VALUES = 1 << 23;

  private static final String NO_KEY = "";

  private ManyChains() {}

  static SparkFit run(Job job, Dataset<Row> data, int blockValues) {
    SparkSession spark = data.sparkSession();
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    Broadcast<Row> row = context.broadcast(onlyRow(data));
    JavaRDD<Result> chains =
        context
            .parallelize(IntStream.rangeClosed(1, job.chains()).boxed().toList(), job.chains())
            .map(id -> sample(job, row.value(), id))
            .persist(StorageLevel.DISK_ONLY());
    JavaRDD<Result> blocks =
        chains
            .flatMapToPair(chain -> numberedBlocks(chain, blockValues / job.chains()).iterator())
            .groupByKey(job.chains())
            .map(block -> summarise(job.seed(), block._1(), block._2()))
            .persist(StorageLevel.DISK_ONLY());
    try {
      List<String> errors = chains.filter(r -> r.error != null).map(r -> "" + r.error).collect();
      if (!errors.isEmpty()) {
        throw new IllegalArgumentException(errors.getFirst());
      }
      var status = new Result(NO_KEY, job.seed());
      status.warnings = warnings(blocks);
      if (status.warnings.length > 0) {
        SparkFit.warn(
            "The draws are doubtful. " + status.warnings[0] + " SparkFit.status() has the list.");
      }
      return new SparkFit(
          job.seed(),
          Tables.status(spark, context.parallelize(List.of(status), 1)).drop(Tables.KEY),
          Tables.summary(spark, blocks).drop(Tables.KEY),
          Tables.draws(spark, chains).drop(Tables.KEY),
          List.of(chains, blocks));
    } catch (Exception e) { // Spark throws checked exceptions without declaring them
      Stream.of(chains, blocks).forEach(SparkFit::release);
      throw e;
    }
  }

  private static Row onlyRow(Dataset<Row> data) {
    List<Row> rows = data.takeAsList(2);
    if (rows.size() != 1) {
      throw new IllegalArgumentException(
          "run needs the data as one row, but there "
              + (rows.isEmpty() ? "is none" : "are more")
              + ". Collect a series into an array, or use runEach for many data sets");
    }
    return rows.getFirst();
  }

  private static Result sample(Job job, Row data, int id) {
    var result = new Result(NO_KEY, job.seed());
    try {
      result.chains = ChainDraws.of(job.sampleChain(data, id));
    } catch (Job.Failed failure) {
      result.error = "chain " + id + " failed: " + failure.reason();
    }
    return result;
  }

  private static List<Tuple2<Integer, ChainDraws>> numberedBlocks(Result chain, int values) {
    if (chain.error != null) {
      throw new IllegalStateException(chain.error);
    }
    List<Tuple2<Integer, ChainDraws>> numbered = new ArrayList<>();
    chain.chains[0].blocks(values).forEach(b -> numbered.add(new Tuple2<>(numbered.size(), b)));
    return numbered;
  }

  /** The key is the block's number. Every block has lp__, and the first reports it. */
  private static Result summarise(long seed, int block, Iterable<ChainDraws> chains) {
    Summary summary = Summary.of(ChainDraws.join(chains));
    var result = new Result(Integer.toString(block), seed);
    result.summarise(
        summary.rows().stream().filter(row -> block == 0 || !row.name().equals("lp__")).toList(),
        summary.warnings());
    return result;
  }

  /** Every block repeats the warnings about whole chains. */
  private static String[] warnings(JavaRDD<Result> blocks) {
    var byBlock = new TreeMap<Integer, String[]>();
    blocks
        .map(block -> new Tuple2<>(Integer.valueOf(block.key), block.warnings))
        .collect()
        .forEach(pair -> byBlock.put(pair._1(), pair._2()));
    return byBlock.values().stream().flatMap(Stream::of).distinct().toArray(String[]::new);
  }
}
