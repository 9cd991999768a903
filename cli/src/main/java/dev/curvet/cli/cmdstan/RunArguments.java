package dev.curvet.cli.cmdstan;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.curvet.draws.internal.StanCsv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** The arguments of a model's executable, which {@code arguments.txt} lists. */
final class RunArguments {
  private static final Set<String> SERVED = Set.of("sample", "generate_quantities");
  private static final Set<String> NOT_SERVED =
      Set.of("optimize", "variational", "pathfinder", "laplace", "diagnose", "log_prob");
  private static final Set<String> SWITCHES =
      Set.of("save_warmup", "engaged", "save_metric", "save_cmdstan_config");

  /** A heading, or an argument. The two named {@code file} have their headings in their keys. */
  private record Line(int indent, String name, String key, boolean heading, boolean hint) {}

  private final String model;
  private final List<Line> lines;
  private final Map<String, String> values;

  private RunArguments(String model, List<Line> lines, Map<String, String> values) {
    this.model = model;
    this.lines = lines;
    this.values = values;
  }

  static RunArguments parse(List<String> words, String model) throws IOException {
    String method = method(words);
    var arguments = new RunArguments(model, new ArrayList<>(), new LinkedHashMap<>());
    arguments.readDefaults(method);
    Map<String, String> usual = Map.copyOf(arguments.values);
    String heading = "";
    for (String word : words) {
      String[] parts = word.split("=", 2);
      String key = key(parts[0], heading);
      if (parts.length == 1 && arguments.isHeading(word)) {
        heading = word;
      } else if (parts.length == 2 && usual.containsKey(key)) {
        arguments.values.put(key, SWITCHES.contains(key) ? bit(word, parts[1]) : parts[1]);
      } else {
        throw new IllegalArgumentException(
            "Curvet knows no argument " + word + " for " + method + ".");
      }
    }
    arguments.values.put("method", method);
    // Clients read a file by these three, so they must tell what it holds.
    for (String key : List.of("engine", "metric", "max_depth")) {
      arguments.values.computeIfPresent(key, (_, _) -> usual.get(key));
    }
    arguments.validate();
    return arguments;
  }

  private static String method(List<String> words) {
    for (String word : words) {
      String name = word.replaceFirst("^method=", "");
      if (SERVED.contains(name)) {
        return name;
      }
      if (NOT_SERVED.contains(name) || !name.equals(word)) {
        throw new IllegalArgumentException(
            "Curvet stands in for CmdStan here, and serves sample and generate_quantities, not "
                + name
                + ".");
      }
    }
    throw new IllegalArgumentException("name a method: sample or generate_quantities.");
  }

  private void readDefaults(String method) throws IOException {
    String heading = "";
    for (String written : Installation.resource("arguments.txt").lines().toList()) {
      int colon = written.indexOf(':');
      if (written.startsWith("#") || (colon >= 0 && !written.startsWith(method))) {
        continue;
      }
      String text = written.substring(colon + 1);
      String[] parts = text.replace("?", "").split("=", 2);
      String name = parts[0].strip();
      heading = parts.length == 1 ? name : heading;
      String key = key(name, heading);
      lines.add(new Line(text.indexOf(name), name, key, parts.length == 1, text.endsWith("?")));
      if (parts.length == 2) {
        values.put(key, parts[1].strip());
      }
    }
  }

  private static String key(String name, String heading) {
    return name.equals("file") ? heading + " file" : name;
  }

  private boolean isHeading(String word) {
    return lines.stream().anyMatch(line -> line.heading && line.name.equals(word));
  }

  /** rstan reads only 0 and 1. */
  private static String bit(String word, String value) {
    return switch (value) {
      case "1", "true" -> "1";
      case "0", "false" -> "0";
      default -> throw new IllegalArgumentException(word + " is neither true nor false.");
    };
  }

