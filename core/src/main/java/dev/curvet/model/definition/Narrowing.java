package dev.curvet.model.definition;

import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Interpreter;
import dev.curvet.compile.graph.Ints;
import dev.curvet.compile.graph.Op;
import dev.curvet.compile.tape.Outputs;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Scope;
import dev.curvet.structure.ModelStructure;
import dev.curvet.target.Target;
import dev.curvet.target.internal.Annex;
import dev.curvet.target.internal.Quantities;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Rewrites a model in coordinates that cannot cross its {@link Wall}s. The columns and their
 * posterior stay the same. The model goes on showing the coordinates that its author declared,
 * since programs and stored runs rely on them.
 */
final class Narrowing {
  private final Graph from;
  private final int[] coordinateOfId;
  private final Map<Integer, Wall> walls = new LinkedHashMap<>();
  private final Scope scope = new Scope();

  /** For each node of the model, its copy, or -1. */
  private final int[] copies;

  Narrowing(Graph from, int[] coordinateOfId, List<Wall> found) {
    this.from = from;
    this.coordinateOfId = coordinateOfId;
    found.forEach(wall -> walls.put(wall.id(), wall));
    scope.columns.append(1, _ -> "a bounded variable");
    copies = new int[from.size()];
    Arrays.fill(copies, -1);
  }

  Target of(CompiledModel.Layout layout, Start start, int[] outputs, Annex annex) {
    int[] declaredCoordinates = new int[coordinateOfId.length];
    for (int node = 0; node < copies.length; node++) {
      copy(node);
      if (from.op(node) == Op.VARIABLE) {
        declaredCoordinates[coordinateOfId[from.variableId(node)]] = copies[node];
      }
    }
    IntStream.range(0, from.termCount()).forEach(t -> scope.graph.addTerm(copies[from.term(t)]));
    int[] columns = Arrays.stream(outputs).map(node -> copies[node]).toArray();
    var back = new Outputs(scope.graph, coordinateOfId, declaredCoordinates);
    return new CompiledModel(
        layout,
        new ModelStructure(
            scope.graph, coordinateOfId, layout.coordinates(), layout.latentCount(), columns),
        given -> start(start.coordinates(given), layout.coordinates(), given),
        new Annex() {
          @Override
          public Quantities random() {
            return through(back, annex.random());
          }

          @Override
          public Quantities replicates() {
            return through(back, annex.replicates());
          }
        });
  }

  /**
   * Copies a node after all that it needs, with no recursion: a bound may come after its variable.
   */
  private void copy(int root) {
    var pending = new Ints();
    pending.add(root);
    while (pending.size() > 0) {
      int node = pending.pop();
      Wall wall = from.op(node) == Op.VARIABLE ? walls.get(from.variableId(node)) : null;
      int[] needed =
          wall != null
              ? wall.ends().filter(end -> end >= 0).toArray()
              : IntStream.range(0, from.operandCount(node))
                  .map(k -> from.operand(node, k))
                  .toArray();
      int[] missing = Arrays.stream(needed).filter(other -> copies[other] < 0).toArray();
      if (missing.length > 0) {
        pending.add(node);
        Arrays.stream(missing).forEach(pending::add);
      } else if (copies[node] < 0) {
        copies[node] =
            wall != null
                ? substitute(wall)
                : scope.graph.copy(from, node, Arrays.stream(needed).map(k -> copies[k]).toArray());
      }
    }
  }

  private int substitute(Wall wall) {
    Scalar u = scope.variable(wall.id(), 0);
    Wall.Substitute substitute =
        wall.substitute(u, end -> end.isConstant() ? end : scope.wrap(copies[end.node()], u));
    scope.graph.addTerm(scope.node(substitute.logJacobian()));
    return scope.node(substitute.coordinate());
  }

  /** A start is left to the sampler if one of its bounds is. */
  private double[] start(double[] x, List<String> names, Map<String, Double> given) {
    var point =
        new Interpreter(from, Arrays.stream(coordinateOfId).mapToDouble(k -> x[k]).toArray());
    ToDoubleFunction<Scalar> at = end -> end.isConstant() ? end.value() : point.value(end.node());
    for (Wall wall : walls.values()) {
      int coordinate = coordinateOfId[wall.id()];
      double value = point.value(wall.node());
      double lower = at.applyAsDouble(wall.allowed().lower());
      double upper = at.applyAsDouble(wall.allowed().upper());
      String name = names.get(coordinate);
      if ((value < lower || value > upper) && given.containsKey(name)) {
        throw Checks.bad(
            "the start value of %s is %s, but its prior allows only %s to %s",
            name, Checks.show(given.get(name)), Checks.show(lower), Checks.show(upper));
      }
      x[coordinate] = wall.coordinateOf(value, lower, upper);
    }
    return x;
  }

  private Quantities through(Outputs back, Quantities quantities) {
    return Quantities.of(
        quantities.columns(),
        () -> {
          Quantities.Writer writer = quantities.newWriter();
          BiConsumer<double[], double[]> toDeclared = back.newWriter();
          double[] declared = new double[coordinateOfId.length];
          return (x, recorded, random, out) -> {
            toDeclared.accept(x, declared);
            writer.write(declared, recorded, random, out);
          };
        });
  }
}
