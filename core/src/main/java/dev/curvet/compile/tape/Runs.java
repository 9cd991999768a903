package dev.curvet.compile.tape;

/**
 * The sweeps over a tape. A long run of one common operation gets a loop of its own, which is
 * several times as fast as deciding each one's kind. The arithmetic is that of {@link Tape}.
 */
final class Runs {
  /** A loop's set-up costs as much as this many decisions. */
  static final int SHORTEST = 8;

  private static final byte MIXED = Byte.MIN_VALUE;

  private final Tape tape;

  // By slot: the bounds and the kind of its run.
  private final int[] starts;
  private final int[] ends;
  private final byte[] kinds;

  Runs(Tape tape) {
    this.tape = tape;
    int size = tape.size();
    starts = new int[size];
    ends = new int[size];
    kinds = new byte[size];
    for (int start = 0, end = 0; start < size; start = end) {
      byte kind = tape.kinds[start];
      while (end < size && tape.kinds[end] == kind) {
        end++;
      }
      for (int i = start; i < end; i++) {
        kinds[i] = end - start >= SHORTEST ? kind : MIXED;
        starts[i] = i > 0 && kinds[i - 1] == kinds[i] ? starts[i - 1] : i;
      }
    }
    for (int i = size - 1; i >= 0; i--) {
      ends[i] = i + 1 < size && starts[i + 1] == starts[i] ? ends[i + 1] : i + 1;
    }
  }

  /** Computes the values of a stretch without blocks, from those before it. */
  void evaluate(double[] z, int from, int to) {
    for (int start = from, end; start < to; start = end) {
      end = Math.min(ends[start], to);
      switch (kinds[start]) {
        case Tape.LINEAR -> sums(z, true, start, end);
        case Tape.MUL, Tape.SQUARE -> products(z, start, end);
        case Tape.INVERSE -> inverses(z, start, end);
        case Tape.SQRT -> roots(z, start, end);
        default -> tape.evaluate(z, start, end);
      }
    }
  }

  /** Computes in {@code t} the first-order change of the values in a stretch. */
  void pushForward(double[] z, double[] t, int from, int to) {
    for (int start = from, end; start < to; start = end) {
      end = Math.min(ends[start], to);
      switch (kinds[start]) {
        case Tape.LINEAR -> sums(t, false, start, end);
        case Tape.MUL -> pushProducts(z, t, start, end);
        default -> tape.pushForward(z, t, start, end);
      }
    }
  }

  /** Adds each slot's adjoint, by the chain rule, to those of its operands. */
  void pullBack(double[] z, double[] adjoint, int from, int to) {
    for (int end = to, start; end > from; end = start) {
      start = Math.max(starts[end - 1], from);
      switch (kinds[start]) {
        case Tape.MUL -> pullProducts(z, adjoint, start, end);
        case Tape.SQUARE, Tape.INVERSE, Tape.EXP, Tape.SQRT -> pullSimple(z, adjoint, start, end);
        default -> tape.pullBack(z, adjoint, start, end);
      }
    }
  }

  private void sums(double[] z, boolean withConstants, int from, int to) {
    for (int i = from; i < to; i++) {
      z[i] = (withConstants ? tape.numbers[i] : 0) + tape.row(i, z);
    }
  }

  private void products(double[] z, int from, int to) {
    int[] a = tape.first;
    int[] b = kinds[from] == Tape.SQUARE ? a : tape.second;
    for (int i = from; i < to; i++) {
      z[i] = z[a[i]] * z[b[i]];
    }
  }

  private void inverses(double[] z, int from, int to) {
    int[] a = tape.first;
    for (int i = from; i < to; i++) {
      z[i] = 1 / z[a[i]];
    }
  }

  private void roots(double[] z, int from, int to) {
    int[] a = tape.first;
    for (int i = from; i < to; i++) {
      z[i] = Math.sqrt(z[a[i]]);
    }
  }

  private void pushProducts(double[] z, double[] t, int from, int to) {
    int[] a = tape.first;
    int[] b = tape.second;
    for (int i = from; i < to; i++) {
      t[i] = t[a[i]] * z[b[i]] + z[a[i]] * t[b[i]];
    }
  }

  private void pullProducts(double[] z, double[] adjoint, int from, int to) {
    int[] a = tape.first;
    int[] b = tape.second;
    for (int i = to - 1; i >= from; i--) {
      double bar = adjoint[i];
      if (bar != 0) {
        int one = a[i];
        int other = b[i];
        adjoint[one] += bar * z[other];
        adjoint[other] += bar * z[one];
      }
    }
  }

  private void pullSimple(double[] z, double[] adjoint, int from, int to) {
    int[] a = tape.first;
    byte kind = kinds[from];
    for (int i = to - 1; i >= from; i--) {
      double bar = adjoint[i];
      if (bar != 0) {
        adjoint[a[i]] += bar * Tape.simpleSlope(kind, z[a[i]], z[i]);
      }
    }
  }
}
