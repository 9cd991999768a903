package dev.curvet.compile;

import java.util.Arrays;

/** A growing list of doubles, which also serves as a stack. */
final class Doubles {
  private double[] items = new double[8];
  private int size;

  void add(double item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, size + size / 2);
    }
    items[size++] = item;
  }

  double get(int index) {
    return items[index];
  }

  double pop() {
    return items[--size];
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }

  double[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
