package dev.curvet.cli.cmdstan;

import dev.curvet.cli.data.DataFiles;
import dev.curvet.draws.Draws;
import dev.curvet.draws.internal.StanCsv;
import dev.curvet.problem.Streams;
import dev.curvet.stan.target.Instance;
import dev.curvet.target.Target;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;

/** One chain that only generates quantities: from fixed parameters, or from an earlier run's. */
final class GeneratingRun {
  /** Stan draws unconstrained start values within this distance of zero. */
  private static final double START_RADIUS = 2;

  private final Instance instance;
  private final RunArguments chain;
  private final ClientConsole console;
  private final List<String> columns;

  GeneratingRun(Instance instance, RunArguments chain, ClientConsole console) {
    this.instance = instance;
    this.chain = chain;
    this.console = console;
    columns = instance.columns();
  }

  /** {@code fixed_param}, or any sampling of a program without parameters. */
  void fixed() throws IOException {
    long start = System.nanoTime();
    double[] row = startingRow();
    List<String> names =
        new ArrayList<>(
            StanCsv.SAMPLER_COLUMNS.subList(
                0, chain.isFixed() ? 2 : StanCsv.SAMPLER_COLUMNS.size()));
    int first = names.size();
    names.addAll(columns);
    double[] whole = new double[names.size()];
    try (var file = new ClientFile(chain)) {
      file.columns(names);
      if (!chain.isFixed()) {
        file.emptyAdaptation();
      }
      for (int draw = 0, draws = chain.rows("num_samples"); draw < draws; draw++) {
        instance.complete(row, random(draw));
        System.arraycopy(row, 0, whole, first, row.length);
        file.row(whole);
      }
      String times =
          ClientConsole.elapsed(Duration.ZERO, Duration.ofNanos(System.nanoTime() - start));
      file.comment("\n" + times);
      console.finish(chain.id(), times);
    }
  }

  private double[] startingRow() {
    int count = instance.parameterCount();
    double[] row = new double[columns.size()];
    Map<String, Double> given =
        chain.init().map(file -> instance.start(DataFiles.read(file))).orElse(Map.of());
    if (count > 0) {
      Target target = instance.target();
      double[] x = target.start(given);
      double radius =
          chain.init().isPresent() ? START_RADIUS : Double.parseDouble(chain.text("init"));
      UniformRandomProvider random = random(-1);
      Arrays.setAll(x, i -> Double.isNaN(x[i]) ? radius * (2 * random.nextDouble() - 1) : x[i]);
      double[] recorded = new double[target.columns().size()];
      target.newEvaluator().record(x, recorded);
      System.arraycopy(recorded, 0, row, 0, count);
    }
    // The way through the unconstrained values may have changed their last digits.
    for (int i = 0; i < count; i++) {
      row[i] = given.getOrDefault(columns.get(i), row[i]);
    }
    return row;
  }

  /** The method {@code generate_quantities}. */
  void fromDraws() throws IOException {
    int first = instance.firstGenerated();
    if (first == columns.size()) {
      throw new IllegalArgumentException("the program has no generated quantities.");
    }
    if (chain.text("fitted_params").isEmpty()) {
      throw new IllegalArgumentException("generate_quantities needs fitted_params=FILE.");
    }
    Path fitted = Path.of(chain.text("fitted_params"));
    Draws draws = Draws.read(fitted);
    int[] places = places(draws.columns(), fitted);
    double[] row = new double[columns.size()];
    try (var file = new ClientFile(chain)) {
      file.columns(columns.subList(first, columns.size()));
      draws.forEachRow(
          (_, draw, stored) -> {
            for (int i = 0; i < places.length; i++) {
              row[i] = stored[places[i]];
            }
            instance.complete(row, random(draw));
            try {
              file.row(Arrays.copyOfRange(row, first, row.length));
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    }
  }

  /** Where each parameter is among the stored columns. */
  private int[] places(List<String> stored, Path fitted) {
    Map<String, Integer> byName = new HashMap<>();
    stored.forEach(name -> byName.put(name, byName.size()));
    Set<String> variables = new HashSet<>();
    int[] places = new int[instance.parameterCount()];
    for (int i = 0; i < places.length; i++) {
      Integer place = byName.remove(columns.get(i));
      if (place == null) {
        throw new IllegalArgumentException(fitted + " has no draws of " + columns.get(i) + ".");
      }
      places[i] = place;
      variables.add(StanCsv.baseName(columns.get(i)));
    }
    for (String name : stored) {
      if (byName.containsKey(name) && variables.contains(StanCsv.baseName(name))) {
        throw new IllegalArgumentException(
            fitted + " has draws of " + name + ", which this program and its data do not have.");
      }
    }
    return places;
  }

  /** Apart from the streams with which the same seed drew the parameters. */
  private UniformRandomProvider random(int draw) {
    return Streams.of(~chain.seed(), chain.id(), draw);
  }
}
