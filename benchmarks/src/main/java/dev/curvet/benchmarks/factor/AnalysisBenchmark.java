package dev.curvet.benchmarks.factor;

import dev.curvet.sparse.Analysis;
import dev.curvet.sparse.Backend;
import dev.curvet.sparse.Ordering;
import dev.curvet.sparse.Pattern;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A whole analysis with the minimum degree ordering, on one back end. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class AnalysisBenchmark {
  @Param({"cev-arrow", "1138_bus", "bcsstk16", "grid-300x300", "grid-30x30x30"})
  public String matrix;

  @Param({"NATIVE", "JAVA"})
  public Backend backend;

  private Pattern pattern;

  @Setup
  public void prepare() throws IOException {
    pattern = Matrices.named(matrix).pattern();
  }

  @Benchmark
  public Analysis run() {
    return analyse(pattern, backend);
  }

  static Analysis analyse(Pattern pattern, Backend backend) {
    return Analysis.builder(pattern).ordering(Ordering.AMD).backend(backend).build();
  }
}
