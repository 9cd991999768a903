package dev.curvet.model.definition;

import dev.curvet.compile.graph.Graph;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Shape;
import dev.curvet.model.transforms.Transform;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Turns start values, given by column name, into free coordinates. */
final class Start {
  private final Graph graph;
  private final Map<String, Declared> declared;
  private final Map<String, double[]> defaults;
  private final int[] coordinateOfId;

  Start(
      Graph graph,
      Map<String, Declared> declared,
      Map<String, double[]> defaults,
      int[] coordinateOfId) {
    this.graph = graph;
    this.declared = declared;
    this.defaults = defaults;
    this.coordinateOfId = coordinateOfId;
  }

  /** Throws if the model's own start values break its constraints. */
  void checkDefaults() {
    if (!defaults.isEmpty()) {
      coordinates(Map.of());
    }
  }

  double[] coordinates(Map<String, Double> given) {
    Map<String, double[]> values = new HashMap<>();
    String derived = sort(given, values);
    double[] free = unknown(coordinateOfId.length);
    for (Declared variable : declared.values()) {
      String name = variable.shape().name();
      Transform transform = variable.transform();
      if (transform != null && (values.containsKey(name) || defaults.containsKey(name))) {
        double[] block = unconstrain(name, transform, values, bounds(transform, free));
        System.arraycopy(block, 0, free, variable.firstId(), block.length);
      }
    }
    // A whole earlier draw may serve as a start; otherwise the value would be lost in silence.
    if (derived != null && Arrays.stream(free).anyMatch(Double::isNaN)) {
      throw Checks.bad(
          "a start value was given for %s, which is derived: give the variables that it comes from",
          derived);
    }
    double[] x = new double[free.length];
    for (int id = 0; id < free.length; id++) {
      x[coordinateOfId[id]] = free[id];
    }
    return x;
  }

  /** Files the given values under their variables, and returns a derived column among them. */
  private @Nullable String sort(Map<String, Double> given, Map<String, double[]> values) {
    String derived = null;
    for (Map.Entry<String, Double> entry : new TreeMap<>(given).entrySet()) {
      String column = entry.getKey();
      Declared variable = owner(column);
      int index = variable == null ? -1 : variable.shape().indexOf(column);
      if (variable == null || index < 0) {
        throw Checks.bad("a start value was given for %s, which the model does not have", column);
      }
      if (variable.transform() == null) {
        derived = derived == null ? column : derived;
      } else {
        Shape shape = variable.shape();
        values.computeIfAbsent(shape.name(), _ -> unknown(shape.size()))[index] = entry.getValue();
      }
    }
    return derived;
  }

  private double[] unconstrain(
      String name, Transform transform, Map<String, double[]> given, double[] bounds) {
    double[] own = defaults.get(name);
    double[] values = given.get(name);
    if (own != null) {
      double[] merged = own.clone();
      for (int k = 0; values != null && k < merged.length; k++) {
        merged[k] = Double.isNaN(values[k]) ? own[k] : values[k];
      }
      try {
        return transform.unconstrain(merged, bounds);
      } catch (IllegalArgumentException e) {
        if (given.isEmpty()) {
          throw e;
        }
        // The user's values have ruled out the model's own, which give way.
      }
    }
    return values == null ? unknown(transform.freeCount()) : transform.unconstrain(values, bounds);
  }

  private double[] bounds(Transform transform, double[] free) {
    List<Scalar> bounds = transform.bounds();
    int[] nodes = bounds.stream().filter(b -> !b.isConstant()).mapToInt(Scalar::node).toArray();
    var values = Arrays.stream(graph.evaluate(nodes, free)).iterator();
    return bounds.stream()
        .mapToDouble(b -> b.isConstant() ? b.value() : values.nextDouble())
        .toArray();
  }

  private static double[] unknown(int length) {
    double[] values = new double[length];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  /** Drops indices until a name is left. That of a tuple's part has dots of its own. */
  private @Nullable Declared owner(String column) {
    Declared variable = declared.get(column);
    int dot = column.lastIndexOf('.');
    return variable != null || dot < 0 ? variable : owner(column.substring(0, dot));
  }
}
