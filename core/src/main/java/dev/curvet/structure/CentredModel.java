package dev.curvet.structure;

import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Lazy;
import dev.curvet.target.internal.States;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A model after each of some variables has had its {@link Centring}, one after another. */
final class CentredModel implements States {
  final Graph graph;
  final int[] outputs;

  /** The variables that became states, in turn. */
  final List<Candidate> variables;

  private final List<Centring> steps;
  private final int[] coordinateOfId;
  private final Lazy<TermGraph> terms;

  /** Takes a model as it was written. */
  CentredModel(Graph graph, int[] coordinateOfId, int[] outputs) {
    this(graph, coordinateOfId, outputs, List.of(), List.of());
  }

  private CentredModel(
      Graph graph,
      int[] coordinateOfId,
      int[] outputs,
      List<Candidate> variables,
      List<Centring> steps) {
    this.graph = graph;
    this.coordinateOfId = coordinateOfId;
    terms = new Lazy<>(() -> new TermGraph(graph, coordinateOfId));
    this.outputs = outputs;
    this.variables = variables;
    this.steps = steps;
  }

  TermGraph terms() {
    return terms.get();
  }

  /** Centres each variable that drives a long recursion. */
  CentredModel withAll(List<Candidate> candidates) {
    CentredModel model = this;
    for (Candidate candidate : candidates) {
      if (candidate.size() >= Recursion.LONG) {
        var recursion = new Recursion(model.terms(), candidate.members());
        model = recursion.exists() ? model.with(candidate, recursion) : model;
      }
    }
    return model;
  }

  /** Centres the variables that a stored split names by their first coordinates. */
  CentredModel withStored(List<Candidate> candidates, int[] firsts) {
    CentredModel model = this;
    for (int first : firsts) {
      for (Candidate candidate : candidates) {
        if (candidate.coordinates()[0] == first) {
          model = model.with(candidate, new Recursion(model.terms(), candidate.members()));
        }
      }
    }
    return model;
  }

  int[] firstCoordinates() {
    return variables.stream().mapToInt(variable -> variable.coordinates()[0]).toArray();
  }

  boolean isWithin(BitSet coordinates) {
    return variables.stream()
        .allMatch(variable -> IntStream.of(variable.coordinates()).allMatch(coordinates::get));
  }

  @Override
  public void fromInnovations(double[] x) {
    steps.forEach(step -> step.toStates(x));
  }

  @Override
  public void toInnovations(double[] x) {
    steps.reversed().forEach(step -> step.toInnovations(x));
  }

  private CentredModel with(Candidate variable, Recursion recursion) {
    var step = new Centring(recursion, outputs);
    step.graph.trim();
    return new CentredModel(
        step.graph, coordinateOfId, step.outputs, append(variables, variable), append(steps, step));
  }

  private static <T> List<T> append(List<T> list, T last) {
    var longer = new ArrayList<>(list);
    longer.add(last);
    return List.copyOf(longer);
  }
}
