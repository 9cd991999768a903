package dev.curvet.benchmarks.stan;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Data or start values for Stan, in R's dump format. */
public final class StanData {
  private final StringBuilder text = new StringBuilder();

  /** Adds a number. */
  public StanData put(String name, double value) {
    return assign(name, number(value));
  }

  /** Adds a vector or a one-dimensional array. */
  StanData put(String name, double[] values) {
    return assign(name, sequence(Arrays.stream(values)));
  }

  /** Adds a matrix, which R stores by columns. */
  StanData put(String name, double[][] rows, int columns) {
    DoubleStream values =
        IntStream.range(0, columns)
            .boxed()
            .flatMapToDouble(j -> Arrays.stream(rows).mapToDouble(row -> row[j]));
    return assign(
        name,
        "structure(" + sequence(values) + ", .Dim = c(" + rows.length + ", " + columns + "))");
  }

  private StanData assign(String name, String value) {
    text.append(name).append(" <- ").append(value).append('\n');
    return this;
  }

  private static String sequence(DoubleStream values) {
    return values.mapToObj(StanData::number).collect(Collectors.joining(", ", "c(", ")"));
  }

  /** Stan reads an integer where it wants a real, but not the reverse. */
  private static String number(double value) {
    return value == (int) value ? Integer.toString((int) value) : Double.toString(value);
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
