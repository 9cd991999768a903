package dev.curvet.target.internal;

import dev.curvet.sparse.Pattern;
import dev.curvet.target.Evaluator;
import java.util.Arrays;
import java.util.BitSet;

/** Gives a hand-written evaluator the partial kernels, by way of its whole Hessian. */
public final class GenericKernels implements Kernels {
  private final Evaluator inner;
  private final Pattern pattern;
  private final double[] buffer;

  /** Wraps an evaluator of this pattern. Arrays of entries then follow {@link #withDiagonal}. */
  public GenericKernels(Evaluator inner, Pattern pattern) {
    this.inner = inner;
    this.pattern = pattern;
    buffer = new double[pattern.entryCount()];
  }

  /** Returns the pattern with any diagonal entries that it lacks appended. */
  public static Pattern withDiagonal(Pattern pattern) {
    int count = pattern.entryCount();
    var listed = new BitSet(pattern.size());
    for (int k = 0; k < count; k++) {
      if (pattern.row(k) == pattern.column(k)) {
        listed.set(pattern.row(k));
      }
    }
    if (listed.cardinality() == pattern.size()) {
      return pattern;
    }
    int[] rows = new int[count + pattern.size() - listed.cardinality()];
    int[] columns = new int[rows.length];
    int missing = -1;
    for (int k = 0; k < rows.length; k++) {
      missing = k < count ? -1 : listed.nextClearBit(missing + 1);
      rows[k] = k < count ? pattern.row(k) : missing;
      columns[k] = k < count ? pattern.column(k) : missing;
    }
    return Pattern.of(pattern.size(), rows, columns);
  }

  @Override
  public double logDensity(double[] x, double[] gradient) {
    return inner.logDensity(x, gradient);
  }

  @Override
  public void negativeHessian(double[] x, double[] values) {
    inner.negativeHessian(x, buffer);
    System.arraycopy(buffer, 0, values, 0, buffer.length);
    Arrays.fill(values, buffer.length, values.length, 0);
  }

  @Override
  public void thirdAlong(double[] x, double[] v, double[] result) {
    inner.thirdAlong(x, v, result);
  }

  @Override
  public void thirdAgainst(double[] x, double[] weights, double[] result) {
    System.arraycopy(weights, 0, buffer, 0, buffer.length);
    inner.thirdAgainst(x, buffer, result);
  }

  @Override
  public void record(double[] x, double[] row) {
    inner.record(x, row);
  }

  @Override
  public double latentNewton(double[] x, double[] gradient, double[] values) {
    negativeHessian(x, values);
    return logDensity(x, gradient);
  }

  @Override
  public void hessianTimes(double[] x, double[] v, double[] result) {
    inner.negativeHessian(x, buffer);
    Arrays.fill(result, 0);
    for (int k = 0; k < buffer.length; k++) {
      int row = pattern.row(k);
      int column = pattern.column(k);
      result[row] += buffer[k] * v[column];
      if (row != column) {
        result[column] += buffer[k] * v[row];
      }
    }
  }

  @Override
  public void latentThirdAgainst(double[] x, double[] weights, double[] result) {
    thirdAgainst(x, weights, result);
  }

  @Override
  public double cost(Call call) {
    // Nothing is known of the code, so assume that each call visits each entry.
    return (call == Call.GRADIENT ? 3.0 : 6.0) * (buffer.length + pattern.size());
  }
}
