package dev.curvet.benchmarks.stan;

import dev.curvet.benchmarks.report.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A program of benchmarks/stan, compiled with driver.cpp into an executable. */
public final class CompiledStan {

  /** Stops glibc from handing Stan's temporaries back to the kernel after each gradient. */
  private static final Map<String, String> KEEP_HEAP =
      Map.of("MALLOC_TRIM_THRESHOLD_", "67108864", "MALLOC_MMAP_THRESHOLD_", "4194304");

  private final Path executable;

  private CompiledStan(Path folder) {
    executable = folder.resolve("model");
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
  public static CompiledStan compiled(String name) throws IOException {
    Path sources = sources();
    try {
      String folder =
          Child.output(
              List.of("Rscript", sources.resolve("build.R"), sources.resolve(name + ".stan")));
      return new CompiledStan(Path.of(folder.strip().lines().toList().getLast()));
    } catch (IOException e) {
      throw new IOException(
          "cannot compile " + name + ".stan, which needs R, rstan 2.21 and g++: " + e.getMessage(),
          e);
    }
  }

  /** The launcher names the project's root; a test runs in it or in the module. */
  private static Path sources() {
    Path root = Path.of(System.getProperty("curvet.root", "."));
    Path sources = root.resolve("benchmarks/stan");
    return Files.isDirectory(sources) ? sources : root.resolve("stan");
  }

  /**
   * Runs one chain of NUTS on a model of n latents, with Stan's defaults for all that is not given.
   */
  public Sample sample(int n, int seed, int warmup, int draws, double adaptDelta)
      throws IOException {
    try (var child = new Child()) {
      Path out = child.file("");
      Path dataFile = child.file("n <- " + n + "\n");
      Result measures =
          child.measures(
              List.of(executable, dataFile, seed, warmup, draws, adaptDelta, out), KEEP_HEAP);
      Sample sample = Sample.read(out, measures);

      measures.put("divergences", Arrays.stream(sample.column("divergent__")).sum());

      return sample;
    }
  }
}
