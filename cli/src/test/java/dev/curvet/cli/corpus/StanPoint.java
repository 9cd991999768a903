package dev.curvet.cli.corpus;

import dev.curvet.stan.check.Checker;
import dev.curvet.stan.parse.Includes;
import dev.curvet.stan.parse.Parser;
import dev.curvet.stan.syntax.Block;
import dev.curvet.stan.syntax.Declared;
import dev.curvet.stan.syntax.Declared.Structure;
import dev.curvet.stan.syntax.Source;
import dev.curvet.stan.syntax.Stmt;
import dev.curvet.target.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * Carries a point and a gradient between Stan's free coordinates and ours. They differ in their
 * order, and for a simplex. There both log Jacobians are Σ log y up to a constant, so the chain
 * rule alone links the gradients.
 */
final class StanPoint {
  private record Simplex(int first, List<String> elements) {}

  private static final Comparator<String> BY_ROWS =
      Comparator.comparing(StanPoint::indices, Arrays::compare);

  private final Target target;

  /** For each of Stan's coordinates, the place of ours. */
  private final List<Integer> places = new ArrayList<>();

  private final List<Simplex> simplexes = new ArrayList<>();
  private final double[] free;
  private int parameterColumns;

  StanPoint(Path file, Target target, IntToDoubleFunction point) throws IOException {
    this.target = target;
    Map<String, Integer> placeOf = new HashMap<>();
    target.coordinates().forEach(name -> placeOf.put(name, placeOf.size()));
    var program = Checker.check(Parser.parse(Source.read(file), Includes.of(Map.of())));
    for (Stmt.Declaration variable : program.declarations(Block.PARAMETERS)) {
      Declared leaf = variable.declared();
      while (leaf instanceof Declared.SizedArray array) {
        leaf = array.element();
      }
      Structure structure = ((Declared.Sized) leaf).structure();
      for (List<String> member : members(variable)) {
        parameterColumns += member.size();
        if (structure == Structure.SIMPLEX) {
          simplexes.add(new Simplex(places.size(), member));
        } else if (structure == Structure.CHOLESKY_FACTOR_CORR) {
          member.sort(BY_ROWS);
        }
        member.stream().filter(placeOf::containsKey).map(placeOf::get).forEach(places::add);
      }
    }
    free = new double[places.size()];
    Arrays.setAll(free, point);
  }

  /** Returns the columns of each array element, with the last array index fastest. */
  private List<List<String>> members(Stmt.Declaration variable) {
    int rank = variable.declared().type().rank();
    Map<String, List<String>> members = new LinkedHashMap<>();
    for (String column : target.columns()) {
      String[] parts = column.split("\\.", -1);
      if (parts[0].equals(variable.name())) {
        String member = String.join(".", Arrays.copyOf(parts, rank + 1));
        members.computeIfAbsent(member, _ -> new ArrayList<>()).add(column);
      }
    }
    return members.keySet().stream().sorted(BY_ROWS).map(members::get).toList();
  }

  private static int[] indices(String column) {
    return Arrays.stream(column.split("\\.", -1)).skip(1).mapToInt(Integer::parseInt).toArray();
  }

  /** Returns the place of ours for one of Stan's. Before 2.37, its simplex was ours too. */
  int place(int stans) {
    return places.get(stans);
  }

  int parameterColumns() {
    return parameterColumns;
  }

  double[] ours() {
    double[] x = new double[free.length];
    for (int i = 0; i < x.length; i++) {
      x[places.get(i)] = free[i];
    }
    for (Simplex simplex : simplexes) {
      double[] y = constrain(simplex);
      Map<String, Double> given = new HashMap<>();
      simplex.elements.forEach(name -> given.put(name, y[given.size()]));
      double[] start = target.start(given);
      for (int k = 0; k < y.length - 1; k++) {
        x[places.get(simplex.first + k)] = start[places.get(simplex.first + k)];
      }
    }
    return x;
  }

  /** Returns what Stan's log Jacobian has beyond ours. */
  double logJacobianExcess() {
    return simplexes.stream().mapToDouble(s -> Math.log(s.elements.size()) / 2).sum();
  }

  double[] stanGradient(double[] ours) {
    double[] gradient = new double[ours.length];
    Arrays.setAll(gradient, i -> ours[places.get(i)]);
    for (Simplex simplex : simplexes) {
      double[] y = constrain(simplex);
      // Our k-th coordinate is log y[k] − log Σ_{j>k} y[j], up to a constant.
      double[] byLog = new double[y.length];
      double earlier = 0;
      for (int k = 0; k < y.length; k++) {
        double own = k < y.length - 1 ? gradient[simplex.first + k] : 0;
        byLog[k] = own - y[k] * earlier;
        earlier += own / Arrays.stream(y, k + 1, y.length).sum();
      }
      for (int k = 0; k < y.length - 1; k++) {
        gradient[simplex.first + k] = 0;
        for (int i = 0; i < y.length; i++) {
          gradient[simplex.first + k] += helmert(i, k) * byLog[i];
        }
      }
    }
    return gradient;
  }

  /** Stan's simplex is the softmax of the free values in Helmert's basis. */
  private double[] constrain(Simplex simplex) {
    double[] y = new double[simplex.elements.size()];
    for (int i = 0; i < y.length; i++) {
      for (int k = 0; k < y.length - 1; k++) {
        y[i] += helmert(i, k) * free[simplex.first + k];
      }
    }
    double total = Arrays.stream(y).map(Math::exp).sum();
    return Arrays.stream(y).map(log -> Math.exp(log) / total).toArray();
  }

  private static double helmert(int i, int k) {
    return (i <= k ? 1 : i == k + 1 ? -i : 0) / Math.sqrt((k + 1.0) * (k + 2));
  }
}
