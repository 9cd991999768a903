package dev.curvet.model;

import dev.curvet.model.symbolic.Checks;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * An immutable bag of named numbers, vectors and matrices. NaN marks a missing value.
 *
 * <p>A getter returns a copy, or throws an {@link IllegalArgumentException} that names the entry
 * and the element at fault, counted from 1. A number serves as a vector of length 1, and the
 * reverse. A name that is absent matches the one entry that differs from it only in case, provided
 * that a number is not taken for an array nor an array for a number.
 */
public final class Data {
  /** Values row by row; {@code columns} is -1 unless this is a matrix. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Entry(
      String name, double[] values, int rows, int columns, @Nullable String fault) {
    boolean isNumber() {
      return fault == null && rows < 0;
    }

    String shape() {
      return columns >= 0
          ? "a " + rows + " by " + columns + " matrix"
          : values.length + (values.length == 1 ? " value" : " values");
    }
  }

  private final Map<String, Entry> entries;
  private final Map<String, IntFunction<String>> places;
  private final Consumer<String> onRead;

  private Data(Builder builder) {
    entries = new LinkedHashMap<>(builder.entries);
    places = Map.copyOf(builder.places);
    onRead = builder.onRead;
  }

  /** Returns data with no entries. */
  public static Data empty() {
    return builder().build();
  }

  /** Returns an empty builder. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder that starts from these data. */
  public Builder toBuilder() {
    var builder = new Builder();
    builder.entries.putAll(entries);
    builder.places.putAll(places);
    return builder.onRead(onRead);
  }

  /** Returns the names, in the order in which they were put. */
  public List<String> names() {
    return List.copyOf(entries.keySet());
  }

  /** Returns whether there is an entry of this name, in any case of letters. */
  public boolean has(String name) {
    return find(name, true) != null || find(name, false) != null;
  }

  /** Returns a number. */
  public double number(String name) {
    return single(present(get(name, true))).values[0];
  }

  /** Returns a number, or {@code otherwise} if there is no such entry. */
  public double number(String name, double otherwise) {
    return find(name, true) == null ? otherwise : number(name);
  }

  /** Returns a whole number that is not negative. */
  public int count(String name) {
    return asCounts(single(get(name, true)))[0];
  }

  /** Returns a whole number that is not negative, or {@code otherwise} if there is none. */
  public int count(String name, int otherwise) {
    return find(name, true) == null ? otherwise : count(name);
  }

  /** Returns the length of a vector, or the number of rows of a matrix. */
  public int length(String name) {
    Entry entry = get(name, false);
    return entry.isNumber() ? 1 : entry.rows;
  }

  /** Returns a vector in which no value is missing. */
  public double[] vector(String name) {
    return vector(name, length(name));
  }

  /** Returns a vector of the given length in which no value is missing. */
  public double[] vector(String name, int length) {
    return present(sized(name, length)).values.clone();
  }

  /** Returns a vector, with NaN for each missing value. */
  public double[] vectorWithMissing(String name) {
    return vectorWithMissing(name, length(name));
  }

  /** Returns a vector of the given length, with NaN for each missing value. */
  public double[] vectorWithMissing(String name, int length) {
    return sized(name, length).values.clone();
  }

  /** Returns a vector of the given length whose values are all finite and above zero. */
  public double[] positives(String name, int length) {
    Entry entry = present(sized(name, length));
    require(entry, v -> v > 0 && Double.isFinite(v), "a positive number");
    return entry.values.clone();
  }

  /** Returns a vector of whole numbers that are not negative. */
  public int[] counts(String name) {
    return counts(name, length(name));
  }

  /** Returns a vector of the given length, of whole numbers that are not negative. */
  public int[] counts(String name, int length) {
    return asCounts(sized(name, length));
  }

  /**
   * Reads {@code length} labels that run from 1 to {@code size}, as in a data file, and returns
   * them less one, as Java indices.
   */
  public int[] indices(String name, int length, int size) {
    Entry entry = present(sized(name, length));
    require(entry, v -> v >= 1 && v <= size && v == Math.rint(v), "an index from 1 to " + size);
    return Arrays.stream(entry.values).mapToInt(v -> (int) v - 1).toArray();
  }

  /** Returns the rows of a matrix in which no value is missing. A vector is one column. */
  public double[][] matrix(String name) {
    Entry entry = present(get(name, false));
    int columns = entry.columns < 0 ? 1 : entry.columns;
    var rows = new double[length(name)][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(entry.values, i * columns, (i + 1) * columns));
    return rows;
  }

  /** Returns the rows of a matrix of the given shape in which no value is missing. */
  public double[][] matrix(String name, int rows, int columns) {
    double[][] matrix = matrix(name);
    if (matrix.length != rows || (rows > 0 && matrix[0].length != columns)) {
      throw wrongShape(get(name, false), "a " + rows + " by " + columns + " matrix");
    }
    return matrix;
  }

