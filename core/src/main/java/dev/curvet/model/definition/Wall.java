package dev.curvet.model.definition;

import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Op;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Range;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Scope;
import dev.curvet.model.transforms.Transform;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An element whose prior allows less than its constraint does, and a coordinate u that reaches just
 * what both allow: the constraint's own kind of map, applied to shift + slope × u.
 *
 * @param id the graph's variable for the element
 * @param node the element's value
 */
record Wall(int id, int node, Range declared, Range allowed, double shift, double slope) {
  /** A bound beyond this is a way to write "flat", and would round away the variable's digits. */
  private static final double FARTHEST = 1e8;

  /** What takes the place of the declared coordinate. */
  record Substitute(Scalar coordinate, Scalar logJacobian) {}

  /** Returns the walls among a model's terms, such that no bound depends on itself. */
  static List<Wall> find(Scope scope, Collection<Declared> variables) {
    if (scope.confinements.isEmpty()) {
      return List.of();
    }
    BitSet summands = summands(scope.graph);
    Map<Integer, Range> supports = new HashMap<>();
    for (Scope.Confinement support : scope.confinements) {
      if (summands.get(support.logDensity())) {
        supports.merge(support.value(), withoutFarEnds(support.range()), Range::intersect);
      }
    }
    List<Wall> walls = new ArrayList<>();
    var movable = new BitSet();
    for (Declared variable : variables) {
      Transform transform = variable.transform();
      for (int k = 0; transform != null && k < variable.nodes().length; k++) {
        Range support = supports.get(variable.nodes()[k]);
        Range declared = support == null ? null : transform.range(k);
        if (support != null
            && declared != null
            && !declared.intersect(support).hasSameEnds(declared)) {
          walls.add(
              of(
                  variable.firstId() + k,
                  variable.nodes()[k],
                  declared,
                  declared.intersect(support)));
          movable.set(variable.firstId() + k, !declared.isConstant() || !support.isConstant());
        }
      }
    }
    // A wall that moves may follow an earlier one that does, but not a later one, nor itself.
    int[] latest = latest(scope.graph, movable);
    return walls.stream()
        .filter(wall -> wall.ends().allMatch(end -> end < 0 || latest[end] < wall.id))
        .toList();
  }

  /** Where it can, the new coordinate agrees with the old at 0, so a far wall changes nothing. */
  private static Wall of(int id, int node, Range declared, Range allowed) {
    double from = declared.lower().value();
    double to = declared.upper().value();
    boolean both = Double.isFinite(to - from);
    double origin =
        both
            ? (from + to) / 2
            : !Double.isInfinite(from) ? from + 1 : !Double.isInfinite(to) ? to - 1 : 0;
    double above = origin - allowed.lower().value();
    double below = allowed.upper().value() - origin;
    if (!(above > 0 && below > 0 && declared.isConstant())) {
      return new Wall(id, node, declared, allowed, 0, 1);
    }
    double slope = (both ? (to - from) / 4 : 1) * (1 / above + 1 / below);
    return new Wall(id, node, declared, allowed, position(above, below), Math.min(1, slope));
  }

  /** Returns the nodes of the ends, with -1 for a constant. */
  IntStream ends() {
    return Stream.of(declared.lower(), declared.upper(), allowed.lower(), allowed.upper())
        .mapToInt(Scalar::node);
  }

  /** Returns u for a value, given the allowed ends there: NaN unless it lies between them. */
  double coordinateOf(double value, double lower, double upper) {
    return lower < value && value < upper
        ? (position(value - lower, upper - value) - shift) / slope
        : Double.NaN;
  }

  /** Works from the distances to the ends, so that nothing cancels where two ends coincide. */
  Substitute substitute(Scalar u, UnaryOperator<Scalar> copy) {
    Range outer = declared.map(copy);
    Range inner = allowed.map(copy);
    Scalar v = u.times(slope).plus(shift);
    boolean hasLower = !inner.lower().isInfinite();
    boolean hasUpper = !inner.upper().isInfinite();
    Scalar width = inner.upper().minus(inner.lower());
    Scalar above = hasLower && hasUpper ? width.times(Maths.invLogit(v)) : Maths.exp(v);
    Scalar below = hasLower && hasUpper ? width.times(Maths.invLogit(v.negate())) : above;
    Scalar logJacobian =
        (hasLower && hasUpper ? Maths.log(above).plus(Maths.logInvLogit(v.negate())) : v)
            .plus(Math.log(slope));
    if (outer.lower().isInfinite() && outer.upper().isInfinite()) {
      Scalar value = hasLower ? beyond(inner.lower(), above) : inner.upper().minus(below);
      return new Substitute(value, logJacobian);
    }
    Scalar logAbove =
        outer.lower().isInfinite()
            ? Scalar.ZERO
            : Maths.log(beyond(Range.gap(inner.lower(), outer.lower()), above));
    Scalar logBelow =
        outer.upper().isInfinite()
            ? Scalar.ZERO
            : Maths.log(beyond(Range.gap(outer.upper(), inner.upper()), below));
    Scalar outerWidth = outer.upper().minus(outer.lower());
    return new Substitute(
        outer.lower().isInfinite() ? logBelow : logAbove.minus(logBelow),
        logJacobian
            .minus(logAbove)
            .minus(logBelow)
            .plus(outerWidth.isInfinite() ? Scalar.ZERO : Maths.log(outerWidth)));
  }

  private static Scalar beyond(Scalar gap, Scalar distance) {
    return gap.is(0) ? distance : gap.plus(distance);
  }

  private static double position(double above, double below) {
    return Double.isInfinite(above) || Double.isInfinite(below)
        ? Math.log(Math.min(above, below))
        : Math.log(above / below);
  }

  private static Range withoutFarEnds(Range range) {
    return new Range(
        range.lower().value() < -FARTHEST ? Scalar.IMPOSSIBLE : range.lower(),
        range.upper().value() > FARTHEST ? Scalar.INFINITY : range.upper());
  }

  /** Returns the nodes of which the log density is a sum, with positive weights. */
  private static BitSet summands(Graph graph) {
    var found = new BitSet();
    IntStream.range(0, graph.termCount()).forEach(t -> found.set(graph.term(t)));
    for (int node = found.length() - 1; node >= 0; node = found.previousSetBit(node - 1)) {
      for (int k = graph.isLinear(node) ? graph.operandCount(node) : 0; k > 0; k--) {
        if (graph.slope(node, k - 1) > 0) {
          found.set(graph.operand(node, k - 1));
        }
      }
    }
    return found;
  }

  /** Returns, for each node, the last of these variables that it depends on, or -1. */
  private static int[] latest(Graph graph, BitSet ids) {
    int[] latest = new int[graph.size()];
    for (int node = 0; node < latest.length; node++) {
      boolean own = graph.op(node) == Op.VARIABLE && ids.get(graph.variableId(node));
      latest[node] = own ? graph.variableId(node) : -1;
      for (int k = 0; k < graph.operandCount(node); k++) {
        latest[node] = Math.max(latest[node], latest[graph.operand(node, k)]);
      }
    }
    return latest;
  }
}
