package dev.curvet.cli.loading;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.curvet.cli.data.DataFile;
import dev.curvet.cli.data.DataFiles;
import dev.curvet.cli.data.TextFile;
import dev.curvet.examples.Examples;
import dev.curvet.model.Data;
import dev.curvet.model.data.AbsentEntry;
import dev.curvet.sampling.Fit;
import dev.curvet.stan.parse.Includes;
import dev.curvet.stan.syntax.Source;
import dev.curvet.target.Target;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** All that it takes to build a model. A run's notes hold it, so that it can be built again. */
public record Recipe(
    String model,
    @Nullable Path data,
    Map<String, String> settings,
    Map<String, String> columns,
    @Nullable StanFile stan) {
  private static final String MODEL = "model";
  private static final String DATA = "data";
  private static final String DATA_RULES = "data.rules";
  private static final String INCLUDE = "include.";
  private static final String SEED = "stan.seed";

  boolean isFile() {
    return stan != null || model.endsWith(".java");
  }

  /** Returns a name for the model that is fit for a file name. */
  public String name() {
    return isFile()
        ? String.valueOf(Path.of(model).getFileName())
            .replaceFirst("\\.(java|stan)$", "")
            .replaceAll("[^\\p{L}\\p{N}_-]", "_")
        : model;
  }

  /** A model, and the data that it was given. */
  public record Built(Target target, Data data) {}

  public Built build() {
    return build(false);
  }

  /** Builds the model of a stored run, whose table is read by the rules that it began with. */
  public Built rebuild(Map<String, String> notes) {
    return build(!notes.containsKey(DATA_RULES));
  }

  private Built build(boolean firstRules) {
    Function<Data, ? extends Target> definition = definition();
    DataFile file = data == null ? null : DataFiles.open(data, columns, firstRules);
    Data values = withSettings(file == null ? Data.empty() : file.provisional());
    var read = new LinkedHashSet<String>();
    Target target;
    try {
      target = definition.apply(values.toBuilder().onRead(read::add).build());
    } catch (IllegalArgumentException e) {
      throw withRemedy(e);
    }
    if (file != null && !firstRules) {
      List<String> fromFile = read.stream().filter(name -> !settings.containsKey(name)).toList();
      file.notices(fromFile)
          .forEach(text -> System.getLogger("dev.curvet").log(Level.WARNING, text));
      file.confirm(
          fromFile,
          other -> {
            var _ = definition.apply(withSettings(other));
          });
    }
    requireRead("--set", settings.keySet(), read);
    requireRead("--column", columns.keySet(), read);
    if (data != null && settings.keySet().containsAll(read)) {
      throw new IllegalArgumentException(name() + " reads nothing from " + data + ".");
    }
    return new Built(target, values);
  }

  private Data withSettings(Data values) {
    for (var setting : settings.entrySet()) {
      values = DataFiles.set(values, setting.getKey(), setting.getValue());
    }
    return values;
  }

  private Function<Data, ? extends Target> definition() {
    if (stan != null) {
      return stan::target;
    }
    if (isFile()) {
      String source = TextFile.read(Path.of(model));
      return values -> ModelFile.build(Path.of(model), source, values);
    }
    return Examples.find(model)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no bundled model named %s.%s\nMODEL is a .stan or .java file, or one of: %s."
                        .formatted(model, suggestion(), String.join(", ", Examples.names()))));
  }

  private String suggestion() {
    for (String file : List.of(model + ".java", model + StanFile.SUFFIX)) {
      if (Files.isRegularFile(Path.of(file))) {
        return " Did you mean " + file + "?";
      }
    }
    return Spelling.suggestion(model, Examples.names());
  }

  /** {@link Data} knows which name is absent, but not the flags that would supply it. */
  private IllegalArgumentException withRemedy(IllegalArgumentException e) {
    Throwable cause = e;
    while (cause != null && !(cause instanceof AbsentEntry)) {
      cause = cause.getCause();
    }
    if (!(cause instanceof AbsentEntry absent)) {
      return e;
    }
    String remedy =
        data == null
            ? ".\nGive a file with --data FILE, or a value with --set %s=VALUE."
            : ".\n"
                + "If the file calls it something else, add --column %1$s=NAME. If it is one"
                + " number, add --set %1$s=VALUE.";
    return new IllegalArgumentException(e.getMessage() + remedy.formatted(absent.name()), e);
  }

  /** A name that the model never reads is a slip, and ignoring it would fit another model. */
  private void requireRead(String flag, Set<String> given, Set<String> read) {
    for (String name : given) {
      if (!read.contains(name)) {
        throw new IllegalArgumentException(
            "%s %s: %s reads nothing of that name.%s"
                .formatted(flag, name, name(), Spelling.suggestion(name, read)));
      }
    }
  }

  /** Returns the notes for a run that is stored in {@code folder}. */
  public Map<String, String> notes(Path folder) {
    var notes = new TreeMap<String, String>();
    if (isFile()) {
      noteFile(notes, MODEL, Path.of(model), folder);
    } else {
      notes.put(MODEL, model);
    }
    if (data != null) {
      noteFile(notes, DATA, data, folder);
      notes.put(DATA_RULES, "2");
    }
    if (stan != null) {
      notes.put(SEED, Long.toString(stan.seed()));
      int count = 0;
      for (var included : new TreeMap<>(stan.program().included()).entrySet()) {
        String key = INCLUDE + ++count;
        notes.put(key + ".name", included.getKey());
        noteFile(notes, key, Path.of(included.getValue().name()), folder);
      }
    }
    settings.forEach((name, value) -> notes.put("set." + name, value));
    columns.forEach((name, column) -> notes.put("column." + name, column));
    return notes;
  }

  /** Returns whether the command made this run, and not a Java program. */
  public static boolean isNotedIn(Fit fit) {
    return fit.notes().containsKey(MODEL);
  }

  /** Returns the recipe in a run's notes, provided that its files are as they were. */
  public static Recipe fromNotes(Map<String, String> notes, Path folder) {
    String model = notes.get(MODEL);
    if (model == null) {
      throw new IllegalArgumentException(
          folder + " was written by a Java program, so only that program can resume it.");
    }
    boolean isStan = model.endsWith(StanFile.SUFFIX);
    model = isStan || model.endsWith(".java") ? findFile(notes, MODEL, folder).toString() : model;
    return new Recipe(
        model,
        notes.containsKey(DATA) ? findFile(notes, DATA, folder) : null,
        withPrefix(notes, "set."),
        withPrefix(notes, "column."),
        isStan ? stanFromNotes(Path.of(model), notes, folder) : null);
  }

  private static StanFile stanFromNotes(Path file, Map<String, String> notes, Path folder) {
    var included = new TreeMap<String, Source>();
    String name;
    for (int k = 1; (name = notes.get(INCLUDE + k + ".name")) != null; k++) {
      included.put(name, StanFile.source(findFile(notes, INCLUDE + k, folder)));
    }
    return StanFile.read(
        file, Includes.of(included), Long.parseLong(notes.getOrDefault(SEED, "0")));
  }

  private static void noteFile(Map<String, String> notes, String key, Path file, Path folder) {
    Path absolute = file.toAbsolutePath().normalize();
    Path base = folder.toAbsolutePath().normalize();
    notes.put(key, absolute.toString());
    if (base.getRoot() != null && base.getRoot().equals(absolute.getRoot())) {
      notes.put(key + ".relative", base.relativize(absolute).toString());
    }
    // A pipe cannot be read twice.
    if (Files.isRegularFile(file)) {
      notes.put(key + ".sha256", digest(file));
    }
  }

  /** Looks where the file was, and where it would be had it moved along with the run. */
  private static Path findFile(Map<String, String> notes, String key, Path folder) {
    String digest = notes.get(key + ".sha256");
    if (digest == null) {
      throw new IllegalArgumentException(
          "this run read its " + key + " from a pipe, so it cannot be resumed.");
    }
    Path original = Path.of(notes.getOrDefault(key, ""));
    Path moved =
        folder.toAbsolutePath().resolve(notes.getOrDefault(key + ".relative", "")).normalize();
    String problem = original + " is gone";
    for (Path file : new Path[] {original, moved}) {
      if (Files.isRegularFile(file)) {
        if (digest(file).equals(digest)) {
          return file;
        }
        problem = file + " has changed since the run began";
      }
    }
    throw new IllegalArgumentException(
        "the %s file %s. Put it back as it was, or start a new run."
            .formatted(key.replaceFirst("\\..*", ""), problem));
  }

  private static Map<String, String> withPrefix(Map<String, String> notes, String prefix) {
    var found = new TreeMap<String, String>();
    notes.forEach(
        (key, value) -> {
          if (key.startsWith(prefix)) {
            found.put(key.substring(prefix.length()), value);
          }
        });
    return found;
  }

  /** Digests the decoded text, so a change of line ends or of encoding is no change. */
  private static String digest(Path file) {
    try {
      byte[] text = TextFile.read(file).getBytes(UTF_8);
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
