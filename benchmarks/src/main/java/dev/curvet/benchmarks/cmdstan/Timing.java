package dev.curvet.benchmarks.cmdstan;

import dev.curvet.benchmarks.stan.Child;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What a whole command took, in seconds.
 *
 * @param capped whether it was stopped for using up its processor time
 */
record Timing(double wall, double processor, boolean capped) {
  private static final String SCRIPT =
      """
      ulimit -S -t "$1"; ulimit -c 0; log=$2; shift 2; TIMEFORMAT='%R %U %S'; LC_NUMERIC=C
      { time "$@" >"$log" 2>&1; } 2>&1; echo $?
      """;

  /** A shell's status for a process that SIGXCPU ended. */
  private static final String OUT_OF_TIME = "152";

  /** Runs a command for at most {@code cap} seconds of processor time, with its output to a log. */
  static Timing of(List<?> command, Path log, int cap) throws IOException {
    List<Object> line = new ArrayList<>(List.of("bash", "-c", SCRIPT, "timed", cap, log));
    line.addAll(command);
    List<String> printed = Child.output(line).lines().toList();
    String status = printed.getLast();
    if (!status.equals("0") && !status.equals(OUT_OF_TIME)) {
      throw new IOException(command.getFirst() + " ended with status " + status + "; see " + log);
    }
    String[] times = printed.get(printed.size() - 2).split(" ", -1);
    return new Timing(
        Double.parseDouble(times[0]),
        Double.parseDouble(times[1]) + Double.parseDouble(times[2]),
        status.equals(OUT_OF_TIME));
  }
}
