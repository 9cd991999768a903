package dev.curvet.spark;

import dev.curvet.model.Data;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.collection.Seq;
import scala.jdk.javaapi.CollectionConverters;

/** Turns a row into a model's data. A column that cannot serve is an error only if it is read. */
final class RowData {
  private RowData() {}

  static Data of(Row row) {
    Data.Builder data = Data.builder();
    StructField[] fields = row.schema().fields();
    for (int i = 0; i < fields.length; i++) {
      put(data, fields[i].name(), fields[i].dataType(), row.get(i), 0);
    }
    return data.build();
  }

  /** The value has this type within {@code rank} arrays. A struct is a tuple of its fields. */
  private static void put(
      Data.Builder data, String name, DataType type, @Nullable Object value, int rank) {
    DataType inner = type;
    for (; inner instanceof ArrayType array; rank++) {
      inner = array.elementType();
    }
    if (inner instanceof StructType struct) {
      data.unreadable(name, "it is a struct, which serves only as a Stan tuple");
      for (int k = 0; k < struct.size(); k++) {
        put(data, name + ":" + (k + 1), struct.fields()[k].dataType(), field(value, k), rank);
      }
    } else if (!(inner instanceof NumericType || inner instanceof BooleanType)) {
      data.unreadable(
          name, "its type is " + type.simpleString() + ", not a number or an array of them");
    } else {
      int[] shape = new int[rank];
      Arrays.fill(shape, -1);
      DoubleStream.Builder numbers = DoubleStream.builder();
      try {
        flatten(name, value, -1, shape, 0, numbers);
        Arrays.setAll(shape, axis -> Math.max(0, shape[axis]));
        data.putArray(name, numbers.build().toArray(), shape);
      } catch (IllegalArgumentException e) {
        data.unreadable(name, String.valueOf(e.getMessage()));
      }
    }
  }

  /** Takes one field from each struct, and keeps the arrays around them. */
  private static @Nullable Object field(@Nullable Object value, int index) {
    if (value == null || value instanceof Row) {
      return value == null ? null : ((Row) value).get(index);
    }
    List<@Nullable Object> fields = new ArrayList<>();
    elements(value).forEach(element -> fields.add(field(element, index)));
    return fields;
  }

  /** The first array met along an axis fixes its length in the shape. */
  private static void flatten(
      String name,
      @Nullable Object value,
      int row,
      int[] shape,
      int axis,
      DoubleStream.Builder numbers) {
    if (axis == shape.length) {
      numbers.add(number(value));
      return;
    }
    if (value == null) {
      throw new IllegalArgumentException(
          axis == 0 ? "it is null" : "row " + (row + 1) + " is null");
    }
    List<?> elements = elements(value);
    if (shape[axis] >= 0 && shape[axis] != elements.size()) {
      throw new IllegalArgumentException(
          "row %s of %s has %s values, but row 1 has %s"
              .formatted(row + 1, name, elements.size(), shape[axis]));
    }
    shape[axis] = elements.size();
    int index = 0;
    for (Object element : elements) {
      flatten(name, element, axis == 0 ? index++ : row, shape, axis + 1, numbers);
    }
  }

  private static List<?> elements(Object array) {
    return array instanceof List<?> list ? list : CollectionConverters.asJava((Seq<?>) array);
  }

  private static double number(@Nullable Object value) {
    return switch (value) {
      case null -> Double.NaN;
      case Boolean flag -> flag ? 1 : 0;
      default -> ((Number) value).doubleValue();
    };
  }
}
