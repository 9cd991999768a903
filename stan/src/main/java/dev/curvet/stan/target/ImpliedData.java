package dev.curvet.stan.target;

import dev.curvet.model.Data;
import dev.curvet.model.Factor;
import dev.curvet.stan.syntax.Block;
import dev.curvet.stan.syntax.Declared;
import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.Program;
import dev.curvet.stan.syntax.Stmt;
import dev.curvet.stan.syntax.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Adds what a table lacks and the declarations imply: sizes, and numbers for the names of groups.
 * Whatever stays open is left for {@link DataBlock} to refuse.
 */
final class ImpliedData {
  private static final int LEVELS_SHOWN = 6;

  private final Program program;
  private final List<Stmt.Declaration> declarations;

  /** The names of the groups, by the variable that counts them. */
  private final Map<String, List<String>> levels = new HashMap<>();

  private Data data;

  ImpliedData(Program program, Data given) {
    this.program = program;
    declarations = program.declarations(Block.DATA);
    data = given;
    declarations.forEach(this::findSizes);
    Map<String, List<String>> indicesByCount = new LinkedHashMap<>();
    for (Stmt.Declaration variable : declarations) {
      if (variable.declared() instanceof Declared.SizedArray(_, Declared.Sized element)
          && element.type() == Type.Basic.INT
          && element.bounds().lower() instanceof Expr.Literal lower
          && lower.value() == 1
          && element.bounds().upper() instanceof Expr.Variable count
          && data.has(variable.name())) {
        indicesByCount.computeIfAbsent(count.name(), _ -> new ArrayList<>()).add(variable.name());
      }
    }
    indicesByCount.forEach(this::findGroups);
  }

  Data data() {
    return data;
  }

  /** Returns the level of each column whose variable has an axis over named groups. */
  Map<String, String> labels(List<String> columns) {
    Map<String, String> labels = new HashMap<>();
    if (levels.isEmpty()) {
      return labels;
    }
    Map<String, List<Expr>> axes = new HashMap<>();
    Stream.of(Block.PARAMETERS, Block.TRANSFORMED_PARAMETERS, Block.GENERATED_QUANTITIES)
        .flatMap(block -> program.declarations(block).stream())
        .forEach(variable -> axes.put(variable.name(), sizes(variable.declared())));
    for (String column : columns) {
      String[] parts = column.split("\\.", -1);
      List<Expr> sizes = axes.getOrDefault(parts[0], List.of());
      var label = new StringJoiner(", ");
      for (int axis = 0; axis < sizes.size(); axis++) {
        if (sizes.get(axis) instanceof Expr.Variable size && levels.containsKey(size.name())) {
          label.add(levels.get(size.name()).get(Integer.parseInt(parts[axis + 1]) - 1));
        }
      }
      if (label.length() > 0) {
        labels.put(column, label.toString());
      }
    }
    return labels;
  }

  private void findSizes(Stmt.Declaration variable) {
    List<Expr> sizes = sizes(variable.declared());
    for (int axis = 0; axis < sizes.size(); axis++) {
      if (sizes.get(axis) instanceof Expr.Variable size
          && isAbsent(size.name())
          && data.has(variable.name())) {
        int[] shape = data.shape(variable.name());
        // A lone column is a matrix too, but an empty array says nothing of its inner sizes.
        if (axis < shape.length || IntStream.of(shape).allMatch(length -> length > 0)) {
          put(size.name(), axis < shape.length ? shape[axis] : 1);
        }
      }
    }
  }

  /** Columns with one bound, such as a home and an away team, are indices into the same groups. */
  private void findGroups(String count, List<String> columns) {
    if (columns.stream().allMatch(data::isText)) {
      numberLevels(count, columns);
    } else if (isAbsent(count) && columns.stream().noneMatch(data::isText)) {
      double[] seen =
          columns.stream()
              .flatMapToDouble(name -> DoubleStream.of(data.vector(name)))
              .distinct()
              .sorted()
              .toArray();
      // With a gap, the numbers may be times, ranks or mere names, and only the user knows which.
      if (IntStream.range(0, seen.length).allMatch(k -> seen[k] == k + 1)) {
        put(count, seen.length);
        Failures.warn(
            "%s is taken to be %s, the largest %s."
                .formatted(count, seen.length, columns.getFirst()));
      }
    }
  }

  private void numberLevels(String count, List<String> columns) {
    List<String> cells = new ArrayList<>();
    for (String name : columns) {
      Factor own = data.factor(name);
      IntStream.range(0, own.length()).forEach(i -> cells.add(own.levels().get(own.index(i))));
    }
    Factor all = Factor.of(cells);
    List<String> names = all.levels();
    if (isAbsent(count)) {
      put(count, names.size());
    } else if (data.count(count) != names.size()) {
      throw new IllegalArgumentException(
          "%s is %s, but %s names %s groups, so they cannot be numbered. Give their numbers instead"
              .formatted(count, data.count(count), String.join(" with ", columns), names.size()));
    }
    int first = 0;
    for (String name : columns) {
      int from = first;
      int[] numbers = new int[data.length(name)];
      Arrays.setAll(numbers, i -> all.index(from + i) + 1);
      data = data.toBuilder().put(name, numbers).build();
      first += numbers.length;
    }
    levels.put(count, names);
    // The order matters for ranks and for a reference level, so it is shown.
    Failures.warn(
        IntStream.range(0, Math.min(names.size(), LEVELS_SHOWN))
            .mapToObj(k -> (k + 1) + " = " + names.get(k).replaceAll("\\p{Cc}", " "))
            .collect(
                Collectors.joining(
                    ", ",
                    "The levels of " + String.join(" and ", columns) + " are numbered ",
                    names.size() > LEVELS_SHOWN ? ", and so on to " + names.size() + "." : ".")));
  }

  private boolean isAbsent(String size) {
    return Double.isNaN(data.number(size, Double.NaN));
  }

  private void put(String size, int value) {
    data = data.toBuilder().put(size, value).build();
  }

  /** Returns the size of each axis, arrays first. A tuple has none. */
  private static List<Expr> sizes(Declared declared) {
    if (declared.type().base() instanceof Type.TupleType) {
      return List.of();
    }
    return declared instanceof Declared.SizedArray(Expr size, Declared element)
        ? Stream.concat(Stream.of(size), sizes(element).stream()).toList()
        : ((Declared.Sized) declared).sizes();
  }
}
