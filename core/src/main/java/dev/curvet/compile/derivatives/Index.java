package dev.curvet.compile.derivatives;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Where in an array each lane of a kernel reads or writes. */
public final class Index {
  private static final int[] NONE = {};

  private final int start;
  private final int stride;
  private final int[] places;
  private final int hash;

  private Index(int start, int stride, int[] places) {
    this.start = start;
    this.stride = stride;
    this.places = places;
    hash = Arrays.hashCode(places) + 2 * start + stride;
  }

  /** Every lane at one place. */
  public static Index uniform(int place) {
    return new Index(place, 0, NONE);
  }

  /** Lane i at {@code start + i}. */
  public static Index run(int start) {
    return new Index(start, 1, NONE);
  }

  /** Returns the simplest index that puts lane i at {@code place(i)}. */
  public static Index of(int lanes, IntUnaryOperator place) {
    int[] places = new int[lanes];
    Arrays.setAll(places, place);
    int stride = lanes == 1 ? 0 : places[1] - places[0];
    boolean regular = stride == 0 || stride == 1;
    for (int i = 2; i < lanes && regular; i++) {
      regular = places[i] - places[i - 1] == stride;
    }
    return regular ? new Index(places[0], stride, NONE) : new Index(places[0], -1, places);
  }

  public boolean isUniform() {
    return stride == 0;
  }

  public boolean isRun() {
    return stride == 1;
  }

  public boolean isIrregular() {
    return stride < 0;
  }

  public int at(int lane) {
    return isIrregular() ? places[lane] : start + stride * lane;
  }

  public int least() {
    return Arrays.stream(places).min().orElse(start);
  }

  /** For an irregular index: {@code buffer[offset + i - from] = source[at(i)]}. */
  public void gather(double[] source, int from, int to, double[] buffer, int offset) {
    int[] at = places;
    int shift = offset - from;
    for (int i = from; i < to; i++) {
      buffer[shift + i] = source[at[i]];
    }
  }

  /** For an irregular index: {@code target[at(i)] += buffer[offset + i - from]}. */
  public void scatter(double[] target, int from, int to, double[] buffer, int offset) {
    int[] at = places;
    int shift = offset - from;
    for (int i = from; i < to; i++) {
      target[at[i]] += buffer[shift + i];
    }
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Index that
        && start == that.start
        && stride == that.stride
        && Arrays.equals(places, that.places);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