  private @Nullable Entry find(String name, boolean number) {
    Entry exact = entries.get(name);
    if (exact != null) {
      return exact;
    }
    // The shapes must agree, or a column of times "t" would pass for the length "T".
    List<Entry> alike =
        entries.values().stream()
            .filter(e -> e.name.equalsIgnoreCase(name) && e.isNumber() == number)
            .toList();
    return alike.size() == 1 ? alike.getFirst() : null;
  }

  private Entry get(String name, boolean number) {
    Entry entry = find(name, number);
    if (entry == null) {
      throw new IllegalArgumentException(
          "the model needs "
              + name
              + (entries.isEmpty()
                  ? ", but no data were given"
                  : ", but the data have only " + String.join(", ", entries.keySet())));
    }
    onRead.accept(entry.name);
    if (entry.fault != null) {
      throw new IllegalArgumentException(entry.name + " cannot be read: " + entry.fault);
    }
    return entry;
  }

  private Entry sized(String name, int length) {
    Entry entry = get(name, false);
    if (entry.values.length != length || entry.columns > 1) {
      throw wrongShape(entry, "a vector of length " + length);
    }
    return entry;
  }

  private static Entry single(Entry entry) {
    if (entry.values.length != 1) {
      throw wrongShape(entry, "one number");
    }
    return entry;
  }

  private static IllegalArgumentException wrongShape(Entry entry, String wanted) {
    return new IllegalArgumentException(
        entry.name + " holds " + entry.shape() + ", but the model needs " + wanted);
  }

  private Entry present(Entry entry) {
    require(entry, v -> !Double.isNaN(v), "a number");
    return entry;
  }

  private int[] asCounts(Entry entry) {
    require(
        entry,
        v -> v >= 0 && v <= Integer.MAX_VALUE && v == Math.rint(v),
        "a count: a whole number from 0 to " + Integer.MAX_VALUE);
    return Arrays.stream(entry.values).mapToInt(v -> (int) v).toArray();
  }

  private void require(Entry entry, DoublePredicate rule, String wanted) {
    for (int k = 0; k < entry.values.length; k++) {
      double value = entry.values[k];
      if (!rule.test(value)) {
        String shown = Double.isNaN(value) ? "missing" : Checks.show(value);
        throw new IllegalArgumentException(
            element(entry, k) + " is " + shown + ", but the model needs " + wanted);
      }
    }
  }

  private String element(Entry entry, int k) {
    int row = entry.columns > 0 ? k / entry.columns : k;
    String label = entry.name;
    if (!entry.isNumber()) {
      label += "." + (row + 1) + (entry.columns > 0 ? "." + (k % entry.columns + 1) : "");
    }
    IntFunction<String> place = places.get(entry.name);
    return place == null ? label : label + " (" + place.apply(row) + ")";
  }

  /** Collects entries. It copies what it is given, and a later entry replaces one of its name. */
  public static final class Builder {
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final Map<String, IntFunction<String>> places = new LinkedHashMap<>();
    private Consumer<String> onRead = _ -> {};

    private Builder() {}

    /** Puts a number. */
    public Builder put(String name, double value) {
      return put(new Entry(name, new double[] {value}, -1, -1, null));
    }

    /** Puts a vector. */
    public Builder put(String name, double[] values) {
      return put(new Entry(name, values.clone(), values.length, -1, null));
    }

    /** Puts a vector of whole numbers. */
    public Builder put(String name, int[] values) {
      return put(name, Arrays.stream(values).asDoubleStream().toArray());
    }

    /** Puts a matrix, given as rows of one length. */
    public Builder put(String name, double[][] rows) {
      int columns = rows.length == 0 ? 0 : rows[0].length;
      double[] values = new double[Math.multiplyExact(rows.length, columns)];
      for (int i = 0; i < rows.length; i++) {
        if (rows[i].length != columns) {
          throw Checks.bad(
              "row %d of %s has %d values, but row 1 has %d", i + 1, name, rows[i].length, columns);
        }
        System.arraycopy(rows[i], 0, values, i * columns, columns);
      }
      return put(new Entry(name, values, rows.length, columns, null));
    }

    private Builder put(Entry entry) {
      entries.put(entry.name, entry);
      places.remove(entry.name);
      return this;
    }

    /** Puts an entry, such as a column of dates, that is an error only if a model asks for it. */
    public Builder unreadable(String name, String reason) {
      return put(new Entry(name, new double[0], 0, -1, reason));
    }

    /**
     * Says, for error messages, where each element or row of an entry already put came from.
     *
     * @param place from an index, counted from 0, to a text such as "rates.csv, line 17"
     */
    public Builder places(String name, IntFunction<String> place) {
      places.put(name, place);
      return this;
    }

    /** Sets a listener that is told an entry's name each time a getter reads it. */
    public Builder onRead(Consumer<String> listener) {
      onRead = listener;
      return this;
    }

    /** Returns the data. */
    public Data build() {
      return new Data(this);
    }
  }
}
