package dev.curvet.cli.data;

import dev.curvet.model.data.DataEntry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads what R's {@code dump} and rstan's {@code stan_rdump} write. It runs no R code. */
final class RDump {
  /** Comments, and then a name and an arrow. */
  static final Pattern START =
      Pattern.compile(
          "(?:\\s++|#.*+)*+[\"'`]?[\\p{L}.][\\p{L}\\d._]*+[\"'`]?\\s*+(<-|=\\s*+[-\\dcs])");

  private static final Pattern SPACE = Pattern.compile("(?:[\\s;]++|#.*+)*+");
  private static final Pattern TOKEN =
      Pattern.compile(
          "\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^']*+'|`[^`]*+`|<-|(?:[-+] *+)?[\\d.]++[eE][-+]?\\d++L?"
              + "|(?:[-+] *+)?[\\p{L}\\d._]++|.",
          Pattern.DOTALL);
  private static final int MAX_DEPTH = 32;

  /** A range or a call such as integer(n) may not make more values than a file could list. */
  private static final int MAX_MADE = 1 << 24;

  /** A vector as it was written, with R's attributes. A list has no cells. */
  private record Value(List<String> cells, Map<String, Value> attributes, boolean list) {
    Value(List<String> cells) {
      this(cells, Map.of(), false);
    }
  }

  private final String text;
  private final String file;
  private final Matcher space;
  private final Matcher tokens;
  private String token = "";
  private int start;
  private int end;
  private int line = 1;
  private long made;

  private RDump(String text, String file) {
    this.text = text;
    this.file = file;
    space = SPACE.matcher(text);
    tokens = TOKEN.matcher(text);
    next();
  }

  static Map<String, DataEntry> read(String text, String file) {
    var dump = new RDump(text, file);
    var entries = new LinkedHashMap<String, DataEntry>();
    while (!dump.token.isEmpty()) {
      String place = dump.place();
      String name = unquoted(dump.next());
      if (!dump.skip("=")) {
        dump.expect("<-");
      }
      if (entries.put(name, entry(name, dump.value(0), place).withPlaces(_ -> place)) != null) {
        throw new IllegalArgumentException(place + ": " + Cells.quote(name) + " is given twice.");
      }
    }
    return entries;
  }

  private Value value(int depth) {
    if (!token.matches("(?s)[\"'].+|`.+|[-+]? *[\\p{L}\\d.].*")) {
      throw unexpected("a value");
    }
    String word = next();
    if (skip("(")) {
      return call(word, depth);
    }
    if (!skip(":")) {
      return new Value(List.of(literal(word)));
    }
    int from = whole(literal(word));
    int to = whole(literal(next()));
    return new Value(
        IntStream.range(0, allow(Math.abs((long) to - from) + 1))
            .mapToObj(k -> Integer.toString(from < to ? from + k : from - k))
            .toList());
  }

  private Value call(String function, int depth) {
    if (depth == MAX_DEPTH) {
      throw error("nested deeper than the limit of " + MAX_DEPTH + " levels");
    }
    List<String> cells = new ArrayList<>();
    Map<String, Value> attributes = new LinkedHashMap<>();
    boolean list = function.equals("list");
    for (boolean first = true; !skip(")"); first = false) {
      if (!first) {
        expect(",");
      }
      Value argument = value(depth + 1);
      String name = "";
      if (skip("=")) {
        name = String.join("", argument.cells);
        argument = value(depth + 1);
      }
      if (function.equals("structure") && !first) {
        attributes.put(name, argument);
      } else {
        cells.addAll(argument.cells);
        list |= argument.list;
      }
    }
    return switch (function) {
      case "c", "structure", "list" -> new Value(cells, attributes, list);
      case "integer", "double", "numeric", "logical", "character" ->
          new Value(Collections.nCopies(cells.isEmpty() ? 0 : allow(whole(cells.getFirst())), "0"));
      default -> throw error(Cells.quote(function) + " is R code, not data. Write it with dump()");
    };
  }

