package dev.curvet.model;

import dev.curvet.model.data.AbsentEntry;
import dev.curvet.model.data.DataEntry;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * An immutable bag of named numbers, arrays of any rank and columns of text. NaN marks a missing
 * value. Each slot of a tuple {@code t} is an entry, {@code t:1} and so on, whose first indices are
 * those of any arrays around the tuple.
 *
 * <p>A getter returns a copy, or throws an {@link IllegalArgumentException} that names the entry
 * and the element at fault, counted from 1. A number serves as a vector of length 1, and the
 * reverse. A name that is absent matches the one entry that differs from it only in case, provided
 * that a number is not taken for an array nor an array for a number.
 */
public final class Data {
  private final Map<String, DataEntry> entries;
  private final Consumer<String> onRead;

  private Data(Builder builder) {
    entries = new LinkedHashMap<>(builder.entries);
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
    return single(get(name, true).present()).values()[0];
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

  /** Returns the length of a vector or of a column of text, or the number of rows of an array. */
  public int length(String name) {
    DataEntry entry = lookUp(name, false);
    return (entry.isText() ? entry : entry.readable()).length();
  }

  /** Returns the length along each axis, which for a number is no length at all. */
  public int[] shape(String name) {
    DataEntry entry = lookUp(name, find(name, false) == null);
    return (entry.isText() ? entry : entry.readable()).shape().clone();
  }

  /**
   * Returns an array of any rank, with the last index fastest and NaN for each missing value. Axes
   * of length 1 are ignored in comparing the shapes, and an array with no element may be absent.
   */
  public double[] array(String name, int... shape) {
    if (!entries.containsKey(name) && Arrays.stream(shape).anyMatch(length -> length == 0)) {
      return new double[0];
    }
    DataEntry entry = get(name, shape.length == 0);
    if (!entry.fits(shape)) {
      throw entry.wrongShape(DataEntry.describe(shape));
    }
    return entry.values().clone();
  }

  /** Returns whether there is an entry of this name that holds words, and no numbers. */
  public boolean isText(String name) {
    DataEntry entry = find(name, false);
    return entry != null && entry.isText();
  }

  /** Returns a column of words or of numbers, none of them missing, as groups. */
  public Factor factor(String name) {
    return Factor.of(lookUp(name, false).labels());
  }

  /** Returns a vector in which no value is missing. */
  public double[] vector(String name) {
    return vector(name, length(name));
  }

  /** Returns a vector of the given length in which no value is missing. */
  public double[] vector(String name, int length) {
    return sized(name, length).present().values().clone();
  }

  /** Returns a vector, with NaN for each missing value. */
  public double[] vectorWithMissing(String name) {
    return vectorWithMissing(name, length(name));
  }

  /** Returns a vector of the given length, with NaN for each missing value. */
  public double[] vectorWithMissing(String name, int length) {
    return sized(name, length).values().clone();
  }

  /** Returns a vector of the given length whose values are all finite and above zero. */
  public double[] positives(String name, int length) {
    DataEntry entry = sized(name, length).present();
    entry.require(v -> v > 0 && Double.isFinite(v), "a positive number");
    return entry.values().clone();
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
    DataEntry entry = sized(name, length).present();
    entry.require(v -> v >= 1 && v <= size && v == Math.rint(v), "an index from 1 to " + size);
    return Arrays.stream(entry.values()).mapToInt(v -> (int) v - 1).toArray();
  }

  /** Returns the rows of a matrix in which no value is missing. A vector is one column. */
  public double[][] matrix(String name) {
    DataEntry entry = get(name, false).present();
    if (entry.shape().length > 2) {
      throw entry.wrongShape("a matrix");
    }
    int columns = entry.shape().length < 2 ? 1 : entry.shape()[1];
    var rows = new double[length(name)][];
    Arrays.setAll(rows, i -> Arrays.copyOfRange(entry.values(), i * columns, (i + 1) * columns));
    return rows;
  }

  /** Returns the rows of a matrix of the given shape in which no value is missing. */
  public double[][] matrix(String name, int rows, int columns) {
    double[][] matrix = matrix(name);
    if (matrix.length != rows || (rows > 0 && matrix[0].length != columns)) {
      throw get(name, false).wrongShape(DataEntry.describe(rows, columns));
    }
    return matrix;
  }

  private @Nullable DataEntry find(String name, boolean number) {
    DataEntry exact = entries.get(name);
    if (exact != null) {
      return exact;
    }
    // The shapes must agree, or a column of times "t" would pass for the length "T".
    List<DataEntry> alike =
        entries.values().stream()
            .filter(e -> e.name().equalsIgnoreCase(name) && e.isNumber() == number)
            .toList();
    return alike.size() == 1 ? alike.getFirst() : null;
  }

  private DataEntry lookUp(String name, boolean number) {
    DataEntry entry = find(name, number);
    if (entry == null) {
      throw new AbsentEntry(name, entries.keySet());
    }
    onRead.accept(entry.name());
    return entry;
  }

  private DataEntry get(String name, boolean number) {
    return lookUp(name, number).readable();
  }

  private DataEntry sized(String name, int length) {
    DataEntry entry = get(name, false);
    if (entry.length() != length || !entry.fits(length)) {
      throw entry.wrongShape(DataEntry.describe(length));
    }
    return entry;
  }

  private static DataEntry single(DataEntry entry) {
    if (!entry.fits()) {
      throw entry.wrongShape("one number");
    }
    return entry;
  }

  private static int[] asCounts(DataEntry entry) {
    entry.require(
        v -> v >= 0 && v <= Integer.MAX_VALUE && v == Math.rint(v),
        "a count: a whole number from 0 to " + Integer.MAX_VALUE);
    return Arrays.stream(entry.values()).mapToInt(v -> (int) v).toArray();
  }

  /** Collects entries. It copies what it is given, and a later entry replaces one of its name. */
  public static final class Builder {
    private final Map<String, DataEntry> entries = new LinkedHashMap<>();
    private Consumer<String> onRead = _ -> {};

    private Builder() {}

    /** Puts a number. */
    public Builder put(String name, double value) {
      return put(DataEntry.of(name, new double[] {value}));
    }

    /** Puts a vector. */
    public Builder put(String name, double[] values) {
      return put(DataEntry.of(name, values.clone(), values.length));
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
          throw new IllegalArgumentException(
              "row %s of %s has %s values, but row 1 has %s"
                  .formatted(i + 1, name, rows[i].length, columns));
        }
        System.arraycopy(rows[i], 0, values, i * columns, columns);
      }
      return put(DataEntry.of(name, values, rows.length, columns));
    }

