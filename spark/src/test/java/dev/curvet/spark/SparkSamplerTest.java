package dev.curvet.spark;

import static dev.curvet.model.Distributions.normal;
import static dev.curvet.spark.Fixtures.cells;
import static dev.curvet.spark.Fixtures.returns;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.curvet.draws.Summary;
import dev.curvet.examples.StochasticVolatility;
import dev.curvet.model.Data;
import dev.curvet.model.Model;
import dev.curvet.model.Real;
import dev.curvet.sampling.Fit;
import dev.curvet.sampling.Sampler;
import dev.curvet.stan.StanProgram;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Date;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.TaskCompletionListener;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Spark's local mode, where tasks share the test's static fields. */
@Timeout(300)
class SparkSamplerTest {
  private static final double[] Y = returns(1, 12);
  private static final AtomicInteger BUILDS = new AtomicInteger();
  private static final CountDownLatch SAMPLING = new CountDownLatch(1);
  private static final CountDownLatch ENDED = new CountDownLatch(1);
  private static SparkSession spark;

  @BeforeAll
  static void start(@TempDir Path scratch) {
    spark = Fixtures.session("local[2,2]", scratch).getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  /** The tests share a session, so a fit that is closed, failed or cancelled must leave nothing. */
  @AfterEach
  void nothingStaysStored() {
    assertThat(spark.sparkContext().getPersistentRDDs().size()).isZero();
  }

  private static Model mean(Data data) {
    double[] y = data.vector("y");
    BUILDS.incrementAndGet();
    return Model.define(
        m -> {
          Real mu = m.parameter("mu");
          m.add(mu, normal(0, 10));
          m.observe("y", y, _ -> normal(mu, 1));
        });
  }

  private static Sampler shorten(Sampler sampler) {
    return sampler.warmup(40).draws(20);
  }

  private static SparkSampler sv() {
    return SparkSampler.of(StochasticVolatility::model).configure(SparkSamplerTest::shorten);
  }

  private static Fit localSv(double[] y, int chains, long seed) {
    Model model = StochasticVolatility.model(Data.builder().put("y", y).build());
    return shorten(Sampler.of(model)).chains(chains).seed(seed).logWarnings(false).run();
  }

  private static Dataset<Row> keyed(String keyType, Object... keys) {
    Row[] rows = new Row[keys.length];
    for (int i = 0; i < keys.length; i++) {
      rows[i] = RowFactory.create(keys[i], Y);
    }
    return Fixtures.table(spark, "id " + keyType + ", y ARRAY<DOUBLE>", rows);
  }

  private static List<String> warnings(Row status) {
    return status.getList(status.fieldIndex("warnings"));
  }

  private static List<Row> withKey(List<Row> rows, String key) {
    return rows.stream().filter(row -> row.getAs("key").equals(key)).toList();
  }

  private static void assertSameSummary(List<Row> rows, Fit local) {
    assertThat(rows.stream().map(row -> row.<String>getAs("variable")))
        .containsExactlyInAnyOrderElementsOf(
            local.summary().rows().stream().map(Summary.Row::name).toList());
    for (Row row : rows) {
      Summary.Row s = local.summary().get(row.getAs("variable"));
      assertThat(List.of("mean", "mcse", "sd", "q5", "median", "q95"))
          .map(row::<Double>getAs)
          .containsExactly(s.mean(), s.mcse(), s.sd(), s.q5(), s.median(), s.q95());
      assertThat(List.of("ess_bulk", "ess_tail", "rhat"))
          .map(row::<Double>getAs)
          .containsExactly(s.essBulk(), s.essTail(), s.rhat());
    }
  }

  @Test
  void chainsInTasksOfTheirOwnMatchALocalRun() {
    Fit local = localSv(Y, 3, 5);
    try (SparkFit fit = sv().chains(3).seed(5).run(keyed("INT", 1))) {
      assertThat(fit.draws().columns()).containsExactly("chain", "draw", "variable", "value");
      assertThat(cells(fit.draws().collectAsList())).isEqualTo(cells(local));
      assertSameSummary(fit.summary().collectAsList(), local);
      Row status = fit.status().first();
      assertThat(status.<Long>getAs("seed")).isEqualTo(5);
      assertThat(warnings(status)).isNotEmpty().isEqualTo(local.warnings());
    }
  }

  @Test
  void aSummaryMadeInBlocksHasEveryVariableOnce() {
    var job = new Job(StochasticVolatility::model, SparkSamplerTest::shorten, 2, 5);
    int fiveVariables = 5 * 2 * 20;
    try (SparkFit fit = ManyChains.run(job, keyed("INT", 1), fiveVariables)) {
      assertSameSummary(fit.summary().collectAsList(), localSv(Y, 2, 5));
      assertThat(warnings(fit.status().first()))
          .doesNotHaveDuplicates()
          .filteredOn(warning -> warning.contains("effective sample size"))
          .hasSize(4);
    }
  }

  @Test
  void eachDataSetMatchesALocalRunAndABadOneGivesItsError() {
    Dataset<Row> series =
        Fixtures.table(
            spark,
            "`the.ticker` STRING, y ARRAY<DOUBLE>",
            RowFactory.create("a", Y),
            RowFactory.create("gap", new Double[] {0.1, null, 0.2}),
            RowFactory.create("b", returns(2, 7)));
    try (SparkFit fit = sv().chains(2).runEach(series, "the.ticker")) {
      List<Row> status = fit.status().collectAsList();
      List<Row> summary = fit.summary().collectAsList();
      List<Row> draws = fit.draws().collectAsList();
      for (String key : List.of("a", "b")) {
        long seed = SparkSampler.seedFor(fit.seed(), key);
        Fit local = localSv(key.equals("a") ? Y : returns(2, 7), 2, seed);
        Row row = withKey(status, key).getFirst();
        assertThat(row.<Long>getAs("seed")).isEqualTo(seed);
        assertThat(row.<String>getAs("error")).isNull();
        assertThat(warnings(row)).isEqualTo(local.warnings());
        assertSameSummary(withKey(summary, key), local);
        assertThat(cells(withKey(draws, key))).isEqualTo(cells(local));
      }
      assertThat(withKey(status, "gap").getFirst().<String>getAs("error"))
          .isEqualTo("y.2 is missing, but the model needs a number");
      assertThat(withKey(summary, "gap")).isEmpty();
      assertThat(withKey(draws, "gap")).isEmpty();
    }
  }

  @Test
  void readingAFitSamplesNothingAndClosingItFreesTheStorage() {
    BUILDS.set(0);
    SparkSampler sampler = SparkSampler.of(SparkSamplerTest::mean).chains(2).seed(1);
    Date day = Date.valueOf("2024-03-31");
    SparkFit each = sampler.runEach(keyed("DATE", day), "id");
    SparkFit one = sampler.run(keyed("INT", 1));
    assertThat(each.status().first())
        .extracting(row -> row.getAs("key"), row -> row.getAs("seed"), SparkSamplerTest::warnings)
        .containsExactly(day, SparkSampler.seedFor(1, "2024-03-31"), List.of());
    for (SparkFit fit : List.of(each, one)) {
      assertThat(fit.summary().collectAsList()).hasSize(2);
      assertThat(fit.draws().where("variable = 'mu'").collectAsList()).hasSize(2000);
      fit.close();
      assertThatIllegalStateException().isThrownBy(fit::draws);
    }
    assertThat(BUILDS).as("one data set, and two chains").hasValue(3);
  }

  @Test
  void aBugInTheModelFailsItsDataSetAndAFaultOfTheMachineIsRetried() {
    SparkSampler sampler =
        SparkSampler.of(
            data -> {
              if (data.count("id") == 1) {
                throw new ArithmeticException("planted");
              } else if (TaskContext.get().attemptNumber() == 0) {
                throw new NoClassDefFoundError("planted");
              }
              return mean(data);
            });
    try (SparkFit fit = sampler.chains(1).runEach(keyed("BIGINT", 1L, 2L), "id")) {
      List<Row> status = fit.status().collectAsList();
      assertThat(status).map(row -> row.<Long>getAs("key")).containsExactly(1L, 2L);
      assertThat(status.get(0).<String>getAs("error"))
          .contains("ArithmeticException: planted", "SparkSamplerTest.java:");
      assertThat(status.get(1).<String>getAs("error")).isNull();
    }
  }

  @Test
  void cancellingTheJobStopsItsChains() throws InterruptedException {
    SparkSampler endless =
        SparkSampler.of(SparkSamplerTest::mean)
            .chains(1)
            .configure(
                sampler -> {
                  TaskContext task = TaskContext.get();
                  if (task != null) {
                    task.addTaskCompletionListener((TaskCompletionListener) _ -> ENDED.countDown());
                  }
                  sampler.thin(999_999_999).listener(_ -> SAMPLING.countDown());
                });
    var running = CompletableFuture.supplyAsync(() -> endless.runEach(keyed("INT", 1), "id"));
    SAMPLING.await();
    spark.sparkContext().cancelAllJobs();
    ENDED.await();
    assertThatThrownBy(running::join).hasMessageContaining("cancelled");
  }

  @Test
  void badKeysAreRefused() {
    assertRefused(() -> sv().runEach(keyed("INT", 1), "di"), "no key column di, only id, y");
    assertRefused(() -> sv().runEach(keyed("DOUBLE", 1.0), "id"), "its type is double");
    assertRefused(() -> sv().runEach(keyed("INT", 1, null), "id"), "id holds a null");
    assertRefused(() -> sv().runEach(keyed("INT", 7, 1, 7), "id"), "more than one row has id = 7");
    assertRefused(() -> sv().runEach(keyed("INT"), "id"), "no data sets");
  }

  @Test
  void oneDataSetMustBeOneGoodRow() {
    assertRefused(() -> sv().run(keyed("INT")), "one row, but there is none");
    assertRefused(() -> sv().run(keyed("INT", 1, 2)), "one row, but there are more");
    assertRefused(() -> sv().run(keyed("INT", 1).drop("y")), "chain 1 failed: the model needs y");
  }

  @Test
  void badSettingsAreRefused() {
    Dataset<Row> data = keyed("INT", 1);
    assertRefused(() -> sv().chains(0), "from 1 to 10000");
    assertRefused(() -> sv().configure(s -> s.draws(0)).runEach(data, "id"), "number of draws");
    SparkSampler sampler = SparkSampler.of(SparkSamplerTest::mean).chains(1).seed(1);
    assertThatThrownBy(() -> sampler.configure(s -> shorten(s).seed(2)).runEach(data, "id"))
        .hasMessageContaining("configure must not set the seed or the chains");
    assertThatThrownBy(() -> sampler.configure(s -> shorten(s).chains(2)).run(data))
        .hasMessageContaining("configure must not set the seed or the chains");
  }

  @Test
  void columnsBecomeNumbersVectorsAndMatrices() {
    Row row =
        Fixtures.table(
                spark,
                "price DECIMAL(4, 2), none INT, flags ARRAY<BOOLEAN>, m ARRAY<ARRAY<INT>>,"
                    + " ragged ARRAY<ARRAY<INT>>, holed ARRAY<ARRAY<INT>>, absent ARRAY<INT>,"
                    + " words ARRAY<STRING>",
                RowFactory.create(
                    new BigDecimal("1.25"),
                    null,
                    new Boolean[] {true, null, false},
                    new int[][] {{1, 2}, {3, 4}},
                    new int[][] {{1, 2}, {3}},
                    new int[][] {{1}, null},
                    null,
                    new String[] {"1"}))
            .first();
    Data data = RowData.of(row);
    assertThat(data.number("price")).isEqualTo(1.25);
    assertThat(data.vectorWithMissing("flags")).containsExactly(1, Double.NaN, 0);
    assertThat(data.matrix("m")).isDeepEqualTo(new double[][] {{1, 2}, {3, 4}});
    assertRefused(() -> data.number("none"), "none is missing");
    assertRefused(() -> data.matrix("ragged"), "row 2 of ragged has 1 values");
    assertRefused(() -> data.matrix("holed"), "row 2 is null");
    assertRefused(() -> data.vector("absent"), "it is null");
    assertRefused(() -> data.vector("words"), "its type is array<string>");
  }

  @Test
  void aStanProgramReadsTuplesAndArraysOfAnyRank() {
    StanProgram program =
        StanProgram.parse(
            """
            data { array[1] matrix[2, 2] x; array[2] tuple(int, vector[1]) t; }
            parameters { real mu; }
            model { mu ~ normal(x[1, 2, 1], t[2].2); }
            generated quantities { real next = normal_rng(mu, t[2].1); }
            """);
    Dataset<Row> data =
        spark.sql(
            "SELECT array(array(array(1, 2), array(30, 4))) AS x,"
                + " array(struct(1, array(9.0)), struct(2, array(0.5))) AS t");
    Data same =
        Data.builder()
            .putArray("x", new double[] {1, 2, 30, 4}, 1, 2, 2)
            .put("t:1", new int[] {1, 2})
            .put("t:2", new double[][] {{9}, {0.5}})
            .build();
    Fit local =
        shorten(Sampler.of(program.target(same))).chains(2).seed(1).logWarnings(false).run();
    SparkSampler sampler = SparkSampler.of(program::target).configure(SparkSamplerTest::shorten);
    try (SparkFit fit = sampler.chains(2).seed(1).run(data)) {
      assertSameSummary(fit.summary().collectAsList(), local);
    }
  }

  /** The values come from Python's hashlib, by the rule in the manual. */
  @Test
  void seedsFollowTheDocumentedRule() {
    assertThat(SparkSampler.seedFor(1, "ACME")).isEqualTo(3297444399207648L);
    assertThat(SparkSampler.seedFor(-7, "Zürich")).isEqualTo(383937558382633L);
  }

  private static void assertRefused(Runnable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(message);
  }
}