  private static DataEntry entry(String name, Value value, String place) {
    if (value.list) {
      return DataEntry.unreadable(name, place + ": a list is not a number or an array");
    }
    List<String> cells = value.cells;
    double[] values = new double[cells.size()];
    for (int k = 0; k < values.length; k++) {
      OptionalDouble number = Cells.parse(cells.get(k));
      if (number.isEmpty()) {
        String reason = place + ": " + Cells.quote(cells.get(k)) + " is not a number";
        return DataEntry.unreadable(name, reason).withTexts(values.length, cells::get);
      }
      values[k] = number.getAsDouble();
    }
    Value dimensions = value.attributes.getOrDefault(".Dim", value.attributes.get("dim"));
    if (dimensions == null) {
      return values.length == 1
          ? DataEntry.of(name, values)
          : DataEntry.of(name, values, values.length);
    }
    int[] shape =
        dimensions.cells.stream().mapToInt(c -> (int) Cells.parse(c).orElse(-1)).toArray();
    if (IntStream.of(shape).anyMatch(length -> length < 0)
        || IntStream.of(shape).asDoubleStream().reduce(1, (a, b) -> a * b) != values.length) {
      return DataEntry.unreadable(
          name, place + ": its dimensions do not fit its " + values.length + " values");
    }
    return DataEntry.of(name, lastIndexFastest(values, shape), shape);
  }

  private static double[] lastIndexFastest(double[] values, int[] shape) {
    double[] result = new double[values.length];
    for (int k = 0; k < values.length; k++) {
      int to = 0;
      for (int axis = 0, rest = k; axis < shape.length; rest /= shape[axis++]) {
        to = to * shape[axis] + rest % shape[axis];
      }
      result[to] = values[k];
    }
    return result;
  }

  private static String literal(String word) {
    if (word.startsWith("NA_")) {
      return "NA";
    }
    return "-+.0123456789".indexOf(word.isEmpty() ? ' ' : word.charAt(0)) >= 0
        ? word.replace(" ", "").replace("L", "")
        : unquoted(word);
  }

  private static String unquoted(String word) {
    return word.length() > 1 && "\"'`".indexOf(word.charAt(0)) >= 0
        ? word.substring(1, word.length() - 1).replaceAll("\\\\(.)", "$1")
        : word;
  }

  private int whole(String cell) {
    double value = Cells.parse(cell).orElse(Double.NaN);
    if (value != (int) value) {
      throw error(Cells.quote(cell) + " is not a whole number");
    }
    return (int) value;
  }

  private int allow(long count) {
    made += count;
    if (count < 0 || made > MAX_MADE) {
      throw error(
          "a length of " + count + " is out of range; the limit is " + MAX_MADE + " in all");
    }
    return (int) count;
  }

  /** Moves on, and returns the token that was current. At the end of the text it is empty. */
  private String next() {
    String current = token;
    space.region(end, text.length()).lookingAt();
    for (; start < space.end(); start++) {
      line += text.charAt(start) == '\n' ? 1 : 0;
    }
    token = tokens.region(start, text.length()).lookingAt() ? tokens.group() : "";
    end = start + token.length();
    return current;
  }

  private boolean skip(String wanted) {
    boolean found = token.equals(wanted);
    if (found) {
      next();
    }
    return found;
  }

  private void expect(String wanted) {
    if (!skip(wanted)) {
      throw unexpected('"' + wanted + '"');
    }
  }

  private IllegalArgumentException unexpected(String wanted) {
    return error(
        "not valid in R's dump format, which needs %s here, not %s"
            .formatted(wanted, token.isEmpty() ? "the end of the file" : Cells.quote(token)));
  }

  private IllegalArgumentException error(String message) {
    return new IllegalArgumentException(place() + ": " + message + ".");
  }

  private String place() {
    return file + ", line " + line;
  }
}
