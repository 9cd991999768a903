package dev.curvet.benchmarks.laplace;

import dev.curvet.benchmarks.report.Commands;
import dev.curvet.benchmarks.report.Table;
import dev.curvet.benchmarks.stan.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command that times {@code curvet laplace}, glmmTMB and lme4, each as a whole command. */
@Command(name = "benchmarks/run laplace", description = "curvet laplace, beside glmmTMB and lme4.")
public final class LaplaceComparison implements Callable<Integer> {
  private static final Path ROOT = Path.of(System.getProperty("curvet.root", "."));
  private static final Path SCRIPTS = ROOT.resolve("benchmarks/laplace");
  private static final Path MODEL =
      ROOT.resolve("benchmarks/src/main/java/dev/curvet/benchmarks/laplace/MixedModel.java");
  private static final Pattern FIRST_SD = Pattern.compile("(?m)^sd1 +(\\S+)");

  /** In the order of {@link MixedModel}'s families. */
  private static final List<String> DATA = List.of("insteval", "verbagg", "grouseticks");

  private static final List<String> FAMILIES = List.of("gaussian", "binomial", "poisson");

  @Option(names = "--rows", split = ",", description = "Default: ${DEFAULT-VALUE}.")
  private List<String> rows = DATA;

  @Option(names = "--runs", description = "Of each side, in turn. Default: ${DEFAULT-VALUE}.")
  private int runs = 3;

  @Option(names = "--command", description = "Curvet's launcher. Default: that of this clone.")
  private Path launcher = ROOT.resolve("curvet");

  @Option(names = "--work", description = "Receives the tables. Default: ${DEFAULT-VALUE}.")
  private Path work = Path.of("out", "laplace");

  @Option(names = "--help", usageHelp = true, description = "Show this text.")
  boolean help;

  /** Runs the command. */
  public static void main(String[] args) {
    Commands.runAndExit(new LaplaceComparison(), args);
  }

  @Override
  public Integer call() throws IOException {
    if (!DATA.containsAll(rows) || runs < 1) {
      throw new IllegalArgumentException("--rows takes some of " + DATA + ", and --runs 1 or more");
    }
    Child.output(List.of("Rscript", SCRIPTS.resolve("data.R"), Files.createDirectories(work)));
    // The launcher may have a build or a cache to make first.
    Child.output(List.of(launcher, "laplace", "eight-schools"));
    var table = new Table("data", "side", "least s", "most s", "first sd");
    for (String row : rows) {
      int family = DATA.indexOf(row);
      Path file = work.resolve(row + ".csv");
      List<Side> sides = new ArrayList<>();
      sides.add(
          new Side(
              "Curvet",
              List.of(
                  launcher, "laplace", MODEL, "--data=" + file, "--set=family=" + (family + 1))));
      for (String peer : List.of("glmmTMB", "lme4")) {
        sides.add(
            new Side(
                peer,
                List.of("Rscript", SCRIPTS.resolve("fit.R"), peer, FAMILIES.get(family), file)));
      }
      for (int run = 0; run < runs; run++) {
        for (Side side : sides) {
          side.run();
        }
      }
      sides.forEach(side -> table.add(row, side.name, side.least, side.most, side.firstSd));
    }
    System.out.println(table);
    return 0;
  }

  private static final class Side {
    final String name;
    final List<?> command;
    double least = Double.POSITIVE_INFINITY;
    double most;
    double firstSd;

    Side(String name, List<?> command) {
      this.name = name;
      this.command = command;
    }

    void run() throws IOException {
      long start = System.nanoTime();
      Matcher found = FIRST_SD.matcher(Child.output(command));
      double seconds = (System.nanoTime() - start) / 1e9;
      least = Math.min(least, seconds);
      most = Math.max(most, seconds);
      if (!found.find()) {
        throw new IOException(name + " printed no estimate");
      }
      firstSd = Double.parseDouble(found.group(1));
    }
  }
}