  private void validate() {
    if (number("seed", -1, 0xffffffffL) < 0) {
      values.put("seed", Integer.toString(ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE)));
    }
    if (!text("diagnostic_file").isEmpty()) {
      throw new IllegalArgumentException("Curvet writes no diagnostic_file of latent dynamics.");
    }
    if (isSample() && !isFixed() && !text("algorithm").equals("hmc")) {
      throw new IllegalArgumentException(
          "algorithm is hmc or fixed_param, not " + text("algorithm") + ".");
    }
    values.put("sig_figs", Integer.toString(digits()));
  }

  String model() {
    return model;
  }

  String text(String key) {
    return values.getOrDefault(key, "");
  }

  boolean isOn(String key) {
    return text(key).equals("1");
  }

  boolean isSample() {
    return text("method").equals("sample");
  }

  boolean isFixed() {
    return text("algorithm").equals("fixed_param");
  }

  int count(String key, int least) {
    return (int) number(key, least, 999_999_999);
  }

  int id() {
    return count("id", 1);
  }

  /** How many chains run at once. cmdstanpy says so in the environment. */
  int threads() {
    int processors = Runtime.getRuntime().availableProcessors();
    String asked =
        count("num_threads", -1) == 1 ? System.getenv("STAN_NUM_THREADS") : text("num_threads");
    return asked != null && asked.matches("[1-9]\\d{0,5}") ? Integer.parseInt(asked) : processors;
  }

  long seed() {
    return number("seed", 0, Long.MAX_VALUE);
  }

  int digits() {
    long asked = number("sig_figs", -1, 18);
    return asked < 0 ? 9 : Math.clamp(asked, 6, 17);
  }

  /** The rows that so many iterations give. */
  int rows(String key) {
    return Math.ceilDiv(count(key, 0), count("thin", 1));
  }

  private long number(String key, long least, long most) {
    String text = text(key);
    if (text.matches("-?\\d{1,18}")
        && Long.parseLong(text) >= least
        && Long.parseLong(text) <= most) {
      return Long.parseLong(text);
    }
    throw new IllegalArgumentException(
        key + " must be a whole number from " + least + " to " + most + ", but is " + text + ".");
  }

  /** The file of start values, if there is one. A number is only a hint. */
  Optional<Path> init() {
    String init = text("init");
    return init.matches("[-+]?[\\d.]+([eE][-+]?\\d+)?")
        ? Optional.empty()
        : Optional.of(Path.of(init));
  }

  /** The arguments as each chain has them, with its own id and files. */
  List<RunArguments> chains() {
    int count = count("num_chains", 1);
    int first = id();
    if (count == 1) {
      return List.of(this);
    }
    List<RunArguments> chains = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Map<String, String> own = new LinkedHashMap<>(values);
      own.put("id", Integer.toString(first + i));
      for (String key : List.of("output file", "init", "fitted_params")) {
        String[] listed = text(key).split(",", -1);
        String numbered = text(key).replaceFirst("(\\.[^./]*)?$", "_" + (first + i) + "$1");
        if (listed.length == count) {
          own.put(key, listed[i]);
        } else if (key.equals("output file") || Files.isRegularFile(Path.of(numbered))) {
          own.put(key, numbered);
        }
      }
      chains.add(new RunArguments(model, lines, own));
    }
    return chains;
  }

  Path output() {
    return Path.of(text("output file"));
  }

  /** A file beside the output, such as {@code output_metric.json}. */
  Path beside(String ending) {
    return Path.of(text("output file").replaceFirst("\\.csv$", "") + ending);
  }

  /** The names of the arguments that Curvet is free to pass over. */
  List<String> hints() {
    List<String> hints =
        new ArrayList<>(lines.stream().filter(Line::hint).map(Line::name).toList());
    if (init().isEmpty()) {
      hints.add("init");
    }
    return hints;
  }

  /** All the arguments, one a line. */
  String echo() {
    var text = new StringBuilder();
    for (Line line : lines) {
      text.append(" ".repeat(line.indent)).append(line.name);
      text.append(line.heading ? "" : " = " + StanCsv.oneLine(text(line.key))).append('\n');
    }
    return text.toString();
  }

  /** Writes the arguments as {@code save_cmdstan_config} asks. */
  void writeJson(Path file) throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(Files.newBufferedWriter(file))) {
      json.writeStartObject();
      String[] version = Installation.VERSION.split("\\.", -1);
      json.writeStringField("stan_major_version", version[0]);
      json.writeStringField("stan_minor_version", version[1]);
      json.writeStringField("stan_patch_version", version[2]);
      json.writeStringField("model_name", model);
      int depth = 0;
      for (int i = 0; i < lines.size(); i++) {
        Line line = lines.get(i);
        for (; depth > line.indent / 2; depth--) {
          json.writeEndObject();
        }
        json.writeFieldName(line.name);
        if (i + 1 < lines.size() && lines.get(i + 1).indent > line.indent) {
          json.writeStartObject();
          depth++;
          if (line.heading) {
            continue;
          }
          json.writeFieldName("value");
        }
        String value = text(line.key);
        if (SWITCHES.contains(line.key)) {
          json.writeBoolean(isOn(line.key));
        } else if (!line.name.endsWith("file")
            && !line.name.equals("init")
            && value.matches("-?(0|[1-9]\\d*)(\\.\\d+)?")) {
          json.writeNumber(value);
        } else {
          json.writeString(value);
        }
      }
    }
  }
}
