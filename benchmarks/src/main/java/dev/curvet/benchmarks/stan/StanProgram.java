package dev.curvet.benchmarks.stan;

import dev.curvet.benchmarks.report.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A program of benchmarks/stan, compiled with driver.cpp into an executable. */
public final class StanProgram {
  private static final int DEFAULT_WARMUP = 1000;
  static final double DEFAULT_ADAPT_DELTA = 0.8;

  /** Stops glibc from handing Stan's temporaries back to the kernel after each gradient. */
  private static final Map<String, String> KEEP_HEAP =
      Map.of("MALLOC_TRIM_THRESHOLD_", "67108864", "MALLOC_MMAP_THRESHOLD_", "4194304");

  private final Path executable;
  private final double compileSeconds;

  private StanProgram(Path folder) throws IOException {
    executable = folder.resolve("model");
    compileSeconds = Double.parseDouble(Files.readString(folder.resolve("compile_seconds")));
  }

  /** Returns whether R and its package rstan can be found. */
  public static boolean isInstalled() {
    try {
      return !Child.output(List.of("Rscript", "-e", "cat(system.file(package = 'rstan'))"))
          .isBlank();
    } catch (IOException _) {
      return false;
    }
  }

  /** Returns the named program from the cache, which compiles it if it has to. */
  public static StanProgram compiled(String name) throws IOException {
    Path sources = sources();
    try {
      String folder =
          Child.output(
              List.of("Rscript", sources.resolve("build.R"), sources.resolve(name + ".stan")));
      return new StanProgram(Path.of(folder.strip().lines().toList().getLast()));
    } catch (IOException e) {
      throw new IOException(
          "cannot compile " + name + ".stan, which needs R, rstan 2.21 and g++: " + e.getMessage(),
          e);
    }
  }

  /** The launcher names the project's root; a test runs in it or in the module. */
  static Path sources() {
    Path root = Path.of(System.getProperty("curvet.root", "."));
    Path sources = root.resolve("benchmarks/stan");
    return Files.isDirectory(sources) ? sources : root.resolve("stan");
  }

  /** Runs one chain of NUTS with Stan's defaults. */
  Sample sample(StanData data, StanData start, int seed, int draws) throws IOException {
    return sample(data, start, seed, DEFAULT_WARMUP, draws, DEFAULT_ADAPT_DELTA);
  }

  /** Runs one chain of NUTS, with Stan's defaults for all that is not given. */
  public Sample sample(
      StanData data, StanData start, int seed, int warmup, int draws, double adaptDelta)
      throws IOException {
    try (var child = new Child()) {
      Path out = child.file("");
      Path dataFile = child.file(data.toString());
      Path startFile = child.file(start.toString());
      Result measures =
          child.measures(
              List.of(
                  executable, "sample", dataFile, startFile, seed, warmup, draws, adaptDelta, out),
              KEEP_HEAP);
      Sample sample = Sample.read(out, measures);
      measures.put("setup_seconds", compileSeconds);
      measures.put("divergences", Arrays.stream(sample.column("divergent__")).sum());
      measures.put("steps", Arrays.stream(sample.column("n_leapfrog__")).sum());
      return sample;
    }
  }

  /** Returns the seconds that one log density with its gradient takes, as NUTS calls it. */
  double secondsPerGradient(StanData data, StanData start, double seconds) throws IOException {
    try (var child = new Child()) {
      Path dataFile = child.file(data.toString());
      Path startFile = child.file(start.toString());
      return child
          .measures(List.of(executable, "gradient", dataFile, startFile, 1, seconds), KEEP_HEAP)
          .number("seconds_per_call");
    }
  }
}
