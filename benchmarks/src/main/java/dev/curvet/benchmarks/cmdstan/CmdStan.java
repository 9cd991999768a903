package dev.curvet.benchmarks.cmdstan;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The user's CmdStan installation. */
final class CmdStan {
  static final int CAP_SECONDS = 600;

  /** So small that a trajectory stays where it starts. A power of two divides exactly. */
  private static final double TINY_STEP = 0x1p-50;

  @Option(names = "--cmdstan", paramLabel = "FOLDER", description = "A built CmdStan.")
  private @Nullable Path folder;

  private Path folder() {
    if (folder == null) {
      throw new IllegalArgumentException("name the folder of a built CmdStan with --cmdstan");
    }
    return folder;
  }

  String version() throws IOException {
    return find("CMDSTAN_VERSION := (\\S+)", folder().resolve("makefile"));
  }

  /** Compiles a program unless that was done, and returns the processor seconds that it took. */
  double compile(Row program) throws IOException {
    Path seconds = program.folder().resolve("compile-seconds");
    if (!Files.exists(seconds)) {
      Timing timing =
          Timing.of(
              List.of("make", "-C", folder(), program.folder().resolve("model")),
              program.folder().resolve("make.log"),
              CAP_SECONDS);
      Files.writeString(seconds, Double.toString(timing.processor()));
    }
    return Double.parseDouble(Files.readString(seconds));
  }

  /** Runs one chain. The arguments follow {@code sample}, and leave the rest at its default. */
  Timing sample(Row program, int seed, Path draws, String... arguments) throws IOException {
    List<Object> command = new ArrayList<>(List.of(program.folder().resolve("model"), "sample"));
    command.addAll(List.of(arguments));
    command.addAll(List.of("data", "file=" + program.data(), "random", "seed=" + seed));
    command.addAll(List.of("output", "file=" + draws));
    if (Files.exists(program.start())) {
      command.add("init=" + program.start());
    }
    return Timing.of(command, program.folder().resolve("stan.log"), CAP_SECONDS);
  }

  /** Times the steps of one long trajectory. A step is one gradient and three vector sums. */
  double secondsPerGradient(Row program, double least) throws IOException {
    Path draws = program.folder().resolve("trajectory.csv");
    for (long steps = 16; ; ) {
      String arguments =
          "num_warmup=0 num_samples=1 adapt engaged=0 algorithm=hmc engine=static int_time=%s metric=unit_e stepsize=%s"
              .formatted(steps * TINY_STEP, TINY_STEP);
      sample(program, 1, draws, arguments.split(" "));
      double seconds = Double.parseDouble(find("# +(\\S+) seconds \\(Sampling\\)", draws));
      if (seconds >= least) {
        return seconds / steps;
      }
      steps *= Math.clamp((long) Math.ceil(1.2 * least / seconds), 2, 100);
    }
  }

  private static String find(String pattern, Path file) throws IOException {
    Matcher matcher = Pattern.compile(pattern).matcher(Files.readString(file));
    if (!matcher.find()) {
      throw new IOException(file + " has nothing like " + pattern);
    }
    return matcher.group(1);
  }
}
