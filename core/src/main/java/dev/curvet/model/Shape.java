package dev.curvet.model;

/** A named scalar (rank 0), vector or matrix, whose elements are numbered column by column. */
record Shape(String name, int rank, int rows, int columns) {
  Shape {
    if (rows < 0 || columns < 0 || (long) rows * columns > Integer.MAX_VALUE) {
      throw Checks.bad(
          "%s cannot have size %s", name, rank == 2 ? rows + " by " + columns : "" + rows);
    }
  }

  static Shape scalar(String name) {
    return new Shape(name, 0, 1, 1);
  }

  static Shape vector(String name, int length) {
    return new Shape(name, 1, length, 1);
  }

  static Shape matrix(String name, int rows, int columns) {
    return new Shape(name, 2, rows, columns);
  }

  int size() {
    return rows * columns;
  }

  /** Returns an element's column name, in Stan's style. */
  String element(int k) {
    return switch (rank) {
      case 0 -> name;
      case 1 -> name + "." + (k + 1);
      default -> name + "." + (k % rows + 1) + "." + (k / rows + 1);
    };
  }

  /** Returns the element that has this column name, or -1. */
  int indexOf(String element) {
    String[] parts = element.split("\\.", -1);
    if (parts.length != rank + 1) {
      return -1;
    }
    try {
      long row = rank > 0 ? Integer.parseInt(parts[1]) - 1L : 0;
      long column = rank > 1 ? Integer.parseInt(parts[2]) - 1L : 0;
      long k = row + column * rows;
      return k >= 0 && k < size() && element((int) k).equals(element) ? (int) k : -1;
    } catch (NumberFormatException _) {
      return -1;
    }
  }
}
