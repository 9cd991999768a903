package dev.curvet.start;

import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Minimises the marginal potential by limited-memory BFGS, preconditioned by an {@link
 * Equilibration}. Units do not matter, and a step's cost is linear in the number of parameters.
 */
public final class Descent {
  /** Why a descent ended. */
  public enum End {
    /** No step gains anything: a mode, a kink, a wall or a plateau. */
    RESTED,
    /** The caller recognised the place. */
    RECOGNISED,
    EXHAUSTED
  }

  /** Posteriors are ill-conditioned, and a pair is cheap beside an evaluation. */
  private static final int MEMORY = 20;

  /** Sampling needs the mode only to a fraction of a standard deviation. */
  private static final double SMALL_GAIN = 1e-2;

  /** One small gain may be a poor direction, so it takes this many in a row. */
  private static final int SMALL_GAINS = 3;

  /** After a gain this large the curvature may be quite different. */
  private static final double LARGE_GAIN = 30;

  /**
   * A parameter moves at most by this much, which keeps a log scale from leaping over its mode onto
   * a plateau; or by half its size, or by a few of its scales, so that large units are no brake.
   */
  private static final double STRIDE = 2;

  private static final double STRIDE_IN_SCALES = 3;

  /** If one stride cuts a step to less than this, each parameter takes its own. */
  private static final double HELD_BACK = 0.01;

  /** The share of the promised gain that a step must deliver. */
  private static final double ARMIJO = 1e-4;

  /** A long step that had to change by more than this factor shows that the memory is stale. */
  private static final double STALE = 30;

  private static final double SHORTEST = 1e-12;
  private static final double LENGTHEN = 3;

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Secant(double[] move, double[] change, double product) {}

  private final MarginalPotential potential;
  private final Equilibration units;
  private final UniformRandomProvider random;
  private final List<Secant> memory = new ArrayList<>();

  /** Whether a stride limited the last step, which suggests that the scales are too small. */
  private boolean heldBack;

  private double logMass = Double.NEGATIVE_INFINITY;

  /** Starts at the potential's base, with a guess of each parameter's scale that may be far off. */
  public Descent(MarginalPotential potential, double[] scales, UniformRandomProvider random) {
    this.potential = potential;
    this.random = random;
    units = new Equilibration(potential, scales, random);
  }

  /** Returns roughly each parameter's standard deviation given the others, at the base. */
  public double[] scales() {
    return units.scales;
  }

  /**
   * Returns a low estimate of the log mass around the best point that was reached by a step whose
   * gain agreed with its gradients. Noise from rounding does not pass for mass.
   */
  double logMass() {
    return logMass;
  }

  /** Moves the base downhill, until it rests or is a place that the caller knows. */
  public End run(int maxIterations, Predicate<Point> known) {
    if (potential.size() == 0) {
      return End.RESTED;
    }
    units.settle();
    leaveSaddle();
    int small = 0;
    for (int iteration = 0; iteration < maxIterations; iteration++) {
      if (known.test(potential.base())) {
        return End.RECOGNISED;
      }
      boolean fresh = memory.isEmpty();
      double gain = step();
      small = gain < SMALL_GAIN ? small + 1 : 0;
      // Scales that are too small make any gain small, so they must be confirmed.
      if ((small >= SMALL_GAINS || (gain == 0 && fresh))
          && (small > 2 * SMALL_GAINS || units.refine())) {
        return End.RESTED;
      }
      if (gain > LARGE_GAIN || heldBack || memory.isEmpty()) {
        units.refine();
      }
    }
    return End.EXHAUSTED;
  }

  /** A start at zero is often symmetric, and no gradient would break that. */
  private void leaveSaddle() {
    double[] nudge = new double[potential.size()];
    Arrays.setAll(nudge, j -> Math.min(units.scales[j], STRIDE) * random.nextDouble(-1, 1));
    if (potential.probe(0.1, nudge) < Double.POSITIVE_INFINITY) {
      potential.accept();
    }
  }

