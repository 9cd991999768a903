package dev.curvet.model.definition;

import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Interpreter;
import dev.curvet.model.laws.Joint;
import dev.curvet.model.laws.Law;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Scope;
import dev.curvet.model.symbolic.Shape;
import dev.curvet.model.symbolic.Tensor;
import dev.curvet.target.internal.Quantities;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;

/**
 * A model's random quantities, and whatever is derived from them. They have a graph of their own,
 * whose variables are the random draws and the values that it borrows from the model's graph.
 */
final class Predictions {
  final Scope scope;

  /** Each one's value holds the variables that it draws. */
  private final List<Statement> draws = new ArrayList<>();

  private final List<Scalar[]> columns = new ArrayList<>();

  Predictions(Scope model) {
    scope = model.afterwards();
  }

  /** Saves {@code count} draws in turn, which share the shape's elements equally. */
  Scalar[] draw(Shape shape, int count, IntFunction<? extends Law> laws) {
    var elements = new Scalar[shape.size()];
    int firstColumn = save(shape, elements);
    for (int s = 0; s < count; s++) {
      Law law = laws.apply(s);
      if (!law.hasDraws()) {
        throw Checks.bad("%s cannot be predicted, since %s has no random draws", shape.name(), law);
      }
      law.forEach(scope::node);
      int each = elements.length / count;
      for (int k = s * each; k < (s + 1) * each; k++) {
        elements[k] = scope.newVariable(firstColumn + k);
      }
      draws.add(
          Statement.of(
              law,
              law instanceof Joint ? new Tensor(shape, elements) : elements[s],
              List.of(),
              null));
    }
    return elements;
  }

  /** Returns the first of the columns. */
  int save(Shape shape, Scalar[] values) {
    columns.add(values);
    return scope.columns.append(shape.size(), shape::element);
  }

  Quantities compile(Graph model, int[] coordinateOfId) {
    int[] borrowed = scope.borrowed();
    var probe = new NodeValues(model, coordinateOfId, Arrays.stream(borrowed));
    return Quantities.of(
        scope.columns,
        () -> {
          NodeValues.Reading reading = probe.new Reading();
          return (x, _, random, out) -> {
            reading.moveTo(x);
            double[] variables =
                Arrays.stream(borrowed)
                    .mapToDouble(node -> node < 0 ? Double.NaN : reading.of(node))
                    .toArray();
            var interpreter = new Interpreter(scope.graph, variables);
            ToDoubleFunction<Scalar> values =
                scalar ->
                    scope.owns(scalar)
                        ? interpreter.value(scalar.node())
                        : reading.applyAsDouble(scalar);
            // A draw's arguments precede it in the graph, so no variable is read before it is
            // drawn.
            for (Statement statement : draws) {
              double[] drawn = statement.draw(values, random);
              for (int k = 0; k < drawn.length; k++) {
                variables[scope.graph.variableId(statement.elements().get(k).node())] = drawn[k];
              }
            }
            int at = 0;
            for (Scalar[] column : columns) {
              for (Scalar scalar : column) {
                out[at++] = values.applyAsDouble(scalar);
              }
            }
          };
        });
  }
}
