package dev.curvet.cli;

import dev.curvet.cli.loading.Spelling;
import dev.curvet.sampling.MassMatrix;
import dev.curvet.sampling.Method;
import dev.curvet.sampling.Sampler;
import dev.curvet.sparse.Backend;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code sample} that fix what would otherwise be chosen in warm-up. */
final class TuningOptions {
  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "auto (default), mcrmhmc, transport, nuts or hmc.")
  private String method = "auto";

  @Option(names = "--warmup", paramLabel = "N", description = "Warm-up iterations.")
  private @Nullable Integer warmup;

  @Option(names = "--step-size", paramLabel = "E", description = "The step size.")
  private @Nullable Double stepSize;

  @Option(
      names = "--steps",
      paramLabel = "LO:HI",
      description = "The range of the number of steps in a trajectory.")
  private @Nullable String steps;

  @Option(
      names = "--log-u",
      paramLabel = "A,B,...",
      description = "log u for the last variables. Those before them are trusted.")
  private @Nullable String logU;

  @Option(
      names = "--mass",
      paramLabel = "FORM",
      description = "For nuts and hmc: auto, diagonal, dense, sparse or low-rank.")
  private String mass = "auto";

  @Option(
      names = "--check-every-step",
      description = "Check each implicit step by reversing it, at twice the cost.")
  private boolean checkEveryStep;

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "What orders the factor: auto, native or java.")
  private String backend = "auto";

  void apply(Sampler sampler) {
    sampler
        .method(choose("--method", method, Method.values()))
        .mass(choose("--mass", mass, MassMatrix.values()))
        .backend(choose("--backend", backend, Backend.values()))
        .checkEveryStep(checkEveryStep);
    if (warmup != null) {
      sampler.warmup(warmup);
    }
    if (stepSize != null) {
      sampler.stepSize(stepSize);
    }
    if (steps != null) {
      var range = Pattern.compile("(\\d{1,9})(?::(\\d{1,9}))?").matcher(steps);
      if (!range.matches()) {
        throw new IllegalArgumentException(
            "--steps takes a count or a range, such as 90:180, but got " + steps + ".");
      }
      int fewest = Integer.parseInt(range.group(1));
      sampler.steps(fewest, range.group(2) == null ? fewest : Integer.parseInt(range.group(2)));
    }
    if (logU != null) {
      sampler.logU(numbers(logU));
    }
  }

  /** An empty list is allowed: it trusts every variable. */
  private static double[] numbers(String list) {
    try {
      return list.isEmpty()
          ? new double[0]
          : Arrays.stream(list.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          "--log-u takes numbers between commas, such as 6,0,6, but got " + list + ".", e);
    }
  }

  private static <E extends Enum<E>> E choose(String flag, String typed, E[] values) {
    List<String> names =
        Arrays.stream(values)
            .map(v -> v.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    int index = names.indexOf(typed.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new IllegalArgumentException(
          "%s takes one of %s, but got %s.%s"
              .formatted(flag, String.join(", ", names), typed, Spelling.suggestion(typed, names)));
    }
    return values[index];
  }
}
