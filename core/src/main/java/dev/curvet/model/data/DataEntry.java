package dev.curvet.model.data;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What data hold under one name.
 *
 * @param shape empty for a number
 * @param values with the last index fastest
 * @param fault why there are no values
 * @param texts each element of a vector as it was written
 * @param places where each row came from
 */
@SuppressWarnings("ArrayRecordComponent")
public record DataEntry(
    String name,
    int[] shape,
    double[] values,
    @Nullable String fault,
    @Nullable IntFunction<String> texts,
    @Nullable IntFunction<String> places) {
  /** Words such as "None" stand for a missing number, but are fair names for a level. */
  private static final Set<String> NO_LEVEL = Set.of("", "NA", "N/A", "#N/A", "<NA>", "NaN", "nan");

  private static final Pattern LIKE_A_NUMBER =
      Pattern.compile("[-+(\\p{Sc} ]*+[.,]?\\d[\\d.,' ]*+([eE][-+]?\\d++)?[%)\\p{Sc}]*+");

  public static DataEntry of(String name, double[] values, int... shape) {
    return new DataEntry(name, shape, values, null, null, null);
  }

  public static DataEntry unreadable(String name, String reason) {
    return new DataEntry(name, new int[] {0}, new double[0], reason, null, null);
  }

  public DataEntry withTexts(int length, IntFunction<String> text) {
    if (fault == null && (shape.length != 1 || shape[0] != length)) {
      throw new IllegalArgumentException(
          name + " holds " + describe() + ", but " + length + " texts were given");
    }
    return new DataEntry(name, new int[] {length}, values, fault, text, places);
  }

  public DataEntry withPlaces(IntFunction<String> place) {
    return new DataEntry(name, shape, values, fault, texts, place);
  }

  public boolean isNumber() {
    return shape.length == 0;
  }

  public int length() {
    return isNumber() ? 1 : shape[0];
  }

  /** One slip in a column of numbers must not make it a factor, so no cell may look like one. */
  public boolean isText() {
    return fault != null
        && texts != null
        && IntStream.range(0, length()).mapToObj(texts).noneMatch(LIKE_A_NUMBER.asMatchPredicate());
  }

  public DataEntry readable() {
    if (fault != null) {
      throw new IllegalArgumentException(name + " cannot be read: " + fault);
    }
    return this;
  }

  /** Returns whether the shapes agree but for axes of length 1, or neither holds a value. */
  public boolean fits(int... wanted) {
    return values.length == 0
        ? Arrays.stream(wanted).anyMatch(length -> length == 0)
        : Arrays.equals(squeezed(shape), squeezed(wanted));
  }

  private static int[] squeezed(int[] shape) {
    return Arrays.stream(shape).filter(length -> length != 1).toArray();
  }

  /** Returns the elements of a vector as the names of their levels. */
  public List<String> labels() {
    if (texts == null && (readable().shape.length > 1 && !fits(length()))) {
      throw wrongShape("a vector");
    }
    IntFunction<String> text = texts == null ? k -> show(values[k]) : texts;
    List<String> labels = IntStream.range(0, length()).mapToObj(text).toList();
    for (int k = 0; k < labels.size(); k++) {
      if (NO_LEVEL.contains(labels.get(k)) || (fault == null && Double.isNaN(values[k]))) {
        throw new IllegalArgumentException(element(k) + " is missing, but the model needs a level");
      }
    }
    return labels;
  }

  public DataEntry present() {
    return require(v -> !Double.isNaN(v), "a number");
  }

  public DataEntry require(DoublePredicate rule, String wanted) {
    for (int k = 0; k < values.length; k++) {
      if (!rule.test(values[k])) {
        String shown = Double.isNaN(values[k]) ? "missing" : show(values[k]);
        throw new IllegalArgumentException(
            element(k) + " is " + shown + ", but the model needs " + wanted);
      }
    }
    return this;
  }

  public IllegalArgumentException wrongShape(String wanted) {
    return new IllegalArgumentException(
        name + " holds " + describe() + ", but the model needs " + wanted);
  }

  private String describe() {
    return shape.length > 1
        ? describe(shape)
        : values.length + (values.length == 1 ? " value" : " values");
  }

  public static String describe(int... shape) {
    String sizes =
        Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining(" by "));
    return switch (shape.length) {
      case 0 -> "one number";
      case 1 -> "a vector of length " + sizes;
      case 2 -> "a " + sizes + " matrix";
      default -> "a " + sizes + " array, of " + shape.length + " dimensions";
    };
  }

  private String element(int position) {
    var label = new StringBuilder();
    int row = 0;
    for (int axis = shape.length - 1, rest = position; axis >= 0; rest /= shape[axis--]) {
      row = rest % shape[axis];
      label.insert(0, "." + (row + 1));
    }
    return name + label + (places == null ? "" : " (" + places.apply(row) + ")");
  }

  private static String show(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }
}
