package dev.curvet.cli.cmdstan;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.curvet.draws.internal.Decimal;
import dev.curvet.draws.internal.StanCsv;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;

/** The CSV file that a client asked for, which opens with the client's own arguments. */
final class ClientFile implements Closeable {
  private static final String STEP_SIZE = "# Step size = ";
  private static final String METRIC = "# Diagonal elements";

  private final RunArguments arguments;
  private final int digits;
  private final Writer out;
  private final byte[] number = new byte[Decimal.MAX_LENGTH];

  ClientFile(RunArguments arguments) throws IOException {
    this.arguments = arguments;
    digits = arguments.digits();
    if (arguments.isOn("save_cmdstan_config")) {
      arguments.writeJson(arguments.beside("_config.json"));
    }
    out = Files.newBufferedWriter(arguments.output());
    // rstan takes the last line that mentions num_warmup for its value, so the hints come first.
    if (arguments.isSample() && !arguments.isFixed()) {
      comment("curvet_hints_only = " + String.join(" ", arguments.hints()));
    }
    comment(Installation.versionLines());
    comment("model = " + StanCsv.commentText(arguments.model()));
    String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
    comment("start_datetime = " + now.replace("T", " ").replace("Z", " UTC"));
    comment(arguments.echo());
    comment("stanc_version = Curvet");
  }

  void comment(String lines) throws IOException {
    for (String line : lines.lines().toList()) {
      out.write("# " + line + "\n");
    }
  }

  /** Writes the names, and the rows that stand for the warm-up if the client wants it saved. */
  void columns(List<String> names) throws IOException {
    out.write(String.join(",", names) + "\n");
    if (arguments.isOn("save_warmup") && !arguments.isFixed()) {
      String blank = String.join(",", Collections.nCopies(names.size(), "nan")) + "\n";
      for (int i = arguments.rows("num_warmup"); i > 0; i--) {
        out.write(blank);
      }
    }
  }

  void row(double[] values) throws IOException {
    for (int i = 0; i < values.length; i++) {
      out.write(new String(number, 0, Decimal.write(values[i], digits, number, 0), US_ASCII));
      out.write(i + 1 < values.length ? ',' : '\n');
    }
  }

  /** Copies one of Curvet's chain files, less the settings that the arguments have given. */
  void copy(Path chain) throws IOException {
    boolean wanted = arguments.rows("num_samples") > 0;
    boolean inHeader = true;
    String stepSize = "";
    try (BufferedReader in = Files.newBufferedReader(chain)) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        if (inHeader && !line.startsWith("#")) {
          columns(StanCsv.names(line));
          inHeader = false;
        } else if (inHeader ? isOurOwn(line) : wanted || line.startsWith("#")) {
          out.write(line + "\n");
        }
        if (line.startsWith(STEP_SIZE)) {
          stepSize = line.substring(STEP_SIZE.length());
        } else if (line.startsWith(METRIC)) {
          String diagonal = in.readLine();
          out.write(diagonal + "\n");
          saveMetric(stepSize, diagonal.substring(1));
        }
      }
    }
  }

  /** The length of warm-up must stay the client's, since it counts the rows of a saved one. */
  private static boolean isOurOwn(String setting) {
    return setting.startsWith("# curvet_") && !setting.contains(StanCsv.TRUE_VALUE + "num_warmup");
  }

  /** What follows the names where there is nothing to adapt, and a client expects it still. */
  void emptyAdaptation() throws IOException {
    comment("Adaptation terminated");
    out.write(STEP_SIZE + "nan\n" + METRIC + " of inverse mass matrix:\n# \n");
    saveMetric("null", "");
  }

  private void saveMetric(String stepSize, String diagonal) throws IOException {
    if (arguments.isOn("save_metric")) {
      Files.writeString(
          arguments.beside("_metric.json"),
          "{\"stepsize\": %s, \"metric_type\": \"diag_e\", \"inv_metric\": [%s]}\n"
              .formatted(stepSize, diagonal));
    }
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
