package dev.curvet.benchmarks.factor;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;
import java.util.Objects;
import org.ejml.data.DMatrixSparseCSC;

/** The system's CSparse and CHOLMOD, called through peers.c. A JVM holds one matrix at a time. */
final class NativePeer {
  /** The property that names the compiled library. */
  static final String LIBRARY = "curvet.peers";

  private final SymbolLookup library;
  private final MethodHandle factor;

  NativePeer(Path file) {
    library = SymbolLookup.libraryLookup(file, Arena.global());
    factor = function("peer_factor", FunctionDescriptor.of(JAVA_INT));
  }

  /** Compiles peers.c to the given file. */
  static void compile(Path file) throws IOException, InterruptedException {
    Process compiler =
        new ProcessBuilder(
                "cc",
                "-O2",
                "-shared",
                "-fPIC",
                "-I/usr/include/suitesparse",
                "-xc",
                "-",
                "-o",
                file.toString(),
                "-lopenblas",
                "-lcholmod",
                "-lcxsparse",
                "-lm")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (InputStream source =
            Objects.requireNonNull(NativePeer.class.getResourceAsStream("peers.c"));
        OutputStream in = compiler.getOutputStream()) {
      source.transferTo(in);
    }
    if (compiler.waitFor() != 0) {
      throw new IOException("the peers need a C compiler, libsuitesparse-dev and libopenblas-dev");
    }
  }

  /** Returns the name of the kernels that OpenBLAS chose. */
  String blasKernels() throws Throwable {
    var name =
        (MemorySegment) function("blas_kernels", FunctionDescriptor.of(ADDRESS)).invokeExact();
    return name.reinterpret(64).getString(0);
  }

  /** Analyses a matrix for cs_chol (0), simplicial CHOLMOD (1) or supernodal CHOLMOD (2). */
  void analyse(int mode, DMatrixSparseCSC matrix) throws Throwable {
    var signature = FunctionDescriptor.of(JAVA_INT, JAVA_INT, JAVA_INT, ADDRESS, ADDRESS, ADDRESS);
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment starts = arena.allocateFrom(JAVA_INT, matrix.col_idx);
      MemorySegment rows = arena.allocateFrom(JAVA_INT, matrix.nz_rows);
      MemorySegment values = arena.allocateFrom(JAVA_DOUBLE, matrix.nz_values);
      MethodHandle analyse = function("peer_analyse", signature);
      check((int) analyse.invokeExact(mode, matrix.numCols, starts, rows, values));
    }
  }

  void factor() throws Throwable {
    check((int) factor.invokeExact());
  }

  double logDeterminant() throws Throwable {
    return (double)
        function("peer_log_determinant", FunctionDescriptor.of(JAVA_DOUBLE)).invokeExact();
  }

  private static void check(int succeeded) {
    if (succeeded == 0) {
      throw new IllegalStateException("the native peer failed");
    }
  }

  private MethodHandle function(String name, FunctionDescriptor signature) {
    return Linker.nativeLinker().downcallHandle(library.findOrThrow(name), signature);
  }
}
