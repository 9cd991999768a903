package dev.curvet.cli.check;

import dev.curvet.sparse.Pattern;
import dev.curvet.target.Evaluator;
import dev.curvet.target.Target;
import dev.curvet.target.internal.Kernels.Call;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Compares all of a target's derivatives with finite differences, at seeded random points.
 *
 * <p>Each coordinate is moved on its own if that is affordable. Otherwise runs of them move
 * together in a random direction, and a run that fails is halved until the fault has a name.
 */
public final class DerivativeCheck {
  private static final int POINTS = 2;
  private static final int ATTEMPTS = 10;

  /** Bounds the directions at a point, times the size of the derivatives. */
  private static final long WORK = 4_000_000;

  /** Where to look for the support. */
  private static final double[][] RANGES = {
    {-1, 1}, {0.1, 0.9}, {-0.1, 0.1}, {-0.9, -0.1}, {1, 3}, {-10, 10}
  };

  private final Target target;
  private final Pattern pattern;
  private final Evaluator evaluator;
  private final Random random = new Random(1);
  private final Map<Derivative, String> faults = new EnumMap<>(Derivative.class);
  private final Map<Derivative, Integer> unresolved = new EnumMap<>(Derivative.class);
  private final boolean hasHessian;
  private int directions;

  /** The line on the claim of Gaussian latents, if there is one to test. */
  private Optional<String> claim = Optional.empty();

  private boolean claimHolds = true;

  private DerivativeCheck(Target target) {
    this.target = target;
    evaluator = target.newEvaluator();
    hasHessian = Structure.offers(evaluator, Call.HESSIAN);
    pattern =
        hasHessian
            ? target.hessianPattern()
            : Pattern.of(target.dimension(), new int[0], new int[0]);
  }

  /**
   * Runs the check.
   *
   * @throws IllegalArgumentException if no point of the support is found
   */
  public static DerivativeCheck of(Target target) {
    var check = new DerivativeCheck(target);
    double[] start = target.start(Map.of());
    List<double[]> points = check.findPoints(start);
    for (double[] x : points) {
      var probe = new Probe(check.evaluator, check.pattern, check.hasHessian, x, check.random);
      check.sweep(probe, x, 0, target.latentCount());
      check.sweep(probe, x, target.latentCount(), x.length);
    }
    if (check.hasHessian && target.latentCount() > 0 && target.hasGaussianLatents()) {
      Optional<String> fault = new GaussianClaim(target).fault(points);
      check.claimHolds = fault.isEmpty();
      check.claim =
          Optional.of(
              fault.map(f -> "WRONG: " + f).orElse("their Hessian stays the same as they move"));
    }
    return check;
  }

  /** Returns the first fault found in a derivative. */
  public Optional<String> fault(Derivative derivative) {
    return Optional.ofNullable(faults.get(derivative));
  }

  /** Returns whether nothing is wrong, and each derivative could be tested in some direction. */
  public boolean passed() {
    return faults.isEmpty() && claimHolds && !unresolved.containsValue(directions);
  }

