package dev.curvet.benchmarks.stan;

import static dev.curvet.benchmarks.report.Table.figure;

import dev.curvet.benchmarks.report.Commands;
import dev.curvet.benchmarks.report.Result;
import dev.curvet.benchmarks.report.ResultFile;
import dev.curvet.model.Data;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command that runs Curvet's default method beside Stan, one chain at a time. */
@Command(name = "benchmarks/run stan", description = "Runs Curvet's default method beside Stan.")
public final class StanComparison implements Callable<Integer> {
  private final String started = Instant.now().toString();
  private final List<Result> results = new ArrayList<>();

  @Mixin private DataFolder data = new DataFolder();

  @Option(
      names = "--rows",
      split = ",",
      description = "Names, posteriordb, paper or all (the default); add :written or :expert.")
  private List<String> rows = List.of("all");

  @Option(names = "--seeds", split = ",", description = "One chain each. Default: 1,2,3.")
  private List<Integer> seeds = List.of(1, 2, 3);

  @Option(names = "--draws", description = "For each chain. Default: ${DEFAULT-VALUE}.")
  private int draws = 1000;

  @Option(
      names = "--jit-seconds",
      description = "The least time that a JVM samples before its warm run. Default: 3.")
  private double jitSeconds = 3;

  @Option(names = "--output", description = "The file to add to. Default: ${DEFAULT-VALUE}.")
  private Path output = Path.of("out", "stan.jsonl");

  @Option(names = "--report", description = "Run nothing: print the tables for the whole file.")
  private boolean reportOnly;

  @Option(names = "--help", usageHelp = true, description = "Show this text.")
  boolean help;

  /** Runs the command. */
  public static void main(String[] args) {
    Commands.runAndExit(new StanComparison(), args);
  }

  @Override
  public Integer call() throws IOException {
    if (reportOnly) {
      System.out.println(ComparisonTables.of(new ResultFile(output).read()));
      return 0;
    }
    List<Case> cases = Case.select(rows);
    check(cases);
    List<String> failures = new ArrayList<>();
    for (Case row : cases) {
      try {
        compare(row);
      } catch (IOException e) {
        failures.add(row.name() + " failed: " + e.getMessage());
        System.out.println(failures.getLast());
      }
    }
    if (failures.size() < cases.size()) {
      System.out.println("\n" + ComparisonTables.of(results));
      failures.forEach(System.out::println);
    }
    return failures.isEmpty() ? 0 : 1;
  }

  private void check(List<Case> cases) {
    if (draws < 20) {
      throw new IllegalArgumentException("--draws must be at least 20, not " + draws);
    }
    if (seeds.stream().filter(seed -> seed > 0).distinct().count() < seeds.size()) {
      throw new IllegalArgumentException("--seeds must be positive and distinct, not " + seeds);
    }
    cases.stream().filter(Case::hasData).forEach(row -> data.file(row.input()));
  }

  private void compare(Case row) throws IOException {
    long start = System.nanoTime();
    Data input = row.data(data);
    Path referenceFile = row.reference(data);
    List<Reference> references = referenceFile == null ? List.of() : Reference.read(referenceFile);
    List<Sample> curvet = new ArrayList<>();
    for (String name : row.programs()) {
      StanProgram program = StanProgram.compiled(name);
      List<Sample> stan = new ArrayList<>();
      for (int i = 0; i < seeds.size(); i++) {
        // The two sides alternate, so that a drifting machine treats them alike.
        if (curvet.size() == i) {
          curvet.add(CurvetRun.sample(row, data, seeds.get(i), draws, jitSeconds));
        }
        stan.add(program.sample(row.stanData(input), row.stanStart(input), seeds.get(i), draws));
        recordRun(result("run", row, name).put("seed", seeds.get(i)), curvet.get(i), stan.get(i));
      }
      Result pooled = result("pooled", row, name);
      pooled.putAll("", Accuracy.between(curvet, stan, shared(curvet.getFirst(), stan.getFirst())));
      pooled.putAll("curvet_reference_", Accuracy.against(references, curvet));
      pooled.putAll("stan_reference_", Accuracy.against(references, stan));
      store(pooled);
    }
    System.out.println(row.name() + " took " + figure((System.nanoTime() - start) / 1e9) + " s");
  }

  private void recordRun(Result run, Sample curvet, Sample stan) throws IOException {
    List<String> variables = shared(curvet, stan);
    run.putAll("curvet_", curvet.measures());
    run.putAll("curvet_", Accuracy.smallestEss(curvet, variables));
    run.putAll("stan_", stan.measures());
    run.putAll("stan_", Accuracy.smallestEss(stan, variables));
    store(run);
    System.out.println(
        (run.text("row") + ", seed " + figure(run.number("seed")) + ": ")
            + (run.text("curvet_method") + " " + describe(Speed.fresh(run)))
            + (", warm " + times(Speed.warm(run)))
            + ("; " + run.text("program") + ".stan " + describe(Speed.stan(run))));
    if (!run.text("curvet_warnings").isEmpty()) {
      System.out.println("  Curvet warns: " + run.text("curvet_warnings"));
    }
  }

  /** Returns the variables that both sides drew, which must cover the whole model. */
  private static List<String> shared(Sample curvet, Sample stan) {
    List<String> names =
        curvet.columns().keySet().stream()
            .filter(name -> !name.endsWith("__") && stan.columns().containsKey(name))
            .toList();
    if (names.size() < curvet.measures().number("dimension")) {
      throw new IllegalStateException("the Stan program lacks some of the model's variables");
    }
    return names;
  }

  private Result result(String kind, Case row, String program) {
    return new Result()
        .put("kind", kind)
        .put("started", started)
        .put("row", row.name())
        .put("group", row.group())
        .put("program", program)
        .put("draws", draws);
  }

  private void store(Result result) throws IOException {
    results.add(result);
    new ResultFile(output).append(result);
  }

  private static String describe(Speed speed) {
    return "ESS " + figure(speed.ess()) + " in " + times(speed);
  }

  private static String times(Speed speed) {
    return figure(speed.warmup()) + " + " + figure(speed.sampling()) + " s";
  }
}
