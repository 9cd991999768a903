package dev.curvet.bindings;

import dev.curvet.bindings.generated.Functions;
import dev.curvet.bindings.generated.cs_di_sparse;
import dev.curvet.bindings.internal.Loader;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Orderings, elimination trees and column counts from SuiteSparse.
 *
 * <p>A graph is the full symmetric adjacency of a matrix in compressed columns: the neighbours of
 * {@code j} are {@code indices[pointers[j]]} to {@code indices[pointers[j + 1] - 1]}, in any order,
 * with no diagonal and no repeats. Other input gets an {@link IllegalArgumentException} before any
 * native code sees it. No method changes its arguments, and all may be called from several threads.
 */
public final class SuiteSparse {
  /** The order of A + Aᵀ, as {@code cs_amd} numbers its variants. */
  private static final int FOR_CHOLESKY = 1;

  private static final Object METIS_LOCK = new Object();
  private static final SuiteSparse INSTANCE = new SuiteSparse();

  private SuiteSparse() {}

  /**
   * Returns the library, or nothing if none can be loaded. The first call loads it, and logs one
   * line if the first choice failed.
   *
   * @throws IllegalStateException if {@code curvet.requireNative} is true and the bundled library
   *     is not the one that loaded
   */
  public static Optional<SuiteSparse> load() {
    return Loader.isAvailable() ? Optional.of(INSTANCE) : Optional.empty();
  }

  /** Says in one line which library was loaded, and why any earlier choice was not. */
  public static String status() {
    return Loader.status();
  }

  /** Whether a graph is small enough for SuiteSparse, which indexes its workspace with ints. */
  public boolean accepts(int n, int entries) {
    return Checks.fits(n, entries);
  }

  /**
   * Returns an approximate minimum degree ordering, whose entry k is the variable eliminated k-th.
   *
   * @param constraint null, or a non-negative number for each variable: lower numbers come first
   */
  public int[] order(int n, int[] pointers, int[] indices, int @Nullable [] constraint) {
    Checks.graph(n, pointers, indices);
    int[] sets = constraint == null ? null : Checks.constraintSets(n, constraint);
    if (n == 0) {
      return new int[0];
    }
    try (Arena arena = Arena.ofConfined()) {
      if (sets == null) {
        MemorySegment matrix = matrix(arena, n, pointers, indices);
        return take(Functions.cs_di_amd(FOR_CHOLESKY, matrix), n, "AMD");
      }
      MemorySegment order = arena.allocate(ValueLayout.JAVA_INT, n);
      int status =
          Functions.camd_order(
              n,
              copy(arena, pointers, n + 1),
              copy(arena, indices, pointers[n]),
              order,
              MemorySegment.NULL,
              MemorySegment.NULL,
              copy(arena, sets, n));
      if (status < Functions.CAMD_OK()) {
        throw failure("CAMD", n, status == Functions.CAMD_OUT_OF_MEMORY());
      }
      return order.toArray(ValueLayout.JAVA_INT);
    }
  }

  /** Whether the library offers {@link #nestedDissection}. A system's own libraries do not. */
  public boolean hasNestedDissection() {
    return Loader.symbols().find("curvet_nested_dissection").isPresent();
  }

  /**
   * Returns the nested dissection ordering of CHOLMOD and METIS. Calls run one at a time.
   *
   * @throws UnsupportedOperationException unless {@link #hasNestedDissection}
   */
  public int[] nestedDissection(int n, int[] pointers, int[] indices) {
    if (!hasNestedDissection()) {
      throw new UnsupportedOperationException("No nested dissection with " + status());
    }
    Checks.graph(n, pointers, indices);
    if (n == 0) {
      return new int[0];
    }
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment nativePointers = copy(arena, pointers, n + 1);
      MemorySegment nativeIndices = copy(arena, indices, pointers[n]);
      MemorySegment order = arena.allocate(ValueLayout.JAVA_INT, n);
      int status;
      synchronized (METIS_LOCK) {
        status = Functions.curvet_nested_dissection(n, nativePointers, nativeIndices, order);
      }
      if (status != Functions.CURVET_OK()) {
        throw failure("Nested dissection", n, status == Functions.CURVET_OUT_OF_MEMORY());
      }
      return order.toArray(ValueLayout.JAVA_INT);
    }
  }

  /** Returns each column's parent in the elimination tree, or -1 for a root. */
  public int[] eliminationTree(int n, int[] pointers, int[] indices) {
    Checks.graph(n, pointers, indices);
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment matrix = matrix(arena, n, pointers, indices);
      return take(Functions.cs_di_etree(matrix, 0), n, "The elimination tree");
    }
  }

  /** Returns the nodes of an elimination tree in postorder, lower-numbered siblings first. */
  public int[] postorder(int[] parent) {
    int n = parent.length;
    Checks.tree(n, parent);
    try (Arena arena = Arena.ofConfined()) {
      return take(Functions.cs_di_post(copy(arena, parent, n), n), n, "The postorder");
    }
  }

  /**
   * Returns the number of entries in each column of the Cholesky factor, with the diagonal.
   *
   * @param parent the graph's {@link #eliminationTree}
   * @param postorder a {@link #postorder} of that tree
   */
  public int[] columnCounts(int n, int[] pointers, int[] indices, int[] parent, int[] postorder) {
    Checks.graph(n, pointers, indices);
    Checks.tree(n, parent);
    Checks.postorder(parent, postorder);
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment matrix = matrix(arena, n, pointers, indices);
      MemorySegment counts =
          Functions.cs_di_counts(matrix, copy(arena, parent, n), copy(arena, postorder, n), 0);
      return take(counts, n, "Counting columns");
    }
  }

  /** A pattern in compressed columns: its values stay null. */
  private static MemorySegment matrix(Arena arena, int n, int[] pointers, int[] indices) {
    MemorySegment matrix = cs_di_sparse.allocate(arena);
    cs_di_sparse.nzmax(matrix, pointers[n]);
    cs_di_sparse.m(matrix, n);
    cs_di_sparse.n(matrix, n);
    cs_di_sparse.p(matrix, copy(arena, pointers, n + 1));
    cs_di_sparse.i(matrix, copy(arena, indices, pointers[n]));
    cs_di_sparse.nz(matrix, -1);
    return matrix;
  }

  private static MemorySegment copy(Arena arena, int[] values, int count) {
    return arena.allocateFrom(
        ValueLayout.JAVA_INT, MemorySegment.ofArray(values), ValueLayout.JAVA_INT, 0, count);
  }

  /** Copies and frees an array that CXSparse allocated. With checked input, null means no room. */
  private static int[] take(MemorySegment result, int n, String task) {
    if (result.address() == 0) {
      throw failure(task, n, true);
    }
    try {
      return result.asSlice(0, (long) n * Integer.BYTES).toArray(ValueLayout.JAVA_INT);
    } finally {
      Functions.cs_di_free(result);
    }
  }

  private static IllegalStateException failure(String task, int n, boolean outOfMemory) {
    String cause = outOfMemory ? " ran out of native memory" : " failed";
    return new IllegalStateException(task + cause + " on a graph of " + n + " variables");
  }
}
