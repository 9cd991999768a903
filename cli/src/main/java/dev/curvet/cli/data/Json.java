package dev.curvet.cli.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.curvet.model.data.DataEntry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads CmdStan's JSON: one object of numbers, rectangular arrays and tuples. A tuple is an object
 * with the keys "1", "2" and so on. Each of its slots becomes a variable, {@code t:1} for the
 * first.
 */
final class Json {
  static final int MAX_DEPTH = 32;

  private static final Pattern SLOT = Pattern.compile("[1-9]\\d{0,2}");
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .build();

  private final JsonParser parser;
  private final String file;
  private @Nullable String problem;

  /** A rectangular array of numbers or of tuples, as far as it has been read. */
  private static final class Grid {
    final DoubleStream.Builder values = DoubleStream.builder();
    final List<String> texts = new ArrayList<>();
    final Map<String, Grid> slots = new LinkedHashMap<>();
    final int[] shape = IntStream.generate(() -> -1).limit(MAX_DEPTH + 1).toArray();
    int rank = -1;
  }

  private Json(JsonParser parser, String file) {
    this.parser = parser;
    this.file = file;
  }

  static Map<String, DataEntry> read(String text, String file) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      try {
        return variables(parser, file);
      } catch (JsonProcessingException e) {
        // Jackson's message goes on to describe its own options.
        String reason =
            e.getOriginalMessage().split(" \\((start marker|for |\\d+, from)|: enable|\n", 2)[0];
        throw new IllegalArgumentException(place(parser, file) + ": not valid JSON. " + reason, e);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Map<String, DataEntry> variables(JsonParser parser, String file)
      throws IOException {
    if (parser.nextToken() != JsonToken.START_OBJECT) {
      throw new IllegalArgumentException(
          file + " must hold one JSON object, such as {\"y\": [1.5, 2.5]}.");
    }
    var variables = new LinkedHashMap<String, DataEntry>();
    var seen = new HashSet<String>();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = Cells.clean(parser.currentName());
      if (!seen.add(name)) {
        throw new IllegalArgumentException(
            place(parser, file) + ": " + Cells.quote(name) + " is given twice.");
      }
      parser.nextToken();
      new Json(parser, file).variable(name).forEach(entry -> variables.put(entry.name(), entry));
    }
    if (parser.nextToken() != null) {
      throw new IllegalArgumentException(place(parser, file) + ": text follows the JSON object.");
    }
    return variables;
  }

  private List<DataEntry> variable(String name) throws IOException {
    var grid = new Grid();
    value(grid, 0, 0);
    List<DataEntry> entries = new ArrayList<>();
    collect(name, grid, new int[0], entries);
    if (problem != null) {
      String reason = problem;
      entries.replaceAll(entry -> DataEntry.unreadable(entry.name(), reason));
    }
    if (grid.rank == 1 && grid.texts.size() == grid.shape[0]) {
      entries.set(0, entries.getFirst().withTexts(grid.shape[0], grid.texts::get));
    }
    String source = file;
    return entries.stream().map(entry -> entry.withPlaces(_ -> source)).toList();
  }

  private void collect(String name, Grid grid, int[] outer, List<DataEntry> entries) {
    int[] shape =
        IntStream.concat(IntStream.of(outer), IntStream.of(grid.shape).takeWhile(n -> n >= 0))
            .toArray();
    double[] values = grid.values.build().toArray();
    if (grid.slots.isEmpty()) {
      if (values.length != IntStream.of(shape).asDoubleStream().reduce(1, (a, b) -> a * b)) {
        refuse("the tuples do not all have the same slots");
      }
      entries.add(DataEntry.of(name, values, shape));
    }
    grid.slots.forEach((slot, inner) -> collect(name + ":" + slot, inner, shape, entries));
  }

  /** Reads the value at an axis of a grid, inside so many brackets and braces. */
  private void value(Grid grid, int axis, int depth) throws IOException {
    JsonToken token = parser.currentToken();
    if (token.isStructStart() && depth == MAX_DEPTH) {
      throw new IllegalArgumentException(
          place(parser, file) + ": nested deeper than the limit of " + MAX_DEPTH + " levels.");
    }
    if (token == JsonToken.START_ARRAY) {
      array(grid, axis, depth);
      return;
    }
    if ((grid.rank >= 0 && grid.rank != axis) || grid.shape[axis] >= 0) {
      refuse("numbers and arrays are mixed");
    }
    grid.rank = axis;
    if (token == JsonToken.START_OBJECT) {
      tuple(grid, depth);
    } else {
      number(grid);
    }
  }

  private void array(Grid grid, int axis, int depth) throws IOException {
    int length = 0;
    for (; parser.nextToken() != JsonToken.END_ARRAY; length++) {
      value(grid, axis + 1, depth + 1);
    }
    if (grid.rank >= 0 && axis >= grid.rank) {
      refuse("numbers and arrays are mixed");
    } else if (grid.shape[axis] >= 0 && grid.shape[axis] != length) {
      refuse("a row has " + length + " values, but the first has " + grid.shape[axis]);
    }
    grid.shape[axis] = length;
  }

  private void tuple(Grid grid, int depth) throws IOException {
    var seen = new HashSet<String>();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String key = parser.currentName();
      boolean slot = SLOT.matcher(key).matches();
      if (!slot) {
        refuse("an object is not a number, an array, or a tuple with the keys \"1\", \"2\"...");
      } else if (!seen.add(key)) {
        refuse("slot " + key + " is given twice");
      }
      parser.nextToken();
      value(slot ? grid.slots.computeIfAbsent(key, _ -> new Grid()) : new Grid(), 0, depth + 1);
    }
  }

  private void number(Grid grid) throws IOException {
    String text = Cells.clean(parser.getText());
    if (parser.currentToken() == JsonToken.VALUE_STRING) {
      grid.texts.add(text);
    } else if (parser.currentToken() == JsonToken.VALUE_NULL) {
      grid.texts.add("");
    }
    OptionalDouble value = Cells.parse(text);
    if (value.isPresent()) {
      grid.values.add(value.getAsDouble());
    } else if (problem == null) {
      refuse(Cells.quote(text) + " is not a number");
    }
  }

  private void refuse(String reason) {
    if (problem == null) {
      problem = place(parser, file) + ": " + reason;
    }
  }

  private static String place(JsonParser parser, String file) {
    return file + ", line " + parser.currentLocation().getLineNr();
  }
}
