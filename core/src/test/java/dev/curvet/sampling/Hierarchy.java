package dev.curvet.sampling;

import dev.curvet.sparse.Pattern;
import dev.curvet.target.Evaluator;
import dev.curvet.target.Target;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * mu ~ N(0, 1), x[i] ~ N(mu, 1), y[i] ~ N(x[i], 1).
 *
 * <p>The stored run among the test resources was made with this density, so it must not change.
 */
class Hierarchy implements Target, Evaluator {
  private final double[] y;
  private final int n;
  private final List<String> names;

  Hierarchy(double... y) {
    this.y = y;
    n = y.length;
    names =
        Stream.concat(IntStream.rangeClosed(1, n).mapToObj(i -> "x." + i), Stream.of("mu"))
            .toList();
  }

  static double[] data(int n) {
    return IntStream.range(0, n).mapToDouble(i -> (i * 7 % 11) / 4.0).toArray();
  }

  static Hierarchy ofSize(int n) {
    return new Hierarchy(data(n));
  }

  double exactMeanOfMu() {
    return Arrays.stream(y).sum() / (n + 2);
  }

  @Override
  public List<String> coordinates() {
    return names;
  }

  @Override
  public int latentCount() {
    return n;
  }

  @Override
  public Pattern hessianPattern() {
    int[] rows = IntStream.rangeClosed(0, 2 * n).map(k -> Math.min(k, n)).toArray();
    int[] columns = IntStream.rangeClosed(0, 2 * n).map(k -> k <= n ? k : k - n - 1).toArray();
    return Pattern.of(n + 1, rows, columns);
  }

  @Override
  public Evaluator newEvaluator() {
    return this;
  }

  @Override
  public double logDensity(double[] x, double[] gradient) {
    double squares = x[n] * x[n];
    gradient[n] = -x[n];
    for (int i = 0; i < n; i++) {
      double fromMean = x[i] - x[n];
      double fromDatum = x[i] - y[i];
      squares += fromMean * fromMean + fromDatum * fromDatum;
      gradient[i] = -fromMean - fromDatum;
      gradient[n] += fromMean;
    }
    return -squares / 2;
  }

  @Override
  public void negativeHessian(double[] x, double[] values) {
    Arrays.fill(values, 0, n, 2);
    Arrays.fill(values, n, 2 * n + 1, -1);
    values[n] = n + 1;
  }

  @Override
  public void thirdAlong(double[] x, double[] v, double[] result) {
    Arrays.fill(result, 0);
  }

  @Override
  public void thirdAgainst(double[] x, double[] weights, double[] result) {
    Arrays.fill(result, 0);
  }
}
