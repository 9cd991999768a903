package dev.curvet.benchmarks.calibration;

import dev.curvet.benchmarks.report.Commands;
import dev.curvet.benchmarks.report.Table;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command that calibrates the default run. It exits with 1 if a family fails. */
@Command(
    name = "benchmarks/run calibration",
    description = "Draws from the prior, simulates, runs the default, and tests the ranks.")
public final class Calibration implements Callable<Integer> {
  @Option(names = "--families", split = ",", description = "Default: all six.")
  private List<String> families = Family.ALL.stream().map(Family::label).toList();

  @Option(names = "--replicates", description = "Of each family. Default: 300.")
  private int replicates = 300;

  @Option(names = "--seed", description = "That of the first replicate. Default: 1.")
  private long seed = 1;

  @Option(names = "--bias", description = "Multiplies each density by this power of a parameter.")
  private double bias;

  @Option(names = "--list", description = "Also list each replicate that has a warning.")
  private boolean list;

  @Option(names = "--help", usageHelp = true, description = "Show this text.")
  boolean help;

  /** Runs the command. */
  public static void main(String[] args) {
    Commands.runAndExit(new Calibration(), args);
  }

  @Override
  public Integer call() {
    if (replicates < 1) {
      throw new IllegalArgumentException("--replicates must be at least 1, but is " + replicates);
    }
    var table =
        new Table(
            "family",
            "least uniform",
            "p",
            "warned",
            "wrong",
            "wrong and clean",
            "largest error if clean",
            "clean, but an sd off by 20%",
            "result");
    boolean passed = true;
    for (Family family : families.stream().map(Calibration::family).toList()) {
      Study study = Study.run(family, seed, replicates, bias);
      List<Replicate> all = study.replicates();
      all.stream()
          .filter(r -> (r.isWrong() && bias == 0) || (list && !r.isClean()))
          .forEach(r -> System.out.println(describe(family, r)));
      table.add(
          family.label(),
          study.leastUniform().quantity(),
          String.format(Locale.ROOT, "%.2g", study.leastUniform().p()),
          all.stream().filter(r -> !r.isClean()).count(),
          all.stream().filter(Replicate::isWrong).count(),
          study.wrongInSilence().size(),
          all.stream()
              .filter(Replicate::isClean)
              .mapToDouble(r -> r.worst().errors())
              .max()
              .orElse(Double.NaN),
          all.stream().filter(r -> r.isClean() && r.sdError() > 0.2).count(),
          study.passes() ? "passes" : "FAILS");
      passed &= study.passes();
    }
    System.out.println(table);
    return passed ? 0 : 1;
  }

  private static String describe(Family family, Replicate replicate) {
    return "%s, seed %s: the %s is off by %s errors; warnings: %s"
        .formatted(
            family.label(),
            replicate.seed(),
            replicate.worst().moment(),
            Table.figure(replicate.worst().errors()),
            replicate.warnings());
  }

  private static Family family(String label) {
    List<String> labels = Family.ALL.stream().map(Family::label).toList();
    if (!labels.contains(label)) {
      throw new IllegalArgumentException("there is no family " + label + "; there are " + labels);
    }
    return Family.ALL.get(labels.indexOf(label));
  }
}
