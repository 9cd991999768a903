package dev.curvet.stan.library;

import dev.curvet.stan.syntax.Type;
import dev.curvet.stan.syntax.Type.Basic;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Indexing;
import dev.curvet.stan.value.Logic;
import dev.curvet.stan.value.Subscript;
import dev.curvet.stan.value.Sums;
import dev.curvet.stan.value.Value;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The built-ins that sum up, scan or sort a container. */
final class Reductions {
  private Reductions() {}

  static @Nullable BuiltIn find(String name, List<Type> types, Type result) {
    boolean ints = result == Basic.INT;
    return switch (name) {
      case "sum" -> (a, _) -> ints ? Operators.inRange(Sums.sum(a[0])) : Sums.sum(a[0]);
      case "prod" -> (a, _) -> ints ? Operators.inRange(product(a[0])) : product(a[0]);
      case "mean" -> (a, _) -> mean(a[0]);
      case "variance" -> (a, _) -> variance(a[0]);
      case "sd" -> (a, _) -> variance(a[0]).sqrt();
      case "min", "max" ->
          (a, _) -> {
            Value all = a.length == 1 ? a[0] : Container.stack(List.of(a));
            return extreme(ints ? nonEmpty(all) : all, name.equals("max"));
          };
      case "log_sum_exp" -> types.size() == 1 ? (a, _) -> Sums.logSumExp(a[0]) : null;
      case "log_mix" -> types.size() == 2 ? (a, effects) -> mixture(a[0], a[1], effects) : null;
      case "dot_product", "trace_dot" ->
          (a, _) -> Sums.dot(a[0], name.equals("trace_dot") ? a[1].container().transpose() : a[1]);
      case "dot_self" -> (a, _) -> Sums.dot(a[0], a[0]);
      case "norm1" -> (a, _) -> Sums.sum(a[0].container().map(Atom::abs));
      case "norm2" -> (a, _) -> Sums.dot(a[0], a[0]).sqrt();
      case "squared_distance" -> (a, _) -> squaredDistance(a[0], a[1]);
      case "distance" -> (a, _) -> squaredDistance(a[0], a[1]).sqrt();
      case "rows_dot_product", "rows_dot_self" -> dots(types, Container::row, 0);
      case "columns_dot_product", "columns_dot_self" -> dots(types, Container::column, 1);
      case "cumulative_sum" -> (a, _) -> cumulative(a[0].container());
      case "softmax" -> (a, _) -> eachVector(a[0], true);
      case "log_softmax" -> (a, _) -> eachVector(a[0], false);
      case "sort_asc", "sort_desc" ->
          (a, _) -> Indexing.select(a[0], Subscript.list(order(a[0], name.endsWith("desc"))));
      case "sort_indices_asc", "sort_indices_desc" ->
          (a, _) -> Container.of(order(a[0], name.endsWith("desc")));
      case "rank" ->
          (a, _) -> {
            Atom own = a[0].get(Subscript.checked(a[1].integer(), a[0].size()));
            return Sums.sum(a[0].container().map(x -> Logic.less(x, own)));
          };
      case "quantile" -> (a, _) -> quantiles(a[0], a[1]);
      default -> null;
    };
  }

  private static Value nonEmpty(Value x) {
    if (x.size() == 0) {
      throw Fault.error("the container is empty");
    }
    return x;
  }

  static Atom product(Value x) {
    Atom product = x.size() == 0 ? Atom.ONE : x.get(0);
    for (int i = 1; i < x.size(); i++) {
      product = product.times(x.get(i));
    }
    return product;
  }

  private static Atom mean(Value x) {
    return Sums.sum(nonEmpty(x)).div(Atom.of(x.size()));
  }

  private static Atom variance(Value x) {
    return x.size() == 1 ? Atom.ZERO : squaredDistance(x, mean(x)).div(Atom.of(x.size() - 1));
  }

  static Atom squaredDistance(Value a, Value b) {
    return Sums.sum(Vectorised.zip(a, b, (x, y) -> x.minus(y).square()));
  }

  private static Atom extreme(Value x, boolean largest) {
    if (x.size() == 0) {
      return Atom.of(largest ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }
    Atom best = x.get(0);
    for (int i = 1; i < x.size(); i++) {
      Atom next = x.get(i);
      best = Logic.choose(largest ? Logic.less(best, next) : Logic.less(next, best), next, best);
    }
    return best;
  }

  /** With an array of vectors of log densities, the sum over the array. */
  private static Atom mixture(Value weights, Value logs, Effects effects) {
    Value logWeights = Vectorised.map(weights, Atom::log);
    for (int k = 0; k < weights.size(); k++) {
      effects.require(Logic.within(Atom.ZERO, weights.get(k), Atom.ONE));
    }
    Container rows =
        logs.dims().length == 2 ? logs.container() : logs.container().reshape(1, logs.size());
    return Sums.sum(
        Container.vector(
            rows.rows(), i -> Sums.logSumExp(Vectorised.zip(logWeights, rows.row(i), Atom::plus))));
  }

  private static BuiltIn dots(
      List<Type> types, BiFunction<Container, Integer, Container> line, int axis) {
    return (a, _) -> {
      Container x = Containers.asMatrix(a[0], types.getFirst());
      Container y = Containers.asMatrix(a[a.length - 1], types.getLast());
      if (!Arrays.equals(x.dims(), y.dims())) {
        throw Container.mismatch("the arguments", x, y);
      }
      return Container.vector(x.dims()[axis], i -> Sums.dot(line.apply(x, i), line.apply(y, i)));
    };
  }

  private static Container cumulative(Container x) {
    Container sums = x.copy();
    for (int i = 1; i < x.size(); i++) {
      sums.set(i, sums.get(i - 1).plus(x.get(i)));
    }
    return sums;
  }

  private static Value eachVector(Value x, boolean exponentiate) {
    if (x.dims().length > 1 && x.length() > 0) {
      return Container.stack(
          IntStream.range(0, x.length())
              .mapToObj(i -> eachVector(x.element(i), exponentiate))
              .toList());
    }
    Atom total = Sums.logSumExp(x);
    return x.container().map(v -> exponentiate ? v.minus(total).exp() : v.minus(total));
  }

  /** Returns the positions, from 1, in sorted order. Equal values keep theirs. */
  private static int[] order(Value x, boolean descending) {
    double[] keys = new double[x.size()];
    Arrays.setAll(keys, i -> (descending ? -1 : 1) * x.get(i).known() + 0.0);
    if (Arrays.stream(keys).anyMatch(Double::isNaN)) {
      throw Fault.rejected("a value to be sorted is NaN");
    }
    return IntStream.rangeClosed(1, keys.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> keys[i - 1]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** R's default, type 7. */
  private static Value quantiles(Value x, Value probabilities) {
    Value sorted = Indexing.select(nonEmpty(x), Subscript.list(order(x, false)));
    return Vectorised.map(
        probabilities,
        p -> {
          if (!(p.known() >= 0 && p.known() <= 1)) {
            throw Fault.rejected("a probability is " + p + ", but must be from 0 to 1");
          }
          Atom place = p.times(Atom.of(x.size() - 1));
          int below = place.integer();
          Atom low = sorted.get(below);
          return place.known() == below
              ? low
              : low.plus(place.minus(Atom.of(below)).times(sorted.get(below + 1).minus(low)));
        });
  }
}
