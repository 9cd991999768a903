package dev.curvet.benchmarks.stan;

import dev.curvet.cli.data.DataFiles;
import dev.curvet.draws.Draws;
import dev.curvet.examples.Examples;
import dev.curvet.model.Data;
import dev.curvet.sampling.ChainReport;
import dev.curvet.sampling.Fit;
import dev.curvet.sampling.Sampler;
import dev.curvet.target.Target;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** One chain of Curvet's default method in a new JVM: first cold, and then again JIT-warm. */
public final class CurvetRun {
  private CurvetRun() {}

  /** Starts the JVM, with the flags of this one, and collects what it drew. */
  static Sample sample(Case row, DataFolder folder, int seed, int draws, double jitSeconds)
      throws IOException {
    try (var child = new Child()) {
      Path out = child.file("");
      List<Object> command = new ArrayList<>();
      command.add(Path.of(System.getProperty("java.home"), "bin", "java"));
      command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
      command.addAll(List.of("-cp", System.getProperty("java.class.path")));
      command.addAll(List.of(CurvetRun.class.getName(), row.model()));
      command.addAll(
          row.hasData() ? List.of("file", folder.file(row.input())) : List.of("d", row.input()));
      command.addAll(List.of(seed, draws, jitSeconds, out, microseconds()));
      return Sample.read(out, child.measures(command, Map.of()));
    }
  }

  /** The child's side, with the arguments that {@link #sample} passes. */
  public static void main(String[] args) throws IOException {
    Data data =
        args[1].equals("file")
            ? DataFiles.read(Path.of(args[2]))
            : Data.builder().put(args[1], Integer.parseInt(args[2])).build();
    Target model = Examples.model(args[0], data);
    Sampler sampler =
        Sampler.of(model)
            .chains(1)
            .seed(Long.parseLong(args[3]))
            .draws(Integer.parseInt(args[4]))
            .logWarnings(false);
    long start = microseconds();
    Fit fit = timed(sampler, "");
    print("setup_seconds", (start - Long.parseLong(args[7])) / 1e6);
    print("peak_kilobytes", peakKilobytes());

    while (microseconds() - start < Double.parseDouble(args[5]) * 1e6) {
      sampler.run();
    }
    Fit warm = timed(sampler, "warm_");
    if (!Arrays.deepEquals(fit.draws().column("lp__"), warm.draws().column("lp__"))) {
      throw new IllegalStateException("the same seed gave other draws once the JVM was warm");
    }

    ChainReport chain = fit.chains().getFirst();
    print("method", chain.method().name().toLowerCase(Locale.ROOT));
    print("flags", chain.flags());
    print("dimension", model.dimension());
    print("steps", chain.samplingSteps());
    print("warmup_steps", chain.warmupSteps());
    print("divergences", Arrays.stream(fit.draws().column("divergent__")[0]).sum());
    print("warnings", String.join(" ", chain.warnings()).replace('\n', ' '));
    print("columns", String.join(" ", fit.draws().columns()));
    write(fit.draws(), Path.of(args[6]));
  }

  /**
   * All that is not sampling counts as warm-up: compiling kernels and the symbolic analysis too.
   */
  private static Fit timed(Sampler sampler, String prefix) {
    long start = System.nanoTime();
    Fit fit = sampler.run();
    Duration total = Duration.ofNanos(System.nanoTime() - start);
    Duration sampling = fit.chains().getFirst().samplingTime();
    print(prefix + "warmup_seconds", total.minus(sampling).toNanos() / 1e9);
    print(prefix + "sampling_seconds", sampling.toNanos() / 1e9);
    return fit;
  }

  private static void write(Draws draws, Path file) throws IOException {
    List<double[]> columns = draws.columns().stream().map(name -> draws.column(name)[0]).toList();
    ByteBuffer row =
        ByteBuffer.allocate(Double.BYTES * columns.size()).order(ByteOrder.nativeOrder());
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      for (int i = 0; i < draws.drawCount(0); i++) {
        for (double[] column : columns) {
          row.putDouble(column[i]);
        }
        out.write(row.array());
        row.clear();
      }
    }
  }

  /** Returns the largest resident size so far, as driver.cpp does; -1 off Linux. */
  private static long peakKilobytes() throws IOException {
    Path status = Path.of("/proc/self/status");
    for (String line : Files.exists(status) ? Files.readAllLines(status) : List.<String>of()) {
      if (line.startsWith("VmHWM:")) {
        return Long.parseLong(line.replaceAll("\\D", ""));
      }
    }
    return -1;
  }

  /** The wall clock, which two processes share. */
  private static long microseconds() {
    return ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
  }

  private static void print(String name, Object value) {
    System.out.println(name + "=" + value);
  }
}
