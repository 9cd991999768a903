package dev.curvet.start;

import dev.curvet.draws.internal.StanCsv;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.target.Evaluator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** What a target's names and recorded values reveal of its coordinates. */
final class VariableShapes {
  /** Two probes of a constraint differ by this much, which tells a log from a logit. */
  private static final double PROBE = 3;

  private final int latents;
  private final List<String> names;
  private final Map<String, Integer> places = new TreeMap<>();
  private final List<int[]> variables;
  private final BitSet constrained = new BitSet();
  private final BitSet scales = new BitSet();

  VariableShapes(AnalysedTarget problem, Evaluator evaluator) {
    latents = problem.latents();
    names = problem.target().coordinates();
    for (int i = latents; i < names.size(); i++) {
      places.put(names.get(i), i);
    }
    variables = variables(problem);
    List<String> columns = problem.target().columns();
    double[] low = recorded(evaluator, columns.size(), 0);
    double[] high = recorded(evaluator, columns.size(), PROBE);
    for (int k = 0; k < columns.size(); k++) {
      Integer i = places.get(columns.get(k));
      if (i != null && (low[k] != 0 || high[k] != PROBE)) {
        constrained.set(i);
        // A logit's column may rise by any amount, but this one only by coincidence.
        scales.set(i, Math.abs(Math.abs(high[k] - low[k]) - Math.expm1(PROBE)) < 1e-6);
      }
    }
  }

  static List<int[]> variables(AnalysedTarget problem) {
    List<String> names = problem.target().coordinates();
    Map<String, List<Integer>> grouped = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      grouped.computeIfAbsent(StanCsv.baseName(names.get(i)), _ -> new ArrayList<>()).add(i);
    }
    return grouped.values().stream().map(all -> all.stream().mapToInt(i -> i).toArray()).toList();
  }

  private double[] recorded(Evaluator evaluator, int columns, double level) {
    double[] x = new double[names.size()];
    double[] row = new double[columns];
    Arrays.fill(x, latents, x.length, level);
    evaluator.record(x, row);
    return row;
  }

  int latents() {
    return latents;
  }

  /** Returns the coordinates of each variable. */
  List<int[]> variables() {
    return variables;
  }

  /** Returns whether a parameter's coordinate is a log or a logit, and so has no units. */
  boolean isConstrained(int coordinate) {
    return constrained.get(coordinate);
  }

  /** Returns whether it is a log. With no such parameter, any may be a log that the user wrote. */
  boolean isScale(int coordinate) {
    return scales.isEmpty() ? !isConstrained(coordinate) : scales.get(coordinate);
  }

  /**
   * Exchanges two random values of an index wherever a parameter has both. If no parameter has an
   * index, it exchanges the values of two.
   */
  void exchange(double[] x, UniformRandomProvider random) {
    int count = x.length - latents;
    int first = latents + random.nextInt(count);
    String[] one = names.get(first).split("\\.", -1);
    String label = one[one.length == 1 ? 0 : 1 + random.nextInt(one.length - 1)];
    int[] peers =
        IntStream.range(latents, x.length)
            .filter(i -> i != first && (one.length == 1 || names.get(i).startsWith(one[0] + ".")))
            .toArray();
    if (peers.length == 0) {
      return;
    }
    int second = peers[random.nextInt(peers.length)];
    double[] before = x.clone();
    x[first] = before[second];
    x[second] = before[first];
    String[] two = names.get(second).split("\\.", -1);
    String partner =
        Arrays.stream(two).skip(1).filter(index -> !index.equals(label)).findFirst().orElse(label);
    for (int i = latents; i < x.length && one.length > 1; i++) {
      String[] parts = names.get(i).split("\\.", -1);
      for (int k = 1; k < parts.length; k++) {
        parts[k] = parts[k].equals(label) ? partner : parts[k].equals(partner) ? label : parts[k];
      }
      x[i] = before[places.getOrDefault(String.join(".", parts), i)];
    }
  }
}
