package dev.curvet.benchmarks.kernels;

import dev.curvet.benchmarks.report.Commands;
import dev.curvet.benchmarks.report.Table;
import dev.curvet.cli.data.DataFiles;
import dev.curvet.examples.Examples;
import dev.curvet.model.Data;
import dev.curvet.target.Target;
import dev.curvet.target.internal.Kernels;
import dev.curvet.target.internal.Kernels.Call;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command that times each kind of call on a bundled model. */
@Command(name = "benchmarks/run kernels", description = "Times each derivative of a bundled model.")
public final class KernelCost implements Runnable {
  private static final double ROUND_SECONDS = 0.1;
  private static final int COUNTED_CALLS = 20;

  @Parameters(paramLabel = "MODEL", description = "A bundled model's name.")
  private String name = "";

  @Option(names = "--data", paramLabel = "FILE", description = "The model's data.")
  private @Nullable Path file;

  @Option(names = "--set", paramLabel = "NAME=VALUE", description = "A number for the model.")
  private Map<String, Double> settings = new LinkedHashMap<>();

  @Option(names = "--calls", split = ",", description = "Default: all of ${COMPLETION-CANDIDATES}.")
  private List<Call> calls = List.of(Call.values());

  @Option(names = "--seconds", description = "To run for at least. Default: 5.")
  private double seconds = 5;

  @Option(names = "--help", usageHelp = true, description = "Show this text.")
  boolean help;

  /** Runs the command. */
  public static void main(String[] args) {
    Commands.runAndExit(new KernelCost(), args);
  }

  @Override
  public void run() {
    Data.Builder data = file == null ? Data.builder() : DataFiles.read(file).toBuilder();
    settings.forEach((key, value) -> data.put(key, value.doubleValue()));
    Target model = Examples.model(name, data.build());
    var timer = new Calls(model);
    var best = new LinkedHashMap<Call, Double>();
    Calls.repeat(
        seconds,
        () ->
            calls.forEach(call -> best.merge(call, timer.micros(call, ROUND_SECONDS), Math::min)));
    var kernels = (Kernels) model.newEvaluator();
    var table = new Table("call", "µs", "estimated µs", "bytes allocated");
    best.forEach(
        (call, micros) -> {
          long before = Calls.allocatedBytes();
          for (int i = 0; i < COUNTED_CALLS; i++) {
            timer.make(call);
          }
          long bytes = (Calls.allocatedBytes() - before) / COUNTED_CALLS;
          table.add(
              call.name().toLowerCase(Locale.ROOT), micros, kernels.cost(call) / 1e3, "" + bytes);
        });
    System.out.println(table);
  }
}
