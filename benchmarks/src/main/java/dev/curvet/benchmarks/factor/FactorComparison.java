package dev.curvet.benchmarks.factor;

import dev.curvet.benchmarks.factor.FactorBenchmark.Task;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs {@link FactorBenchmark} on the named matrices, or on all, and prints times and ratios. */
public final class FactorComparison {
  private FactorComparison() {}

  public static void main(String[] arguments) throws Throwable {
    String[] matrices =
        arguments.length > 0
            ? arguments
            : FactorBenchmark.class.getField("matrix").getAnnotation(Param.class).value();
    for (String matrix : matrices) {
      Matrices.named(matrix); // Missing data should stop the run now, and not minutes into it.
    }
    if (!"1".equals(System.getenv("OPENBLAS_NUM_THREADS"))
        || !"1".equals(System.getenv("OMP_THREAD_LIMIT"))) {
      System.exit(relaunchOnOneThread(arguments));
    }
    Path library = Files.createTempFile("curvet-peers", ".so");
    try {
      NativePeer.compile(library);
      List<String> rows = new ArrayList<>();
      List<String> ratios = new ArrayList<>();
      for (String matrix : matrices) {
        System.err.println("Timing " + matrix);
        ratios.add(compare(matrix, library, rows));
      }
      System.out.println("OpenBLAS kernels: " + new NativePeer(library).blasKernels());
      System.out.println("Median microseconds; the peers get Curvet's ordering");
      System.out.printf(
          Locale.ROOT,
          "%-14s" + "%12s".repeat(7) + "%n",
          "matrix",
          "Curvet",
          "CHOLMOD sim",
          "CHOLMOD sup",
          "cs_chol",
          "EJML",
          "gradient",
          "adjoint");
      rows.forEach(System.out::println);
      System.out.printf(
          Locale.ROOT,
          "%n%-14s" + "%17s".repeat(5) + "%n",
          "ratio of times",
          "Curvet/EJML",
          "Curvet/cs_chol",
          "Curvet/CHOLMOD",
          "gradient/Curvet",
          "adjoint/Curvet");
      ratios.forEach(System.out::println);
    } finally {
      Files.delete(library);
    }
  }

  /** OpenBLAS and CHOLMOD's OpenMP read their thread counts from the environment alone. */
  private static int relaunchOnOneThread(String[] arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), FactorComparison.class.getName()));
    command.addAll(List.of(arguments));
    var process = new ProcessBuilder(command).inheritIO();
    process.environment().put("OPENBLAS_NUM_THREADS", "1");
    process.environment().put("OMP_THREAD_LIMIT", "1");
    return process.start().waitFor();
  }

  /** Adds a row of times, and returns the row of ratios. */
  private static String compare(String matrix, Path library, List<String> rows)
      throws RunnerException {
    Map<Task, Double> times = new EnumMap<>(Task.class);
    var row = new StringBuilder(String.format(Locale.ROOT, "%-14s", matrix));
    for (Task task : Task.values()) {
      double time = time(matrix, task, library);
      times.put(task, time);
      row.append(String.format(Locale.ROOT, "%12.1f", time));
    }
    rows.add(row.toString());
    ToDoubleFunction<Task> of = task -> Objects.requireNonNull(times.get(task));
    double curvet = of.applyAsDouble(Task.CURVET);
    double cholmod =
        Math.min(
            of.applyAsDouble(Task.CHOLMOD_SIMPLICIAL), of.applyAsDouble(Task.CHOLMOD_SUPERNODAL));
    return String.format(
        Locale.ROOT,
        "%-14s" + "%17.2f".repeat(5),
        matrix,
        curvet / of.applyAsDouble(Task.EJML),
        curvet / of.applyAsDouble(Task.CS_CHOL),
        curvet / cholmod,
        of.applyAsDouble(Task.GRADIENT) / curvet,
        of.applyAsDouble(Task.ADJOINT) / curvet);
  }

  private static double time(String matrix, Task task, Path library) throws RunnerException {
    boolean compiled = task.name().startsWith("CHOLMOD") || task == Task.CS_CHOL;
    var options =
        new OptionsBuilder()
            .include(FactorBenchmark.class.getName())
            .param("matrix", matrix)
            .param("task", task.name())
            .jvmArgsAppend("-D" + NativePeer.LIBRARY + "=" + library)
            .forks(1)
            .warmupIterations(1)
            .warmupTime(TimeValue.milliseconds(compiled ? 300 : 2000))
            .measurementIterations(5)
            .measurementTime(TimeValue.milliseconds(250))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    return new Runner(options).runSingle().getPrimaryResult().getStatistics().getPercentile(50);
  }
}
