package dev.curvet.cli.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads CmdStan's JSON: one object of numbers and rectangular arrays. */
final class Json {
  static final int MAX_DEPTH = 8;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .build();

  private final JsonParser parser;
  private final String file;
  private final DoubleStream.Builder values = DoubleStream.builder();
  private final int[] shape = new int[MAX_DEPTH];
  private int rank = -1;
  private @Nullable String problem;

  private Json(JsonParser parser, String file) {
    this.parser = parser;
    this.file = file;
    Arrays.fill(shape, -1);
  }

  static Map<String, Variable> read(String text, String file) {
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

  private static Map<String, Variable> variables(JsonParser parser, String file)
      throws IOException {
    if (parser.nextToken() != JsonToken.START_OBJECT) {
      throw new IllegalArgumentException(
          file + " must hold one JSON object, such as {\"y\": [1.5, 2.5]}.");
    }
    var variables = new LinkedHashMap<String, Variable>();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = Cells.clean(parser.currentName());
      if (variables.containsKey(name)) {
        throw new IllegalArgumentException(
            place(parser, file) + ": " + Cells.quote(name) + " is given twice.");
      }
      parser.nextToken();
      variables.put(name, new Json(parser, file).variable());
    }
    if (parser.nextToken() != null) {
      throw new IllegalArgumentException(place(parser, file) + ": text follows the JSON object.");
    }
    return variables;
  }

  private Variable variable() throws IOException {
    value(0);
    if (problem != null) {
      return new Variable.Unreadable(problem);
    }
    String source = file;
    int[] lengths = Arrays.stream(shape).takeWhile(length -> length >= 0).toArray();
    return new Variable.Numbers(lengths, values.build().toArray(), _ -> source);
  }

  private void value(int depth) throws IOException {
    JsonToken token = parser.currentToken();
    if (token.isStructStart() && depth == MAX_DEPTH) {
      throw new IllegalArgumentException(
          place(parser, file) + ": nested deeper than the limit of " + MAX_DEPTH + " levels.");
    }
    if (token == JsonToken.START_OBJECT) {
      refuse("an object is not a number or an array");
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        parser.nextToken();
        value(depth + 1);
      }
    } else if (token == JsonToken.START_ARRAY) {
      array(depth);
    } else {
      number(depth);
    }
  }

  private void array(int depth) throws IOException {
    int length = 0;
    for (; parser.nextToken() != JsonToken.END_ARRAY; length++) {
      value(depth + 1);
    }
    if (rank >= 0 && depth >= rank) {
      refuse("numbers and arrays are mixed");
    } else if (shape[depth] >= 0 && shape[depth] != length) {
      refuse("a row has " + length + " values, but the first has " + shape[depth]);
    }
    shape[depth] = length;
  }

  private void number(int depth) throws IOException {
    if ((rank >= 0 && rank != depth) || (depth < MAX_DEPTH && shape[depth] >= 0)) {
      refuse("numbers and arrays are mixed");
    }
    rank = depth;
    OptionalDouble value = Cells.parse(Cells.clean(parser.getText()));
    if (value.isPresent()) {
      values.add(value.getAsDouble());
    } else if (problem == null) {
      refuse(Cells.quote(parser.getText()) + " is not a number");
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
