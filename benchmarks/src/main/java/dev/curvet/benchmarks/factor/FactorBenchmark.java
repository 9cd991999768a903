package dev.curvet.benchmarks.factor;

import dev.curvet.sparse.Analysis;
import dev.curvet.sparse.ModifiedLdl;
import dev.curvet.sparse.Pattern;
import dev.curvet.sparse.SymmetricMatrix;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * One repeated numeric operation on one matrix. Every peer gets the matrix already permuted to
 * Curvet's order, keeps its symbolic analysis, and must find Curvet's log determinant.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class FactorBenchmark {
  /** What is timed. */
  public enum Task {
    CURVET,
    CHOLMOD_SIMPLICIAL,
    CHOLMOD_SUPERNODAL,
    CS_CHOL,
    EJML,
    /** The gradient of the log determinant: the sweep that the samplers run. */
    GRADIENT,
    /** The adjoint of any function of L and D. */
    ADJOINT
  }

  private interface Work {
    void run() throws Throwable;
  }

  private interface Result {
    double logDeterminant() throws Throwable;
  }

  @Param({"cev-arrow", "1138_bus", "bcsstk16", "grid-300x300", "grid-30x30x30"})
  public String matrix;

  @Param public Task task;

  private Work work;
  private Result result;
  private double expected;

  @Setup
  public void prepare() throws Throwable {
    SymmetricMatrix a = Matrices.named(matrix);
    Analysis analysis = Analysis.builder(a.pattern()).build();
    ModifiedLdl ldl = analysis.newFactor();
    double[] values = a.values();
    double[] gradient = new double[values.length];
    ldl.factor(values);
    expected = ldl.logDeterminant();
    result = ldl::logDeterminant;
    work =
        switch (task) {
          case CURVET -> () -> ldl.factor(values);
          case GRADIENT -> () -> ldl.logDeterminantGradient(gradient);
          case ADJOINT -> {
            double[] ofLower = new double[(int) analysis.factorEntries()];
            Arrays.fill(ofLower, 1);
            double[] ofPivots = ldl.pivots();
            yield () -> ldl.adjoint(ofLower, ofPivots, gradient);
          }
          case EJML -> ejml(permuted(a, analysis.order()));
          case CS_CHOL -> peer(0, permuted(a, analysis.order()));
          case CHOLMOD_SIMPLICIAL -> peer(1, permuted(a, analysis.order()));
          case CHOLMOD_SUPERNODAL -> peer(2, permuted(a, analysis.order()));
        };
  }

  @Benchmark
  public void run() throws Throwable {
    work.run();
  }

  @TearDown
  public void checkTheAnswer() throws Throwable {
    double found = result.logDeterminant();
    if (!(Math.abs(found - expected) <= 1e-9 * Math.abs(expected))) {
      throw new IllegalStateException(task + " found " + found + " in place of " + expected);
    }
  }

  private Work ejml(DMatrixSparseCSC a) {
    var cholesky = new CholeskyUpLooking_DSCC();
    cholesky.decompose(a);
    cholesky.setStructureLocked(true);
    result =
        () -> {
          DMatrixSparseCSC l = cholesky.getL();
          return IntStream.range(0, a.numCols).mapToDouble(j -> 2 * Math.log(l.get(j, j))).sum();
        };
    return () -> cholesky.decompose(a);
  }

  private Work peer(int mode, DMatrixSparseCSC a) throws Throwable {
    var peer =
        new NativePeer(Path.of(Objects.requireNonNull(System.getProperty(NativePeer.LIBRARY))));
    peer.analyse(mode, a);
    result = peer::logDeterminant;
    return peer::factor;
  }

  private static DMatrixSparseCSC permuted(SymmetricMatrix a, int[] order) {
    Pattern pattern = a.pattern();
    int[] position = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      position[order[k]] = k;
    }
    int[] rows = new int[pattern.entryCount()];
    int[] columns = new int[rows.length];
    Arrays.setAll(rows, e -> position[pattern.row(e)]);
    Arrays.setAll(columns, e -> position[pattern.column(e)]);
    return SymmetricMatrix.of(Pattern.of(order.length, rows, columns), a.values()).toEjml();
  }
}
