package dev.curvet.cli.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.curvet.draws.Draws;
import dev.curvet.draws.Summary;
import dev.curvet.sampling.Fit;
import dev.curvet.sampling.Sampler;
import dev.curvet.target.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The default sampler against posteriordb's reference draws: right, or with a warning. */
@EnabledIfSystemProperty(named = Posteriordb.PROPERTY, matches = ".+")
class ReferenceDrawsTest {
  private final Posteriordb database = new Posteriordb();
  @TempDir private Path scratch;

  @TestFactory
  Stream<DynamicTest> eachPosteriorIsRightOrDoubted() throws IOException {
    return database.posteriors().stream()
        .filter(p -> Posteriordb.isChosen(p.get("name").asText()))
        .filter(p -> database.hasDraws(p.get("name").asText()))
        .map(p -> dynamicTest(p.get("name").asText(), () -> compare(p)));
  }

  private void compare(JsonNode posterior) throws IOException {
    String name = posterior.get("name").asText();
    long began = System.nanoTime();
    Target target =
        database.target(
            posterior.get("model_name").asText(), posterior.get("data_name").asText(), scratch);
    Fit fit = Sampler.of(target).seed(Long.getLong("curvet.seed", 1)).logWarnings(false).run();
    double seconds = (System.nanoTime() - began) / 1e9;
    JsonNode chains = database.draws(name, scratch);
    List<String> variables = new ArrayList<>();
    chains.get(0).fieldNames().forEachRemaining(variables::add);
    double worst = 0;
    double ess = Double.POSITIVE_INFINITY;
    String where = "";
    for (String variable : variables) {
      String column = variable.replaceAll("[\\[,]", ".").replace("]", "");
      double[][] theirs =
          Posteriordb.JSON.convertValue(chains.findValues(variable), double[][].class);
      double distance = distance(fit.draws().column(column), theirs);
      where = distance > worst ? column : where;
      worst = Math.max(worst, distance);
      ess = Math.min(ess, fit.summary().get(column).essBulk());
    }
    System.out.printf(
        "%-55s %.1f errors at %-16s ESS %5.0f  %5.1f s  %s %s%n",
        name,
        worst,
        where,
        ess,
        seconds,
        fit.chains().getFirst().method(),
        fit.warnings().isEmpty()
            ? "clean"
            : fit.findings().stream().map(f -> f.kind().name()).toList());
    if (fit.warnings().isEmpty()) {
      assertThat(worst).as(name + ": " + where).isLessThan(4);
    }
  }

  /** Compares the means, and the mean distances from the reference's mean, in errors of both. */
  private static double distance(double[][] ours, double[][] theirs) {
    double centre = summary(theirs).mean();
    return Math.max(
        gap(summary(ours), summary(theirs)),
        gap(summary(spread(ours, centre)), summary(spread(theirs, centre))));
  }

  private static double gap(Summary.Row a, Summary.Row b) {
    return Math.abs(a.mean() - b.mean()) / Math.hypot(a.mcse(), b.mcse());
  }

  private static double[][] spread(double[][] chains, double centre) {
    return Arrays.stream(chains)
        .map(chain -> Arrays.stream(chain).map(x -> Math.abs(x - centre)).toArray())
        .toArray(double[][]::new);
  }

  private static Summary.Row summary(double[][] chains) {
    double[][][] rows =
        Arrays.stream(chains)
            .map(
                chain ->
                    Arrays.stream(chain).mapToObj(x -> new double[] {x}).toArray(double[][]::new))
            .toArray(double[][][]::new);
    return Summary.of(Draws.of(List.of("x"), rows)).get("x");
  }
}
