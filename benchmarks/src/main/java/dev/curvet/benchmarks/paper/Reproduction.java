package dev.curvet.benchmarks.paper;

import static dev.curvet.benchmarks.report.Table.figure;

import dev.curvet.benchmarks.paper.Paper.Method;
import dev.curvet.benchmarks.paper.Paper.Row;
import dev.curvet.benchmarks.report.Commands;
import dev.curvet.benchmarks.report.Result;
import dev.curvet.benchmarks.report.ResultFile;
import dev.curvet.benchmarks.stan.CompiledStan;
import dev.curvet.benchmarks.stan.DataFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command that reproduces the paper. */
@Command(
    name = "benchmarks/run paper",
    description = "Reproduces the paper's tables and figures. Run it again to continue.")
public final class Reproduction implements Callable<Integer> {
  /** MCRMHMC's rows are the paper's claims, so they get this many times the time of the others. */
  private static final double PREFERENCE = 4;

  @Mixin private DataFolder data = new DataFolder();

  @Option(names = "--size", description = "quick (a tenth of the iterations; the default) or full.")
  private Size size = Size.QUICK;

  @Option(
      names = "--rows",
      split = ",",
      description = "Such as funnel-100-gibbs, cev-pg or '*-mcrmhmc'. Default: all that suit.")
  private List<String> patterns = new ArrayList<>();

  @Option(names = "--replicas", description = "For each row. Default: 2 if quick, 10 if full.")
  private @Nullable Integer replicas;

  @Option(names = "--minutes", description = "Start no replica after this many minutes.")
  private double minutes = Double.POSITIVE_INFINITY;

  @Option(names = "--output", description = "The results' folder. Default: ${DEFAULT-VALUE}.")
  private Path output = Path.of("out", "paper");

  @Option(names = "--report", description = "Run nothing: rebuild the tables and figures.")
  private boolean reportOnly;

  @Option(names = "--help", usageHelp = true, description = "Show this text.")
  boolean help;

  private record Task(Row row, int replica) {
    /** Doing tasks in this order shares the time evenly, so a run may be stopped at any point. */
    double finishesAt() {
      return replica * row.cost() / (row.method() == Method.MCRMHMC ? PREFERENCE : 1);
    }
  }

  /** Runs the command. */
  public static void main(String[] args) {
    Commands.runAndExit(new Reproduction(), args);
  }

  @Override
  public Integer call() throws IOException {
    var file = new ResultFile(output.resolve("results.jsonl"));
    var traces = new Traces(output.resolve("traces-" + size.label()));
    if (reportOnly && !Files.exists(file.path())) {
      throw new IllegalArgumentException("there are no results in " + output);
    }
    List<String> failures = reportOnly ? List.of() : run(tasks(file.read()), file, traces);
    String tables = Tables.of(file.read(), size);
    System.out.println("\n" + tables);
    Path figures = Files.createDirectories(output.resolve("figures-" + size.label()));
    Files.writeString(output.resolve("tables-" + size.label() + ".md"), tables);
    GeometryFigures.draw(figures);
    ChainFigures.draw(traces, figures);
    System.out.println("The figures are in " + figures);
    failures.forEach(System.out::println);
    return failures.isEmpty() ? 0 : 1;
  }

  /** Returns the failures, which do not stop the other replicas. */
  private List<String> run(List<Task> tasks, ResultFile file, Traces traces) throws IOException {
    var experiment = new Experiment(() -> data.read("eurodollar.csv"));
    if (tasks.stream().anyMatch(task -> task.row().isCev())) {
      data.read("eurodollar.csv"); // Fails now, and not an hour from now.
    }
    List<String> failures = new ArrayList<>();
    long start = System.nanoTime();
    for (Task task : tasks) {
      if ((System.nanoTime() - start) / 60e9 > minutes) {
        break;
      }
      String name = task.row().name() + ", replica " + task.replica();
      Experiment.Replica replica;
      try {
        replica = experiment.run(task.row(), size, task.replica());
      } catch (IOException | RuntimeException e) {
        failures.add(name + " failed: " + e);
        System.out.println(failures.getLast());
        continue;
      }
      if (task.replica() == 1) {
        traces.write(task.row(), replica.traces());
      }
      file.append(replica.result());
      System.out.println(name + ": " + figure(replica.result().number("cpu_seconds")) + " s");
    }
    return failures;
  }

  private List<Task> tasks(List<Result> done) {
    int count = replicas == null ? size.replicas : replicas;
    if (count < 1) {
      throw new IllegalArgumentException("--replicas must be at least 1, not " + count);
    }
    List<Task> tasks = new ArrayList<>();
    for (Row row : patterns.isEmpty() ? defaultRows() : matching(patterns)) {
      List<Double> finished =
          done.stream()
              .filter(r -> r.text("row").equals(row.name()) && r.text("size").equals(size.label()))
              .map(r -> r.number("replica"))
              .toList();
      for (int replica = 1; replica <= count; replica++) {
        if (!finished.contains((double) replica)) {
          tasks.add(new Task(row, replica));
        }
      }
    }
    tasks.sort(Comparator.comparingDouble(Task::finishesAt));
    return tasks;
  }

  /** Rows that lack their data or Stan are left out, and the tables list them as not run. */
  private List<Row> defaultRows() {
    boolean stan = size == Size.FULL && CompiledStan.isInstalled();
    return Paper.ROWS.stream()
        .filter(row -> stan || row.method() != Method.STAN)
        .filter(row -> data.isGiven() || !row.isCev())
        .toList();
  }

  static List<Row> matching(List<String> globs) {
    List<Row> rows = new ArrayList<>();
    for (String glob : globs) {
      Pattern pattern = Pattern.compile(Pattern.quote(glob).replace("*", "\\E.*\\Q"));
      List<Row> found =
          Paper.ROWS.stream().filter(r -> pattern.matcher(r.name()).matches()).toList();
      if (found.isEmpty()) {
        throw new IllegalArgumentException(
            ("no row matches " + glob + "; the rows are ")
                + String.join(", ", Paper.ROWS.stream().map(Row::name).toList()));
      }
      rows.addAll(found);
    }
    return rows.stream().distinct().toList();
  }
}