    /** Puts an array of any rank, given with its last index fastest. */
    public Builder putArray(String name, double[] values, int... shape) {
      double size = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
      if (size != values.length || Arrays.stream(shape).anyMatch(length -> length < 0)) {
        throw new IllegalArgumentException(
            name + " has " + values.length + " values, but is " + DataEntry.describe(shape));
      }
      return put(DataEntry.of(name, values.clone(), shape.clone()));
    }

    /**
     * Says how each element of a vector is written, for {@link Data#factor}. If the name is new,
     * this puts a column of text.
     *
     * @param text from an index, counted from 0, to a text that never changes
     */
    public Builder texts(String name, int length, IntFunction<String> text) {
      DataEntry entry = entries.getOrDefault(name, DataEntry.unreadable(name, "it holds text"));
      return put(entry.withTexts(length, text));
    }

    private Builder put(DataEntry entry) {
      entries.put(entry.name(), entry);
      return this;
    }

    /** Puts an entry, such as a column of dates, that is an error only if a model asks for it. */
    public Builder unreadable(String name, String reason) {
      return put(DataEntry.unreadable(name, reason));
    }

    /**
     * Says, for error messages, where each element or row of an entry already put came from.
     *
     * @param place from an index, counted from 0, to a text such as "rates.csv, line 17"
     */
    public Builder places(String name, IntFunction<String> place) {
      entries.computeIfPresent(name, (_, entry) -> entry.withPlaces(place));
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
