package dev.curvet.cli.data;

import dev.curvet.model.Data;
import dev.curvet.model.data.DataEntry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A file's entries under the names that a model uses. */
public final class DataFile {
  private static final int NAMES_SHOWN = 30;

  private final Path file;
  private final boolean guessedEncoding;
  private final Contents contents;

  /** The other reading, if empty rows were dropped as spacers. */
  private final @Nullable DataFile withEmptyRows;

  /** From a model's name to the file's: one entry, or the columns of a matrix. */
  private final Map<String, List<String>> sources = new LinkedHashMap<>();

  DataFile(
      Path file,
      boolean guessedEncoding,
      Contents contents,
      Map<String, String> columns,
      @Nullable DataFile withEmptyRows) {
    this.withEmptyRows = withEmptyRows;
    this.file = file;
    this.guessedEncoding = guessedEncoding;
    this.contents = contents;
    for (String name : contents.entries().keySet()) {
      String joined = name.replaceFirst("^#(?=\\p{L})", "").replaceAll("[\\s\\p{Cc}]+", "_");
      if (joined.equals(name) || !contents.entries().containsKey(joined)) {
        sources.put(joined, List.of(name));
      }
      if (name.endsWith(".1")) {
        String stem = name.substring(0, name.length() - 2);
        List<String> numbered = numbered(stem);
        if (numbered.size() > 1 && !contents.entries().containsKey(stem)) {
          sources.put(stem, numbered);
        }
      }
    }
    columns.forEach((name, column) -> sources.put(name, List.of(find(column))));
  }

  /** Returns the data. What is in doubt is read provisionally, so {@link #confirm} must follow. */
  public Data provisional() {
    var data = Data.builder();
    sources.forEach(
        (name, from) -> put(data, name, from.size() == 1 ? entry(from.getFirst()) : matrix(from)));
    return data.build();
  }

  /**
   * Refuses a column whose decimal mark was taken from columns that the model did not read, and
   * spacers that the model could also take for missing observations.
   *
   * @param model throws an {@link IllegalArgumentException} on data that it cannot take
   */
  public void confirm(Collection<String> read, Consumer<Data> model) {
    if (withEmptyRows != null && accepts(model, withEmptyRows.provisional())) {
      throw new IllegalArgumentException(
          withEmptyRows.contents.spacer()
              + ": an empty row is ambiguous. Write NA if it is a missing observation, or delete"
              + " it.");
    }
    List<String> used = used(read);
    for (String column : used) {
      Contents.Doubt doubt = contents.doubts().get(column);
      if (doubt != null && doubt.witnesses().stream().noneMatch(used::contains)) {
        throw new IllegalArgumentException(column + " cannot be read: " + doubt.reason());
      }
    }
  }

  /** Returns what a user should know of the columns of text that a model has read. */
  public List<String> notices(Collection<String> read) {
    return used(read).stream()
        .map(this::entry)
        .filter(DataEntry::isText)
        .flatMap(column -> LevelNotices.of(column, guessedEncoding).stream())
        .toList();
  }

  private List<String> used(Collection<String> read) {
    return read.stream()
        .flatMap(name -> sources.getOrDefault(name, List.of()).stream())
        .distinct()
        .toList();
  }

  private static boolean accepts(Consumer<Data> model, Data data) {
    try {
      model.accept(data);
      return true;
    } catch (IllegalArgumentException _) {
      return false;
    }
  }

  boolean hasSpacer() {
    return contents.spacer() != null;
  }

  /** Returns the data, in which a column in doubt is an error if it is read. */
  Data certain() {
    Data.Builder data = provisional().toBuilder();
    sources.forEach(
        (name, from) ->
            from.stream()
                .map(contents.doubts()::get)
                .filter(doubt -> doubt != null)
                .forEach(doubt -> data.unreadable(name, doubt.reason())));
    return data.build();
  }

  private DataEntry entry(String name) {
    return Objects.requireNonNull(contents.entries().get(name));
  }

  /** Returns X.1, X.2 and so on, which is how R's write.csv names the columns of a matrix. */
  private List<String> numbered(String stem) {
    return IntStream.iterate(1, k -> k + 1)
        .mapToObj(k -> stem + "." + k)
        .takeWhile(contents.entries()::containsKey)
        .toList();
  }

  private DataEntry matrix(List<String> names) {
    DataEntry first = entry(names.getFirst());
    int width = names.size();
    double[] values = new double[first.length() * width];
    for (int j = 0; j < width; j++) {
      DataEntry column = entry(names.get(j));
      if (column.fault() != null || column.values().length != first.length()) {
        String fault = column.fault();
        return DataEntry.unreadable("", fault != null ? fault : "its columns differ in length");
      }
      for (int i = 0; i < first.length(); i++) {
        values[i * width + j] = column.values()[i];
      }
    }
    IntFunction<String> places = first.places();
    DataEntry matrix = DataEntry.of("", values, first.length(), width);
    return places == null ? matrix : matrix.withPlaces(places);
  }

  private String find(String column) {
    if (contents.entries().containsKey(column)) {
      return column;
    }
    List<String> alike = new ArrayList<>(contents.entries().keySet());
    alike.removeIf(name -> !bare(name).equalsIgnoreCase(bare(column)));
    if (alike.size() == 1) {
      return alike.getFirst();
    }
    throw new IllegalArgumentException(
        "%s has %s column like %s. It has %s."
            .formatted(
                file,
                alike.isEmpty() ? "no" : "more than one",
                Cells.quote(column),
                String.join(
                    ", ",
                    contents.entries().keySet().stream()
                        .limit(NAMES_SHOWN)
                        .map(Cells::quote)
                        .toList())));
  }

  private static String bare(String name) {
    return name.replaceAll("^#|[\\s_]", "");
  }

  private static void put(Data.Builder data, String name, DataEntry entry) {
    String fault = entry.fault();
    if (fault == null) {
      data.putArray(name, entry.values(), entry.shape());
    } else {
      data.unreadable(name, fault);
    }
    IntFunction<String> texts = entry.texts();
    if (texts != null) {
      data.texts(name, entry.length(), texts);
    }
    IntFunction<String> places = entry.places();
    if (places != null) {
      data.places(name, places);
    }
  }
}
