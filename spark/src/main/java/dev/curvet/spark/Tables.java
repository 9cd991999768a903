package dev.curvet.spark;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.createArrayType;

import dev.curvet.draws.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Lays results out as the three Datasets of a fit, with the key as text. */
final class Tables {
  static final String KEY = "key";
  static final List<String> STATISTICS =
      List.of("mean", "mcse", "sd", "q5", "median", "q95", "ess_bulk", "ess_tail", "rhat");

  private Tables() {}

  static double[] statistics(Summary.Row row) {
    return new double[] {
      row.mean(),
      row.mcse(),
      row.sd(),
      row.q5(),
      row.median(),
      row.q95(),
      row.essBulk(),
      row.essTail(),
      row.rhat()
    };
  }

  static Dataset<Row> status(SparkSession spark, JavaRDD<Result> results) {
    return spark.createDataFrame(
        results.map(r -> RowFactory.create(r.key, r.seed, r.warnings, r.error)),
        keyed()
            .add("seed", LongType, false)
            .add("warnings", createArrayType(StringType, false), false)
            .add("error", StringType, true));
  }

  static Dataset<Row> summary(SparkSession spark, JavaRDD<Result> results) {
    StructType schema = keyed().add("variable", StringType, false);
    for (String statistic : STATISTICS) {
      schema = schema.add(statistic, DoubleType, false);
    }
    return spark.createDataFrame(results.flatMap(Tables::summaryRows), schema);
  }

  /** Spark unrolls the arrays itself, so a filter on the key or variable comes before that work. */
  static Dataset<Row> draws(SparkSession spark, JavaRDD<Result> results) {
    StructType schema =
        keyed()
            .add("chain", IntegerType, false)
            .add("variable", StringType, false)
            .add("series", createArrayType(DoubleType, false), false);
    return spark
        .createDataFrame(results.flatMap(Tables::drawRows), schema)
        .selectExpr(KEY, "chain", "variable", "posexplode(series) AS (place, value)")
        .selectExpr(KEY, "chain", "place + 1 AS draw", "variable", "value");
  }

  private static StructType keyed() {
    return new StructType().add(KEY, StringType, false);
  }

  private static Iterator<Row> summaryRows(Result result) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < result.variables.length; i++) {
      List<Object> cells = new ArrayList<>(List.of(result.key, result.variables[i]));
      Arrays.stream(result.statistics[i]).forEach(cells::add);
      rows.add(RowFactory.create(cells.toArray()));
    }
    return rows.iterator();
  }

  private static Iterator<Row> drawRows(Result result) {
    List<Row> rows = new ArrayList<>();
    for (ChainDraws chain : result.chains) {
      for (int j = 0; j < chain.names.length; j++) {
        rows.add(RowFactory.create(result.key, chain.id, chain.names[j], chain.columns[j]));
      }
    }
    return rows.iterator();
  }
}
