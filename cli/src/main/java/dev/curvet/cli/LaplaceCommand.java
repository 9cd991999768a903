package dev.curvet.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.curvet.sampling.Laplace;
import dev.curvet.target.Target;
import dev.curvet.target.internal.SplitTarget;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code curvet laplace}: a table for people, or the whole result as JSON. */
@Command(
    name = "laplace",
    description = "Approximate the posterior by Laplace's method, without sampling.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  curvet laplace cev --data examples/data/rates.csv",
      "  curvet laplace MyModel.java --data data.json --json > laplace.json"
    })
final class LaplaceCommand implements Callable<Integer> {
  private static final int LATENTS_SHOWN = 6;

  @Spec private CommandSpec spec;
  @Mixin private ModelOptions model;
  @Mixin private LatentOption latent;

  @Option(names = "--json", description = "Print everything, with the covariance and each latent.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    Target loaded = model.load();
    // A Stan program cannot declare its latents.
    Target target =
        latent
            .names()
            .<Target>map(names -> SplitTarget.withLatents(loaded, names))
            .orElseGet(() -> model.isStan() ? SplitTarget.found(loaded) : loaded);
    Laplace laplace = Laplace.of(target);
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      writeJson(laplace, target.columns(), out);
    } else {
      writeTable(laplace, target.columns(), out);
      if (target instanceof SplitTarget view && view.split().centred().length > 0) {
        out.println("That of an innovation in a recursion is the state that it drives.");
      }
    }
    out.flush();

    return 0;
  }

  private static void writeTable(Laplace laplace, List<String> columns, PrintWriter out) {
    int latents = laplace.latents().size();
    int shown = Math.min(latents, LATENTS_SHOWN);
    int width = columns.stream().mapToInt(String::length).max().orElse(0) + 2;
    String row = "%-" + width + "s %13s %13s %13s%n";
    out.printf(Locale.ROOT, row, "", "value", "free mode", "free sd");
    double[] values = laplace.values();
    double[] mode = laplace.parameterMode();
    double[][] covariance = laplace.parameterCovariance();
    double[] means = laplace.latentMeans();
    double[] variances = laplace.latentVariances();
    for (int k = 0; k < mode.length + shown; k++) {
      boolean parameter = k < mode.length;
      int i = parameter ? k : k - mode.length;
      String name = (parameter ? laplace.parameters() : laplace.latents()).get(i);
      int column = columns.indexOf(name);
      out.printf(
          Locale.ROOT,
          row,
          name,
          column < 0 ? "" : figure(values[column]),
          figure(parameter ? mode[i] : means[i]),
          figure(Math.sqrt(parameter ? covariance[i][i] : variances[i])));
    }
    if (latents > shown) {
      out.println("... and " + (latents - shown) + " more latents: see --json");
    }
    out.printf(Locale.ROOT, "%nlog evidence: %.4f%n", laplace.logEvidence());
    out.println("Free coordinates are unconstrained, such as the log of a positive variable.");
  }

  private static String figure(double value) {
    return String.format(Locale.ROOT, "%.6g", value);
  }

  private static void writeJson(Laplace laplace, List<String> columns, PrintWriter out)
      throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(out).useDefaultPrettyPrinter()) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
      json.writeStartObject();
      json.writeNumberField("log_evidence", laplace.logEvidence());
      texts(json, "warnings", laplace.warnings());
      texts(json, "parameters", laplace.parameters());
      numbers(json, "parameter_mode", laplace.parameterMode());
      json.writeArrayFieldStart("parameter_covariance");
      for (double[] row : laplace.parameterCovariance()) {
        json.writeArray(row, 0, row.length);
      }
      json.writeEndArray();
      texts(json, "latents", laplace.latents());
      numbers(json, "latent_means", laplace.latentMeans());
      numbers(json, "latent_variances", laplace.latentVariances());
      texts(json, "columns", columns);
      numbers(json, "values", laplace.values());
      json.writeEndObject();
    }
    out.println();
  }

  private static void texts(JsonGenerator json, String name, List<String> texts)
      throws IOException {
    json.writeFieldName(name);
    json.writeArray(texts.toArray(String[]::new), 0, texts.size());
  }

  private static void numbers(JsonGenerator json, String name, double[] numbers)
      throws IOException {
    json.writeFieldName(name);
    json.writeArray(numbers, 0, numbers.length);
  }
}
