package dev.curvet.cli.check;

import dev.curvet.sparse.Backend;
import dev.curvet.sparse.Pattern;
import dev.curvet.sparse.internal.Plan;
import dev.curvet.target.Evaluator;
import dev.curvet.target.Target;
import dev.curvet.target.internal.Kernels;
import dev.curvet.target.internal.Kernels.Call;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Describes a target's size, its Hessian's fill, and what makes that Hessian dense. */
public final class Structure {
  /** Rows and blocks up to this size cost too little to mention. */
  private static final int SMALL = 16;

  /** Each parameter is a dense row of the whole factor, so with more only the latents' is shown. */
  private static final int MANY_PARAMETERS = 300;

  private final Target target;
  private final int[][] neighbours;

  private Structure(Target target, Pattern pattern) {
    this.target = target;
    int[] degree = new int[pattern.size()];
    for (int k = 0; k < pattern.entryCount(); k++) {
      degree[pattern.row(k)]++;
      degree[pattern.column(k)]++;
    }
    int[][] all = Arrays.stream(degree).mapToObj(int[]::new).toArray(int[][]::new);
    for (int k = 0; k < pattern.entryCount(); k++) {
      all[pattern.row(k)][--degree[pattern.row(k)]] = pattern.column(k);
      all[pattern.column(k)][--degree[pattern.column(k)]] = pattern.row(k);
    }
    neighbours = new int[all.length][];
    Arrays.setAll(
        neighbours, i -> Arrays.stream(all[i]).filter(j -> j != i).sorted().distinct().toArray());
  }

  /**
   * Returns the description, line by line.
   *
   * @throws IllegalArgumentException if the target's sizes contradict each other
   */
  public static List<String> describe(Target target) {
    int d = target.dimension();
    int latents = target.latentCount();
    List<String> lines = new ArrayList<>();
    String kind = latents > 0 && target.hasGaussianLatents() ? "Gaussian " : "";
    lines.add(
        line(
            "dimension",
            format("%d (%slatents: %d, parameters: %d)", d, kind, latents, d - latents)));
    if (!offers(target.newEvaluator(), latents > 0 ? Call.LATENT_NEWTON : Call.HESSIAN)) {
      lines.add(line("Hessian", "too dense to store, or not known: only the gradient is used"));
      return lines;
    }
    Pattern pattern = target.hessianPattern();
    if (d == 0 || pattern.size() != d || latents < 0 || latents > d) {
      throw new IllegalArgumentException(
          format(
              "the target has %d coordinates, %d latents and a Hessian pattern of size %d",
              d, latents, pattern.size()));
    }
    var structure = new Structure(target, pattern);
    long entries = d + Arrays.stream(structure.neighbours).mapToLong(row -> row.length).sum() / 2;
    double full = d * (d + 1.0) / 2;
    int factored = latents > 0 && d - latents > MANY_PARAMETERS ? latents : d;
    int[] last = IntStream.range(latents > 0 ? latents : d, factored).toArray();
    Plan plan = Plan.of(pattern, factored, last, Backend.AUTO);
    lines.add(
        line("Hessian", format("%d entries, %.3g%% of a triangle", entries, 100 * entries / full)));
    lines.add(
        line(
            "factor",
            format(
                "%d entries, %.3g%% of a triangle; %.3g operations%s",
                plan.factorEntries(),
                100 * plan.factorEntries() / (factored * (factored + 1.0) / 2),
                plan.flops(),
                factored < d ? ", for the latents" : "")));
    structure.explainDensity(lines);
    return lines;
  }

  static boolean offers(Evaluator evaluator, Call call) {
    return !(evaluator instanceof Kernels kernels) || Double.isFinite(kernels.cost(call));
  }

  static String line(String label, String text) {
    return format("%-17s%s", label, text);
  }

  private void explainDensity(List<String> lines) {
    int d = neighbours.length;
    int[] block = largestBlock();
    boolean denseBlock = block.length > SMALL;
    if (denseBlock) {
      lines.add(
          line(
              "dense block",
              format(
                  "%s: all %d are tied to each other, as by a term that depends on their sum",
                  names(block), block.length)));
    }
    int[] rows =
        IntStream.range(0, d)
            .filter(i -> neighbours[i].length > Math.max(SMALL, d / 4))
            .filter(i -> !denseBlock || Arrays.binarySearch(block, i) < 0)
            .toArray();
    if (rows.length > 0) {
      lines.add(line("dense rows", names(rows) + ": each is tied to over a quarter of the others"));
    }
  }

  /** Returns a large set of coordinates that are all neighbours, grown from the longest rows. */
  private int[] largestBlock() {
    int[] byDegree =
        IntStream.range(0, neighbours.length)
            .filter(i -> neighbours[i].length >= SMALL)
            .boxed()
            .sorted(Comparator.comparingInt(i -> -neighbours[i].length))
            .mapToInt(i -> i)
            .toArray();
    int[] best = {};
    boolean[] tried = new boolean[neighbours.length];
    for (int k = 0, seeds = 0; k < byDegree.length && seeds < 32; k++) {
      if (!tried[byDegree[k]]) {
        seeds++;
        int[] block = grow(byDegree[k], byDegree);
        Arrays.stream(block).forEach(i -> tried[i] = true);
        best = block.length > best.length ? block : best;
      }
    }
    return best;
  }

  private int[] grow(int seed, int[] candidates) {
    int[] ties = new int[neighbours.length];
    IntStream.Builder block = IntStream.builder();
    int size = 0;
    for (int i : IntStream.concat(IntStream.of(seed), Arrays.stream(candidates)).toArray()) {
      if (ties[i] == size) {
        block.add(i);
        size++;
        Arrays.stream(neighbours[i]).forEach(j -> ties[j]++);
      }
    }
    return block.build().sorted().toArray();
  }

  /** Lists coordinates, with the elements of an array as one item. */
  private String names(int[] coordinates) {
    Map<String, List<String>> arrays = new LinkedHashMap<>();
    List<String> all = target.coordinates();
    for (int i : coordinates) {
      String name = all.get(i);
      arrays.computeIfAbsent(name.replaceFirst("\\..*", ""), _ -> new ArrayList<>()).add(name);
    }
    String items =
        arrays.values().stream()
            .limit(SMALL)
            .map(
                a ->
                    a.size() <= 2
                        ? String.join(", ", a)
                        : format("%d from %s to %s", a.size(), a.getFirst(), a.getLast()))
            .collect(Collectors.joining(", "));
    return arrays.size() > SMALL ? items + " and more" : items;
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not among the dependencies.
  private static String format(String format, Object... arguments) {
    return String.format(Locale.ROOT, format, arguments);
  }
}