  /** Returns one line for each derivative. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (Derivative derivative : offered()) {
      int hidden = unresolved.getOrDefault(derivative, 0);
      String agreement =
          hidden == directions
              ? "NOT TESTED: finite differences are too imprecise here; give the model start values"
              : "agrees with finite differences in "
                  + (directions - hidden)
                  + " directions"
                  + (hidden == 0 ? "" : "; they were too imprecise in " + hidden + " more");
      lines.add(
          Structure.line(
              derivative.label, fault(derivative).map(f -> "WRONG " + f).orElse(agreement)));
    }
    claim.ifPresent(text -> lines.add(Structure.line("Gaussian latents", text)));
    return lines;
  }

  private List<Derivative> offered() {
    return hasHessian ? List.of(Derivative.values()) : List.of(Derivative.GRADIENT);
  }

  /** Returns the most probable of some random points: there rounding tends to hide the least. */
  private List<double[]> findPoints(double[] start) {
    double[] gradient = new double[start.length];
    var found = new TreeMap<Double, double[]>(Comparator.reverseOrder());
    // Given values are nudged, if they can be: a wrong derivative may be right at a round number.
    for (double nudge : new double[] {0.01, 0}) {
      for (int attempt = 0; attempt < ATTEMPTS && found.size() < POINTS; attempt++) {
        for (double[] range : RANGES) {
          double[] x = new double[start.length];
          for (int i = 0; i < x.length; i++) {
            x[i] =
                Double.isNaN(start[i])
                    ? random.nextDouble(range[0], range[1])
                    : start[i] + nudge * (1 + Math.abs(start[i])) * Probe.clearOfZero(random);
          }
          double logDensity = evaluator.logDensity(x, gradient);
          if (Double.isFinite(logDensity)) {
            found.put(logDensity, x);
          }
        }
      }
    }
    if (found.isEmpty()) {
      throw new IllegalArgumentException(
          "no point with a finite log density was found: give the model start values");
    }
    return found.values().stream().limit(POINTS).toList();
  }

  private void sweep(Probe probe, double[] x, int from, int to) {
    long count = Math.min(to - from, Math.clamp(WORK / (x.length + pattern.entryCount()), 8, 500));
    for (long run = 0; run < count; run++) {
      int first = from + (int) (run * (to - from) / count);
      int end = from + (int) ((run + 1) * (to - from) / count);
      double[] direction = new double[x.length];
      for (int i = first; i < end; i++) {
        direction[i] = Probe.clearOfZero(random) * Math.max(1, Math.abs(x[i]));
      }
      Differences differences = probe.along(direction);
      directions++;
      for (Derivative derivative : offered()) {
        if (functions(probe, derivative).anyMatch(differences::isUnresolved)) {
          unresolved.merge(derivative, 1, Integer::sum);
        }
        if (!faults.containsKey(derivative) && wrong(probe, derivative, differences) >= 0) {
          faults.put(derivative, locate(probe, derivative, direction, first, end));
        }
      }
    }
  }

  private String locate(Probe probe, Derivative derivative, double[] direction, int from, int to) {
    int[] cuts = {from, (from + to) >>> 1, to};
    for (int half = 0; half < 2 && to - from > 1; half++) {
      double[] part = direction.clone();
      Arrays.fill(part, cuts[1 - half], cuts[2 - half], 0);
      if (wrong(probe, derivative, probe.along(part)) >= 0) {
        return locate(probe, derivative, part, cuts[half], cuts[half + 1]);
      }
    }
    Differences differences = probe.along(direction);
    int i = wrong(probe, derivative, differences);
    List<String> names = target.coordinates();
    String place = names.get(from) + (to - from > 1 ? " to " + names.get(to - 1) : "");
    double unit = to - from > 1 ? 1 : direction[from];
    boolean entry = derivative == Derivative.HESSIAN;
    return String.format(
        Locale.ROOT,
        "at %s: %.7g, but finite differences give %.7g%s",
        entry ? "(" + names.get(i) + ", " + place + ")" : place,
        differences.claim(i) / unit + 0.0,
        differences.estimate(i) / unit + 0.0,
        entry && to - from == 1 && !inPattern(i, from) ? "; the pattern lacks this entry" : "");
  }

  private int wrong(Probe probe, Derivative derivative, Differences differences) {
    return functions(probe, derivative).filter(differences::isWrong).findFirst().orElse(-1);
  }

  private IntStream functions(Probe probe, Derivative derivative) {
    int first = probe.first(derivative);
    return IntStream.range(first, first + (derivative == Derivative.HESSIAN ? pattern.size() : 1));
  }

  private boolean inPattern(int i, int j) {
    return IntStream.range(0, pattern.entryCount())
        .anyMatch(k -> pattern.row(k) == Math.max(i, j) && pattern.column(k) == Math.min(i, j));
  }
}
