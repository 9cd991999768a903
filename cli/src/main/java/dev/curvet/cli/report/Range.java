package dev.curvet.cli.report;

import java.util.stream.DoubleStream;

/** The extent of an axis. It is never empty. */
record Range(double low, double high) {
  /** Returns the range of the finite values. */
  static Range of(double[]... series) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double[] values : series) {
      for (double value : values) {
        if (Double.isFinite(value)) {
          low = Math.min(low, value);
          high = Math.max(high, value);
        }
      }
    }
    if (low > high || !Double.isFinite(high - low)) {
      return new Range(0, 1);
    }
    if (high - low <= 1e-12 * Math.abs(high) + 1e-300) {
      double half = Math.max(1e-3 * Math.abs(low), 0.5);
      return new Range(low - half, high + half);
    }
    return new Range(low, high);
  }

  /** Leaves a margin, so that no mark touches the frame. */
  Range padded() {
    double margin = 0.04 * (high - low);
    return new Range(low - margin, high + margin);
  }

  double fraction(double value) {
    return (value - low) / (high - low);
  }

  /** Returns a round step that cuts the range into about this many parts. */
  double step(int parts) {
    double rough = (high - low) / parts;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double ratio = rough / power;
    return power * (ratio < 1.5 ? 1 : ratio < 3.2 ? 2 : ratio < 7 ? 5 : 10);
  }

  double[] ticks(double step) {
    double first = Math.ceil(low / step);
    int count = (int) Math.clamp(Math.floor(high / step + 1e-9) - first + 1, 0, 50);
    return DoubleStream.iterate(first, k -> k + 1).limit(count).map(k -> k * step).toArray();
  }
}
