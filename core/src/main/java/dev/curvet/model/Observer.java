package dev.curvet.model;

import dev.curvet.model.definition.Definition;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Shape;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/** States the distributions of data, and names the observation that is at fault. */
final class Observer {
  private final Definition definition;
  private final Map<String, String> columnOfData = new HashMap<>();

  Observer(Definition definition) {
    this.definition = definition;
  }

  Reals vector(
      String name, int length, IntFunction<Number> y, IntFunction<Distribution> distribution) {
    return new Reals(
        null, each(Shape.of(name, length), i -> state(name, y.apply(i), distribution.apply(i))));
  }

  RealMatrix matrix(
      String name, double[][] y, BiFunction<Integer, Integer, Distribution> distribution) {
    Shape shape = observedMatrix(name, y);
    int rows = y.length;
    return new RealMatrix(
        shape,
        each(
            shape,
            k -> state(name, y[k % rows][k / rows], distribution.apply(k % rows, k / rows))));
  }

  Reals rows(String name, double[][] y, IntFunction<VectorDistribution> distribution) {
    observedMatrix(name, y);
    IntFunction<Scalar> row =
        i -> {
          List<Scalar> terms =
              definition.state(Reals.of(y[i]).tensor(), distribution.apply(i).law, column(name));
          return Maths.sum(terms.size(), terms::get);
        };
    return new Reals(null, each(Shape.of(name, y.length), row));
  }

  Reals between(
      String name, double[] lower, double[] upper, IntFunction<Distribution> distribution) {
    if (lower.length != upper.length) {
      throw Checks.bad(
          "%s has %d lower bounds and %d upper ones", name, lower.length, upper.length);
    }
    IntFunction<Scalar> one =
        i ->
            lower[i] == upper[i]
                ? state(name, lower[i], distribution.apply(i))
                : definition.stateBetween(
                    Scalar.of(lower[i]),
                    Scalar.of(upper[i]),
                    distribution.apply(i).law,
                    column(name));
    return new Reals(null, each(Shape.of(name, lower.length), one));
  }

  private Scalar state(String name, Number y, Distribution distribution) {
    return definition.state(distribution.value(y), distribution.law, column(name));
  }

  /** The name of data may be any text, but that of their replicates must fit a column. */
  private String column(String name) {
    return columnOfData.computeIfAbsent(name, _ -> name.replaceAll("[^\\p{L}\\p{N}]", "_"));
  }

  private Shape observedMatrix(String name, double[][] y) {
    Shape shape = Shape.of(column(name), y.length, y.length == 0 ? 0 : y[0].length);
    for (int i = 0; i < y.length; i++) {
      if (y[i].length != shape.columns()) {
        throw Checks.bad(
            "row %d of %s has %d values, but row 1 has %d",
            i + 1, name, y[i].length, shape.columns());
      }
    }
    definition.noteMatrix(shape);
    return shape;
  }

  /** Computes each element, and names the one at fault. */
  private static Real[] each(Shape shape, IntFunction<Scalar> element) {
    var values = new Real[shape.size()];
    for (int k = 0; k < values.length; k++) {
      try {
        values[k] = new Real(element.apply(k));
      } catch (IllegalArgumentException e) {
        throw at(shape.element(k), e);
      }
    }
    return values;
  }

  static IllegalArgumentException at(String place, Exception cause) {
    return new IllegalArgumentException(place + ": " + cause.getMessage(), cause);
  }
}
