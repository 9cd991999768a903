package dev.curvet.draws;

import java.util.Map;

/** The rows of one chain, wherever they are kept. Columns are always asked for in rising order. */
interface StoredChain {
  int length();

  Map<String, String> settings();

  /** Hands over these columns of every row. */
  void scan(int[] columns, Sink sink);

  /** Returns a reader for a series of scans that move left to right, over every stride-th row. */
  Sweep sweep(int stride);

  /** Receives rows in an array that is reused. */
  interface Sink {
    void accept(int draw, double[] values);
  }

  /** Scans whose columns all lie to the right of those before. */
  interface Sweep {
    void scan(int[] columns, Sink sink);
  }
}
