package dev.curvet.compile.graph;

import java.util.Arrays;

/** A growing list of doubles, which also serves as a stack. */
public final class Doubles {
  private double[] items = new double[8];
  private int size;

  public void add(double item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, size + size / 2);
    }
    items[size++] = item;
  }

  public double get(int index) {
    return items[index];
  }

  public double pop() {
    return items[--size];
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  public double[] toArray() {
    return Arrays.copyOf(items, size);
  }

  /** Adds a range of one array to a range of another. */
  public static void addTo(double[] source, int from, double[] target, int to, int count) {
    for (int k = 0; k < count; k++) {
      target[to + k] += source[from + k];
    }
  }
}
