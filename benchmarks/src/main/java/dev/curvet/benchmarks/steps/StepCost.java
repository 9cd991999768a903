package dev.curvet.benchmarks.steps;

import dev.curvet.benchmarks.report.Commands;
import dev.curvet.benchmarks.report.Table;
import dev.curvet.benchmarks.stan.DataFolder;
import dev.curvet.examples.Examples;
import dev.curvet.model.Data;
import dev.curvet.target.Target;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command that times a step of MCRMHMC and of transport, beside hand-specialised C++. */
@Command(name = "benchmarks/run steps", description = "Times one step of each method.")
public final class StepCost implements Callable<Integer> {
  private static final int BATCHES = 5;
  private static final double JIT_SECONDS = 8;
  private static final Pattern BASELINE_TIME = Pattern.compile("us_per_step=([0-9.]+)");

  /** The paper's tuning for MCRMHMC, and the baseline's for transport, which has no log u. */
  private record Row(
      String model, double stepSize, int min, int max, String logU, int baselineDraws) {}

  private static final List<Row> ROWS =
      List.of(
          new Row("cev", 0.03, 90, 180, "6,0,6", 10),
          new Row("funnel", 0.075, 1100, 1300, "3", 6),
          new Row("cev", 0.15, 8, 14, "", 300),
          new Row("funnel", 0.15, 8, 14, "", 2000));

  @Mixin private DataFolder data = new DataFolder();

  @Option(names = "--baseline", paramLabel = "FOLDER", description = "The C++ baseline's source.")
  private @Nullable Path baseline;

  @Option(names = "--help", usageHelp = true, description = "Show this text.")
  boolean help;

  /** Runs the command. */
  public static void main(String[] args) {
    Commands.runAndExit(new StepCost(), args);
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    var table =
        new Table(
            "model",
            "method",
            "Curvet µs",
            "C++ µs",
            "ratio",
            "steps a draw",
            "bytes a draw",
            "with 1 step");
    Path program = Files.createTempFile("curvet-baseline", "");
    try {
      for (Row row : ROWS) {
        measure(row, program, table);
      }
    } finally {
      Files.deleteIfExists(program);
    }
    System.out.print(table);
    return 0;
  }

  private void measure(Row row, Path program, Table table)
      throws IOException, InterruptedException {
    boolean cev = row.model.equals("cev");
    boolean transport = row.logU.isEmpty();
    Target target =
        cev
            ? Examples.model("cev", data.read("eurodollar.csv"))
            : Examples.model("funnel-ar1", Data.builder().put("d", 1000).build());
    double[] logU =
        transport
            ? null
            : Arrays.stream(row.logU.split(",")).mapToDouble(Double::parseDouble).toArray();
    var command = new ArrayList<>(List.of(program.toString(), "eps=" + row.stepSize));
    command.add("steps=" + row.min + "," + row.max);
    command.add("draws=" + row.baselineDraws);
    command.add(cev ? "data=" + data.file("eurodollar.csv") : "d=1000");
    command.add(transport ? "method=transport" : "logu=" + row.logU);
    if (baseline != null) {
      execute(List.of("sh", baseline.resolve("build").toString(), row.model, program.toString()));
    }
    var chain = new FixedChain(target, row.stepSize, row.min, row.max, logU);
    FixedChain.Cost cost = chain.run(JIT_SECONDS);
    double[] ours = new double[BATCHES];
    double[] theirs = new double[BATCHES];
    for (int batch = 0; batch < BATCHES; batch++) {
      cost = chain.run(1);
      ours[batch] = cost.microsPerStep();
      theirs[batch] = baseline == null ? Double.NaN : baselineMicros(command);
    }
    var single = new FixedChain(target, row.stepSize, 1, 1, logU);
    single.run(1);
    table.add(
        row.model,
        transport ? "transport" : "mcrmhmc",
        median(ours),
        median(theirs),
        median(ours) / median(theirs),
        cost.stepsPerDraw(),
        cost.bytesPerDraw(),
        single.run(1).bytesPerDraw());
  }

  private static double baselineMicros(List<String> command)
      throws IOException, InterruptedException {
    String report = execute(command);
    var time = BASELINE_TIME.matcher(report);
    if (!time.find()) {
      throw new IOException("the baseline gave no time: " + report);
    }
    return Double.parseDouble(time.group(1));
  }

  /** Returns what the command wrote to standard error. */
  private static String execute(List<String> command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
    String errors = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " failed: " + errors);
    }
    return errors;
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
