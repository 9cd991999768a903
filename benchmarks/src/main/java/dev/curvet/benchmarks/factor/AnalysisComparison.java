package dev.curvet.benchmarks.factor;

import dev.curvet.sparse.Backend;
import dev.curvet.sparse.Pattern;
import java.io.IOException;
import java.util.Locale;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Prints the fill and the time of the Java analysis beside the native one's. */
public final class AnalysisComparison {
  private AnalysisComparison() {}

  public static void main(String[] names)
      throws IOException, NoSuchFieldException, RunnerException {
    Param defaults = AnalysisBenchmark.class.getField("matrix").getAnnotation(Param.class);
    System.out.printf(
        Locale.ROOT,
        "%-24s%14s%14s%8s%14s%14s%8s%n",
        "matrix",
        "native nnz(L)",
        "Java nnz(L)",
        "ratio",
        "native us",
        "Java us",
        "ratio");
    for (String name : names.length == 0 ? defaults.value() : names) {
      Pattern pattern = Matrices.named(name).pattern();
      long nativeFill = AnalysisBenchmark.analyse(pattern, Backend.NATIVE).factorEntries();
      long javaFill = AnalysisBenchmark.analyse(pattern, Backend.JAVA).factorEntries();
      double nativeTime = medianMicroseconds(name, Backend.NATIVE);
      double javaTime = medianMicroseconds(name, Backend.JAVA);
      System.out.printf(
          Locale.ROOT,
          "%-24s%14d%14d%8.3f%14.0f%14.0f%8.2f%n",
          name,
          nativeFill,
          javaFill,
          (double) javaFill / nativeFill,
          nativeTime,
          javaTime,
          javaTime / nativeTime);
    }
  }

  private static double medianMicroseconds(String name, Backend backend) throws RunnerException {
    var options = new OptionsBuilder().include(AnalysisBenchmark.class.getName());
    options.param("matrix", name).param("backend", backend.name()).forks(1);
    options.warmupIterations(1).warmupTime(TimeValue.seconds(2));
    options.measurementIterations(5).measurementTime(TimeValue.milliseconds(200));
    options.shouldFailOnError(true).verbosity(VerboseMode.SILENT);
    return new Runner(options.build())
        .runSingle()
        .getPrimaryResult()
        .getStatistics()
        .getPercentile(50);
  }
}
