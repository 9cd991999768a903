package dev.curvet.benchmarks.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** Named numbers and texts: one flat JSON object, which is one line of a {@link ResultFile}. */
public final class Result {
  private static final JsonFactory JSON = new JsonFactory();

  private final Map<String, Object> fields = new LinkedHashMap<>();

  /** Sets a number. */
  public Result put(String name, double value) {
    fields.put(name, value);
    return this;
  }

  /** Sets a text. */
  public Result put(String name, String value) {
    fields.put(name, value);
    return this;
  }

  /** Returns a number, or NaN if there is none of that name. */
  public double number(String name) {
    return fields.get(name) instanceof Double value ? value : Double.NaN;
  }

  /** Returns a text, or an empty one if there is none of that name. */
  public String text(String name) {
    return fields.get(name) instanceof String value ? value : "";
  }

  /** Removes a text, and returns it. */
  public String remove(String name) {
    return fields.remove(name) instanceof String value ? value : "";
  }

  /** Returns one line of JSON, with null for a number that is not finite. */
  public String toJson() {
    var text = new StringWriter();
    try (JsonGenerator out = JSON.createGenerator(text)) {
      out.writeStartObject();
      for (Map.Entry<String, Object> field : fields.entrySet()) {
        out.writeFieldName(field.getKey());
        switch (field.getValue()) {
          case Double value when !Double.isFinite(value) -> out.writeNull();
          case Double value when value == value.intValue() -> out.writeNumber(value.intValue());
          case Double value -> out.writeNumber(value);
          case Object value -> out.writeString(value.toString());
        }
      }
      out.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Reads what {@link #toJson} wrote. */
  public static Result parse(String line) throws IOException {
    var result = new Result();
    try (JsonParser in = JSON.createParser(line)) {
      if (in.nextToken() != JsonToken.START_OBJECT) {
        throw new JsonParseException(in, "expected a JSON object");
      }
      while (in.nextToken() != JsonToken.END_OBJECT) {
        String name = in.currentName();
        switch (in.nextToken()) {
          case VALUE_STRING -> result.put(name, in.getText());
          case VALUE_NULL -> result.put(name, Double.NaN);
          default -> result.put(name, in.getDoubleValue());
        }
      }
      if (in.nextToken() != null) {
        throw new JsonParseException(in, "expected one JSON object a line");
      }
    }
    return result;
  }
}
