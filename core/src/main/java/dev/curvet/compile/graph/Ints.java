package dev.curvet.compile.graph;

import java.util.Arrays;

/** A growing list of ints, which also serves as a stack and, once filled, as a map's key. */
public final class Ints {
  private int[] items;
  private int size;

  public Ints() {
    items = new int[8];
  }

  /** Wraps an array without copying it. */
  public Ints(int[] items) {
    this.items = items;
    size = items.length;
  }

  public void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, size + size / 2 + 8);
    }
    items[size++] = item;
  }

  public int get(int index) {
    return items[index];
  }

  public int pop() {
    return items[--size];
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Ints that && Arrays.equals(items, 0, size, that.items, 0, that.size);
  }

  @Override
  public int hashCode() {
    int hash = size;
    for (int i = 0; i < size; i++) {
      hash = hash * 0x01000193 + items[i];
    }
    return hash;
  }
}
