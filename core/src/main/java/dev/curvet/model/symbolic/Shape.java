package dev.curvet.model.symbolic;

import java.util.Arrays;
import java.util.stream.Collectors;

/** A named array of any rank, whose elements are numbered with the first index fastest. */
public final class Shape {
  /** Less than any element takes, with its objects, nodes and columns. */
  private static final int LEAST_BYTES_PER_ELEMENT = 100;

  private final String name;
  private final int[] extents;
  private final int size;

  private Shape(String name, int[] extents) {
    this.name = name;
    this.extents = extents;
    double product = 1;
    for (int extent : extents) {
      product = extent < 0 ? Double.NaN : product * extent;
    }
    if (!(product <= Integer.MAX_VALUE)) {
      throw Checks.bad("%s cannot have size %s", name, extentsInWords());
    }
    long heap = Runtime.getRuntime().maxMemory();
    if (product * LEAST_BYTES_PER_ELEMENT > (double) heap) {
      throw Checks.bad(
          "%s cannot have size %s: that needs over %.1f GB of memory, and the heap has %.1f GB."
              + " Check the data that give its size",
          name, extentsInWords(), product * LEAST_BYTES_PER_ELEMENT / 1e9, (double) heap / 1e9);
    }
    size = (int) product;
  }

  /** Returns a shape; with no extents, that of a scalar. */
  public static Shape of(String name, int... extents) {
    return new Shape(name, extents.clone());
  }

  public String name() {
    return name;
  }

  public int rank() {
    return extents.length;
  }

  public int extent(int axis) {
    return extents[axis];
  }

  /** Returns the first extent, or 1 for a scalar. */
  public int rows() {
    return extents.length > 0 ? extents[0] : 1;
  }

  /** Returns the second extent, or 1 for a scalar or a vector. */
  public int columns() {
    return extents.length > 1 ? extents[1] : 1;
  }

  public int size() {
    return size;
  }

  /** Returns the shape of the axes from {@code from} up to {@code to}, under another name. */
  public Shape axes(String newName, int from, int to) {
    return new Shape(newName, Arrays.copyOfRange(extents, from, to));
  }

  /** Returns an element's column name, in Stan's style. */
  public String element(int k) {
    var text = new StringBuilder(name);
    int rest = k;
    for (int extent : extents) {
      text.append('.').append(rest % extent + 1);
      rest /= extent;
    }
    return text.toString();
  }

  /** Returns the element that has this column name, or -1. */
  public int indexOf(String element) {
    String[] parts = element.split("\\.", -1);
    if (parts.length <= rank()) {
      return -1;
    }
    try {
      long k = 0;
      for (int axis = rank() - 1; axis >= 0; axis--) {
        k = k * extents[axis] + Integer.parseInt(parts[parts.length - rank() + axis]) - 1;
      }
      return k >= 0 && k < size && element((int) k).equals(element) ? (int) k : -1;
    } catch (NumberFormatException _) {
      return -1;
    }
  }

  @Override
  public String toString() {
    if (rank() == 1) {
      return name + (name.contains(" ") ? "" : ",") + " of length " + size;
    }
    return rank() == 0 ? name : name + " (" + extentsInWords() + ")";
  }

  private String extentsInWords() {
    return Arrays.stream(extents).mapToObj(Integer::toString).collect(Collectors.joining(" by "));
  }
}
