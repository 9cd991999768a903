package dev.curvet.compile.derivatives;

import dev.curvet.compile.graph.Doubles;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Where in an array each lane of a kernel reads or writes. */
public final class Index {
  private static final int[] NONE = {};

  /** The mean length from which a loop over each stretch beats one over all lanes. */
  private static final int LONG_STRETCH = 8;

  private final int start;
  private final int stride;
  private final int[] places;
  private final int hash;

  /**
   * For each lane, the end of its stretch: lanes at one place, or at consecutive ones. Empty where
   * stretches are short.
   */
  private final int[] ends;

  private Index(int start, int stride, int[] places) {
    this.start = start;
    this.stride = stride;
    this.places = places;
    hash = Arrays.hashCode(places) + 2 * start + stride;
    ends = findEnds(places);
  }

  private static int[] findEnds(int[] places) {
    int[] ends = new int[places.length];
    int stretches = 0;
    for (int first = 0, end; first < places.length; first = end, stretches++) {
      end = first + 1;
      int step = end < places.length && places[end] == places[first] ? 0 : 1;
      while (end < places.length && places[end] - places[end - 1] == step) {
        end++;
      }
      Arrays.fill(ends, first, end, end);
    }
    return stretches <= places.length / LONG_STRETCH ? ends : NONE;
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
    if (ends.length == 0) {
      for (int i = from; i < to; i++) {
        buffer[shift + i] = source[at[i]];
      }
      return;
    }
    for (int i = from, end; i < to; i = end) {
      end = Math.min(ends[i], to);
      if (at[i] == at[end - 1]) {
        Arrays.fill(buffer, shift + i, shift + end, source[at[i]]);
      } else {
        System.arraycopy(source, at[i], buffer, shift + i, end - i);
      }
    }
  }

  /** For an irregular index: {@code target[at(i)] += buffer[offset + i - from]}. */
  public void scatter(double[] target, int from, int to, double[] buffer, int offset) {
    int[] at = places;
    int shift = offset - from;
    if (ends.length == 0) {
      for (int i = from; i < to; i++) {
        target[at[i]] += buffer[shift + i];
      }
      return;
    }
    for (int i = from, end; i < to; i = end) {
      end = Math.min(ends[i], to);
      if (at[i] == at[end - 1]) {
        target[at[i]] += sum(buffer, shift + i, shift + end);
      } else {
        Doubles.addTo(buffer, shift + i, target, at[i], end - i);
      }
    }
  }

  /** Adds in fours, so that few additions wait for the one before. */
  private static double sum(double[] values, int from, int to) {
    double sum = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      sum += (values[i] + values[i + 1]) + (values[i + 2] + values[i + 3]);
    }
    for (; i < to; i++) {
      sum += values[i];
    }
    return sum;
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
