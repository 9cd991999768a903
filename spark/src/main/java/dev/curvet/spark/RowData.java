package dev.curvet.spark;

import dev.curvet.model.Data;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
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
      String name = fields[i].name();
      DataType type = fields[i].dataType();
      Object value = row.get(i);
      int rank = rank(type);
      if (rank < 0 || rank > 2) {
        data.unreadable(
            name, "its type is " + type.simpleString() + ", not a number, vector or matrix");
      } else if (rank == 0) {
        data.put(name, number(value));
      } else if (value == null) {
        data.unreadable(name, "it is null");
      } else if (rank == 1) {
        data.put(name, vector(value));
      } else {
        putMatrix(data, name, elements(value));
      }
    }
    return data.build();
  }

  /** Returns how many arrays enclose a number, or -1 if they enclose something else. */
  private static int rank(DataType type) {
    if (type instanceof ArrayType array) {
      int inner = rank(array.elementType());
      return inner < 0 ? -1 : inner + 1;
    }
    return type instanceof NumericType || type instanceof BooleanType ? 0 : -1;
  }

  private static void putMatrix(Data.Builder data, String name, List<?> rows) {
    double[][] matrix = new double[rows.size()][];
    for (int i = 0; i < matrix.length; i++) {
      Object row = rows.get(i);
      if (row == null) {
        data.unreadable(name, "row " + (i + 1) + " is null");
        return;
      }
      matrix[i] = vector(row);
    }
    try {
      data.put(name, matrix);
    } catch (IllegalArgumentException ragged) {
      data.unreadable(name, String.valueOf(ragged.getMessage()));
    }
  }

  private static double[] vector(Object array) {
    return elements(array).stream().mapToDouble(RowData::number).toArray();
  }

  private static List<?> elements(Object array) {
    return CollectionConverters.asJava((Seq<?>) array);
  }

  private static double number(@Nullable Object value) {
    return switch (value) {
      case null -> Double.NaN;
      case Boolean flag -> flag ? 1 : 0;
      default -> ((Number) value).doubleValue();
    };
  }
}
