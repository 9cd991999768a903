package dev.curvet.compile.tape;

import dev.curvet.compile.bytecode.Banks;
import dev.curvet.compile.bytecode.Routine;
import dev.curvet.compile.bytecode.RoutineBuilder;
import dev.curvet.compile.bytecode.RoutineBuilder.Addition;
import dev.curvet.compile.derivatives.Bank;
import dev.curvet.compile.derivatives.Expr;
import dev.curvet.compile.derivatives.Index;
import dev.curvet.compile.derivatives.Simplifier;
import dev.curvet.compile.graph.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A dense matrix in panels of eight columns, and its products with one vector or three at once.
 *
 * <p>Each vector holds both sides of a product: an element at each column's slot, and a run with
 * one for each row. All panels share their code, and three vectors share each load of a panel.
 */
final class Panels {
  /** Vectors in a batch: with a panel's columns, as many sums as the registers hold. */
  static final int BATCH = 3;

  private static final int WIDTH = 8;
  private static final Bank[] VECTORS = {Bank.X, Bank.U, Bank.V};

  private final int start;
  private final int rows;
  private final int[] slots;
  private final double[][] panels;

  // By panel: outside these rows it is zero, as where several predictors have their own columns.
  private final int[] firstRows;
  private final int[] endRows;

  /** By {@link #routine}'s arguments. */
  private final List<Lazy<Routine>> routines = new ArrayList<>();

  /** Makes a matrix of zeros, whose rows lie from {@code start} and columns at {@code slots}. */
  Panels(int start, int rows, int[] slots) {
    this.start = start;
    this.rows = padded(rows);
    this.slots = slots;
    panels = new double[Math.ceilDiv(slots.length, WIDTH)][];
    Arrays.setAll(panels, p -> new double[Math.multiplyExact(width(p), Bank.columnStride(rows))]);
    firstRows = new int[panels.length];
    endRows = new int[panels.length];
    Arrays.fill(firstRows, this.rows);
    for (int kind = 0; kind < 8; kind++) {
      int width = (kind & 1) == 0 ? WIDTH : slots.length % WIDTH;
      int vectors = (kind & 2) == 0 ? 1 : BATCH;
      boolean transposed = (kind & 4) != 0;
      routines.add(
          new Lazy<>(() -> transposed ? transposed(width, vectors) : product(width, vectors)));
    }
  }

  /**
   * Returns the length of the rows' run. Rows of zeros fill the last vector, to spare a scalar
   * tail.
   */
  static int padded(int rows) {
    return (rows + 7) & ~7;
  }

  void add(int row, int column, double value) {
    panels[column / WIDTH][column % WIDTH * Bank.columnStride(rows) + row] += value;
    firstRows[column / WIDTH] = Math.min(firstRows[column / WIDTH], row & ~7);
    endRows[column / WIDTH] = Math.max(endRows[column / WIDTH], padded(row + 1));
  }

  long size() {
    long size = 0;
    for (int p = 0; p < panels.length; p++) {
      size += (long) width(p) * (endRows[p] - firstRows[p]);
    }
    return size;
  }

  /** Adds the product to each vector's rows. There is one vector, or a batch. */
  void addProduct(double[][] vectors, Banks frame) {
    double[] factors = frame.scratch(Bank.WEIGHTS, WIDTH * BATCH);
    for (int p = 0; p < panels.length; p++) {
      boolean zero = true;
      for (int j = 0; j < vectors.length; j++) {
        for (int c = 0; c < width(p); c++) {
          factors[j * WIDTH + c] = vectors[j][slots[p * WIDTH + c]];
          zero &= factors[j * WIDTH + c] == 0;
        }
      }
      if (!zero) {
        run(p, vectors, false, frame);
      }
    }
  }

  /**
   * Adds the transposed product to each vector's columns. A panel is left out if for each of its
   * slots {@code lastNeeded}, where it is that long, is less than {@code now}.
   */
  void addTransposed(double[][] vectors, int[] lastNeeded, int now, Banks frame) {
    double[] sums = frame.scratch(Bank.RESULT, WIDTH * BATCH);
    // Backwards, to start with the panels that the product left in the cache.
    for (int p = panels.length - 1; p >= 0; p--) {
      boolean needed = false;
      for (int c = 0; c < width(p); c++) {
        int slot = slots[p * WIDTH + c];
        needed |= slot >= lastNeeded.length || lastNeeded[slot] >= now;
      }
      if (!needed) {
        continue;
      }
      Arrays.fill(sums, 0);
      run(p, vectors, true, frame);
      for (int j = 0; j < vectors.length; j++) {
        for (int c = 0; c < width(p); c++) {
          vectors[j][slots[p * WIDTH + c]] += sums[j * WIDTH + c];
        }
      }
    }
  }

  private int width(int panel) {
    return Math.min(WIDTH, slots.length - panel * WIDTH);
  }

  private void run(int panel, double[][] vectors, boolean transposed, Banks frame) {
    for (int j = 0; j < vectors.length; j++) {
      frame.set(VECTORS[j], vectors[j]);
    }
    frame.set(Bank.DATA, panels[panel]);
    routine(width(panel) < WIDTH, vectors.length > 1, transposed)
        .run(frame, firstRows[panel], endRows[panel]);
  }

  private Routine routine(boolean narrow, boolean batch, boolean transposed) {
    return routines.get((narrow ? 1 : 0) | (batch ? 2 : 0) | (transposed ? 4 : 0)).get();
  }

  private Routine product(int width, int vectors) {
    var simplifier = new Simplifier();
    var outputs = new ArrayList<Addition>();
    for (int j = 0; j < vectors; j++) {
      Expr sum = simplifier.zero;
      for (int c = 0; c < width; c++) {
        Expr factor = simplifier.load(Bank.WEIGHTS, Index.uniform(j * WIDTH + c));
        sum = simplifier.add(sum, simplifier.multiply(factor, column(simplifier, c)));
      }
      outputs.add(new Addition(VECTORS[j], Index.run(start), sum));
    }
    return RoutineBuilder.build(simplifier, rows, outputs, (_, _) -> false);
  }

  private Routine transposed(int width, int vectors) {
    var simplifier = new Simplifier();
    var outputs = new ArrayList<Addition>();
    for (int c = 0; c < width; c++) {
      for (int j = 0; j < vectors; j++) {
        Expr share =
            simplifier.multiply(
                simplifier.load(VECTORS[j], Index.run(start)), column(simplifier, c));
        outputs.add(new Addition(Bank.RESULT, Index.uniform(j * WIDTH + c), share));
      }
    }
    return RoutineBuilder.build(simplifier, rows, outputs, (_, _) -> false);
  }

  private Expr column(Simplifier simplifier, int c) {
    return simplifier.load(Bank.DATA, Index.run(c * Bank.columnStride(rows)));
  }
}
