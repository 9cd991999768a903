package dev.curvet.spark;

import dev.curvet.draws.Draws;
import dev.curvet.sampling.Fit;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Sessions, simulated series, and draws in a form that can be compared bit for bit. */
final class Fixtures {
  static final String LOOPBACK = "127.0.0.1";

  record Cell(int chain, int draw, String variable) {}

  private Fixtures() {}

  /** Returns a session that listens on loopback alone, and has no UI. */
  static SparkSession.Builder session(String master, Path scratch) {
    return SparkSession.builder()
        .master(master)
        .appName("curvet-test")
        .config("spark.ui.enabled", false)
        .config("spark.driver.bindAddress", LOOPBACK)
        .config("spark.driver.host", LOOPBACK)
        .config("spark.sql.warehouse.dir", scratch.resolve("warehouse").toString());
  }

  /** Simulates returns with stochastic volatility. */
  static double[] returns(long seed, int length) {
    var random = new Random(seed);
    double[] y = new double[length];
    double logVariance = 0;
    for (int t = 0; t < length; t++) {
      logVariance = 0.9 * logVariance + 0.2 * random.nextGaussian();
      y[t] = Math.exp(logVariance / 2) * random.nextGaussian();
    }
    return y;
  }

  static Dataset<Row> table(SparkSession spark, String schema, Row... rows) {
    return spark.createDataFrame(List.of(rows), StructType.fromDDL(schema));
  }

  static Map<Cell, Double> cells(Fit local) {
    Draws draws = local.draws();
    Map<Cell, Double> cells = new HashMap<>();
    for (String variable : draws.columns()) {
      double[][] column = draws.column(variable);
      for (int c = 0; c < column.length; c++) {
        for (int d = 0; d < column[c].length; d++) {
          cells.put(new Cell(c + 1, d + 1, variable), column[c][d]);
        }
      }
    }
    return cells;
  }

  static Map<Cell, Double> cells(List<Row> draws) {
    Map<Cell, Double> cells = new HashMap<>();
    for (Row row : draws) {
      var cell = new Cell(row.getAs("chain"), row.getAs("draw"), row.getAs("variable"));
      if (cells.put(cell, row.getAs("value")) != null) {
        throw new AssertionError(cell + " came twice");
      }
    }
    return cells;
  }
}
