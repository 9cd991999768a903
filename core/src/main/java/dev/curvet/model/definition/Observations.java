package dev.curvet.model.definition;

import dev.curvet.compile.graph.Graph;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Names;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Shape;
import dev.curvet.target.internal.Quantities;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The statements about data, gathered by the data's name, and what a draw says of them. */
final class Observations {
  /**
   * @param shape if it has two axes, the statements are its elements or its rows
   */
  private record Group(Shape shape, List<Statement> statements) {
    /** Lays out an array for each statement as the shape's elements. */
    void place(Function<Statement, double[]> values, double[] out, int first) {
      int at = first;
      for (int s = 0; s < statements.size(); s++) {
        double[] own = values.apply(statements.get(s));
        for (int k = 0; k < own.length; k++) {
          out[shape.rank() == 2 ? first + s + statements.size() * k : at++] = own[k];
        }
      }
    }
  }

  private final Graph graph;
  private final int[] coordinateOfId;
  private final List<Statement> statements;
  private final List<Group> groups = new ArrayList<>();

  Observations(
      Graph graph, int[] coordinateOfId, List<Statement> all, Map<String, Shape> matrices) {
    this.graph = graph;
    this.coordinateOfId = coordinateOfId;
    statements = all.stream().filter(statement -> statement.observation() != null).toList();
    Map<String, List<Statement>> byName = new LinkedHashMap<>();
    for (Statement statement : statements) {
      byName
          .computeIfAbsent(Objects.requireNonNull(statement.observation()), _ -> new ArrayList<>())
          .add(statement);
    }
    byName.forEach(
        (name, own) -> {
          int size = own.stream().mapToInt(statement -> statement.elements().size()).sum();
          Shape matrix = matrices.get(name);
          groups.add(
              new Group(
                  matrix != null && matrix.size() == size ? matrix : Shape.of(name, size), own));
        });
  }

  Map<String, Double> values() {
    Names names = names("");
    double[] values = new double[names.size()];
    place(statement -> statement.elements().stream().mapToDouble(Scalar::value).toArray(), values);
    Map<String, Double> byName = new LinkedHashMap<>();
    IntStream.range(0, values.length).forEach(k -> byName.put(names.get(k), values[k]));
    return byName;
  }

  Quantities replicates() {
    for (Statement statement : statements) {
      if (!statement.hasDraws()) {
        throw Checks.bad(
            "%s cannot be predicted, since %s has no random draws",
            String.valueOf(statement.observation()), statement.family().name());
      }
    }
    var probe =
        new NodeValues(
            graph,
            coordinateOfId,
            NodeValues.nodesOf(
                statements.stream()
                    .flatMap(statement -> statement.arguments().stream())
                    .distinct()));
    return Quantities.of(
        names("_rep"),
        () -> {
          NodeValues.Reading reading = probe.new Reading();
          return (x, _, random, out) -> {
            reading.moveTo(x);
            place(statement -> statement.draw(reading, random), out);
          };
        });
  }

  /** Leaves out imputed values, which are no data. */
  Quantities logLikelihood() {
    List<Statement> known =
        statements.stream()
            .filter(statement -> statement.elements().stream().anyMatch(Scalar::isConstant))
            .toList();
    var probe =
        new NodeValues(
            graph,
            coordinateOfId,
            NodeValues.nodesOf(known.stream().flatMap(statement -> statement.terms().stream())));
    var names = new Names();
    names.append(known.size(), Shape.of("log_lik", known.size())::element);
    return Quantities.of(
        names,
        () -> {
          NodeValues.Reading reading = probe.new Reading();
          return (x, _, _, out) -> {
            reading.moveTo(x);
            for (int k = 0; k < out.length; k++) {
              out[k] = 0;
              for (Scalar term : known.get(k).terms()) {
                out[k] += reading.applyAsDouble(term);
              }
            }
          };
        });
  }

  private void place(Function<Statement, double[]> values, double[] out) {
    int first = 0;
    for (Group group : groups) {
      group.place(values, out, first);
      first += group.shape.size();
    }
  }

  private Names names(String suffix) {
    var names = new Names();
    for (Group group : groups) {
      Shape shape = group.shape;
      names.append(shape.size(), shape.axes(shape.name() + suffix, 0, shape.rank())::element);
    }
    return names;
  }
}
