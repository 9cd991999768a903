package dev.curvet.sparse.symbolic;

/** Permutations of 0 to n − 1, as arrays. */
public final class Permutations {
  private Permutations() {}

  public static int[] identity(int size) {
    int[] order = new int[size];
    for (int k = 0; k < size; k++) {
      order[k] = k;
    }
    return order;
  }

  public static boolean isIdentity(int[] order) {
    for (int k = 0; k < order.length; k++) {
      if (order[k] != k) {
        return false;
      }
    }
    return true;
  }

  static int[] inverse(int[] order) {
    int[] position = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      position[order[k]] = k;
    }
    return position;
  }

  /** Returns 1 for each listed variable and 0 for the others, if none is listed twice. */
  public static int[] members(String what, int[] variables, int size) {
    int[] listed = new int[size];
    for (int k = 0; k < variables.length; k++) {
      int variable = variables[k];
      if (variable < 0 || variable >= size) {
        throw new IllegalArgumentException(
            what + " has " + variable + " at index " + k + ", outside a matrix of size " + size);
      }
      if (listed[variable]++ > 0) {
        throw new IllegalArgumentException(what + " repeats " + variable + " at index " + k);
      }
    }
    return listed;
  }
}
