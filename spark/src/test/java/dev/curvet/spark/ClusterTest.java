package dev.curvet.spark;

import static dev.curvet.spark.Fixtures.cells;
import static dev.curvet.spark.Fixtures.returns;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.examples.StochasticVolatility;
import dev.curvet.model.Data;
import dev.curvet.sampling.Fit;
import dev.curvet.sampling.Sampler;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.spark.SparkEnv;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.CollectionAccumulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Two executor processes on loopback. */
@EnabledIfSystemProperty(named = "curvet.slow", matches = "true")
class ClusterTest {
  private static final int SERIES = 100;
  private static final int LENGTH = 20;
  private static final int CHAINS = 2;
  private static final long SEED = 9;
  private static final int FITS_BEFORE_THE_KILL = 10;
  private static final String KEPT = "1";
  private static final String DOOMED = "2";

  @TempDir Path scratch;

  private static Sampler shorten(Sampler sampler) {
    return sampler.warmup(40).draws(10);
  }

  private static Fit local(int key) {
    Data data = Data.builder().put("y", returns(key, LENGTH)).build();
    return shorten(Sampler.of(StochasticVolatility.model(data)))
        .chains(CHAINS)
        .seed(SparkSampler.seedFor(SEED, Integer.toString(key)))
        .logWarnings(false)
        .run();
  }

  /** Each finished task adds its executor's id to {@code fitters}. */
  private static SparkFit sample(Dataset<Row> series, CollectionAccumulator<String> fitters) {
    return SparkSampler.of(
            data -> {
              fitters.add(SparkEnv.get().executorId());
              return StochasticVolatility.model(data);
            })
        .configure(ClusterTest::shorten)
        .chains(CHAINS)
        .seed(SEED)
        .runEach(series, "id");
  }

  @Test
  @Timeout(900)
  void aHundredSeriesGiveTheLocalDrawsEvenIfAnExecutorIsKilledPartWay() throws Exception {
    List<Fit> expected = IntStream.range(0, SERIES).mapToObj(ClusterTest::local).toList();
    SparkSession spark =
        Fixtures.session(LoopbackCluster.MASTER, scratch)
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .config("spark.shuffle.io.maxRetries", 0)
            .config("spark.locality.wait", 0)
            .getOrCreate();
    try (var executors = new Executors(spark.sparkContext(), scratch)) {
      // The two differ in their kernels and compilers, which must not show in the draws.
      executors.start(KEPT, "-XX:TieredStopAtLevel=1", "-Dcurvet.kernels=scalar");
      Process doomed = executors.start(DOOMED);
      executors.awaitAll();
      Row[] rows =
          IntStream.range(0, SERIES)
              .mapToObj(key -> RowFactory.create(key, returns(key, LENGTH)))
              .toArray(Row[]::new);
      Dataset<Row> series = Fixtures.table(spark, "id INT, y ARRAY<DOUBLE>", rows);

      CollectionAccumulator<String> calm = spark.sparkContext().collectionAccumulator();
      try (SparkFit fit = sample(series, calm)) {
        assertSame(fit, expected);
        assertThat(calm.value()).hasSize(SERIES).containsOnly(KEPT, DOOMED);
      }

      CollectionAccumulator<String> troubled = spark.sparkContext().collectionAccumulator();
      var running = CompletableFuture.supplyAsync(() -> sample(series, troubled));
      while (!running.isDone()
          && troubled.value().stream().filter(DOOMED::equals).count() < FITS_BEFORE_THE_KILL) {
        Thread.sleep(5);
      }
      doomed.destroyForcibly().waitFor();
      assertThat(troubled.value()).as("fits at the kill").hasSizeLessThan(SERIES);
      try (SparkFit fit = running.get()) {
        assertSame(fit, expected);
        // What the killed executor had stored was sampled again, once.
        assertThat(troubled.value()).filteredOn(KEPT::equals).hasSize(SERIES);
        assertThat(troubled.value()).hasSizeGreaterThanOrEqualTo(SERIES + FITS_BEFORE_THE_KILL);
      }
    } finally {
      spark.stop();
    }
  }

  private static void assertSame(SparkFit fit, List<Fit> expected) {
    Map<Integer, List<Row>> draws =
        fit.draws().collectAsList().stream().collect(groupingBy(row -> row.getAs("key")));
    assertThat(draws).hasSize(SERIES);
    draws.forEach((key, rows) -> assertThat(cells(rows)).isEqualTo(cells(expected.get(key))));
    assertThat(fit.status().collectAsList())
        .hasSize(SERIES)
        .allSatisfy(
            row ->
                assertThat(row.<String>getList(row.fieldIndex("warnings")))
                    .isEqualTo(expected.get(row.<Integer>getAs("key")).warnings()));
  }
}