  /** Searches along one direction, and returns the gain. */
  private double step() {
    double[] start = potential.position();
    double[] force = potential.force();
    double[] direction = direction(force);
    double[] strides = new double[start.length];
    Arrays.setAll(
        strides,
        j ->
            Math.max(Math.max(STRIDE, Math.abs(start[j]) / 2), STRIDE_IN_SCALES * units.scales[j]));
    if (longest(direction, strides) < HELD_BACK) {
      memory.clear();
      Arrays.setAll(
          direction,
          j ->
              Math.clamp(
                  LENGTHEN * force[j] * units.scales[j] * units.scales[j],
                  -strides[j],
                  strides[j]));
    }
    double longest = longest(direction, strides);
    double slope = Vectors.dot(force, direction);
    double first = Math.min(1, longest);
    double length = first;
    double rise = slope > 0 ? potential.probe(length, direction) : Double.NaN;
    while (rise > -ARMIJO * length * slope
        && length > SHORTEST * first
        && length * slope > ARMIJO) {
      // The least point of the parabola through what is known, kept well inside the interval.
      length *= Math.clamp(length * slope / (2 * (rise + length * slope)), 0.1, 0.5);
      rise = potential.probe(length, direction);
    }
    if (!(rise < 0)) {
      memory.clear();
      return 0;
    }
    double gain = advance(rise, length, direction);
    // While the slope stays steep, as it does down an exponential wall, go on.
    boolean backedOff = length < first;
    while (!backedOff && length < longest) {
      double left = Vectors.dot(potential.force(), direction);
      if (left < slope / 2 && left * length < LARGE_GAIN) {
        break;
      }
      double more = Math.min(LENGTHEN * length, longest) - length;
      rise = potential.probe(more, direction);
      if (!(rise < 0)) {
        break;
      }
      gain += advance(rise, more, direction);
      length = Math.min(LENGTHEN * length, longest);
    }
    if (gain > LARGE_GAIN && (length > STALE || length < first / STALE)) {
      memory.clear();
    }
    heldBack = length == longest;
    remember(start, force);
    return gain;
  }

  private static double longest(double[] direction, double[] strides) {
    double longest = Double.POSITIVE_INFINITY;
    for (int j = 0; j < strides.length; j++) {
      longest = Math.min(longest, strides[j] / Math.abs(direction[j]));
    }
    return longest;
  }

  private double advance(double rise, double length, double[] direction) {
    double before = length * Vectors.dot(potential.force(), direction);
    potential.accept();
    double after = length * Vectors.dot(potential.force(), direction);
    if (Math.abs((before + after) / 2 + rise) < -rise / 2) {
      double logVolume = Arrays.stream(units.scales).map(Math::log).sum();
      logMass = logVolume - potential.base().potential;
    }
    return -rise;
  }

  private void remember(double[] start, double[] force) {
    double[] move = potential.position();
    double[] change = potential.force();
    Vectors.add(move, -1, start, move);
    Vectors.add(force, -1, change, change);
    double product = Vectors.dot(move, change);
    if (product > 0 && Double.isFinite(product)) {
      memory.add(new Secant(move, change, product));
      if (memory.size() > MEMORY) {
        memory.removeFirst();
      }
    }
  }

  /** Applies the inverse Hessian that the memory implies, by the two-loop recursion. */
  private double[] direction(double[] force) {
    double[] result = force.clone();
    double[] shares = new double[memory.size()];
    for (int k = shares.length - 1; k >= 0; k--) {
      Secant secant = memory.get(k);
      shares[k] = Vectors.dot(secant.move, result) / secant.product;
      Vectors.add(result, -shares[k], secant.change, result);
    }
    Arrays.setAll(result, j -> result[j] * units.scales[j] * units.scales[j]);
    for (int k = 0; k < shares.length; k++) {
      Secant secant = memory.get(k);
      double share = Vectors.dot(secant.change, result) / secant.product;
      Vectors.add(result, shares[k] - share, secant.move, result);
    }
    return result;
  }
}
