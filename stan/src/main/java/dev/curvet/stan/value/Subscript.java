package dev.curvet.stan.value;

import org.jspecify.annotations.Nullable;

/** What selects along one dimension. Its positions count from 1. */
public final class Subscript {
  /** Stands for the end of the dimension. */
  public static final long END = Long.MAX_VALUE;

  private final int from;
  private final long to;
  private final int @Nullable [] list;
  private final boolean single;

  private Subscript(int from, long to, int @Nullable [] list, boolean single) {
    this.from = from;
    this.to = to;
    this.list = list;
    this.single = single;
  }

  /** One position, which drops the dimension. */
  public static Subscript single(int position) {
    return new Subscript(position, position, null, true);
  }

  public static Subscript range(int from, long to) {
    return new Subscript(from, to, null, false);
  }

  public static Subscript list(int[] positions) {
    return new Subscript(0, 0, positions, false);
  }

  /** Returns a position counted from 0, if it lies in a dimension of this size. */
  public static int checked(int position, int size) {
    if (position < 1 || position > size) {
      throw Fault.error(
          "the index "
              + position
              + " is out of range: "
              + (size == 0 ? "the container is empty" : "it must be from 1 to " + size));
    }
    return position - 1;
  }

  boolean isSingle() {
    return single;
  }

  /** Returns the positions, counted from 0. */
  int[] positions(int size) {
    if (list != null) {
      int[] positions = new int[list.length];
      for (int i = 0; i < list.length; i++) {
        positions[i] = checked(list[i], size);
      }
      return positions;
    }
    int last = to == END ? size : (int) to;
    if (last < from) {
      return new int[0];
    }
    int first = checked(from, size);
    int[] positions = new int[checked(last, size) - first + 1];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = first + i;
    }
    return positions;
  }
}
