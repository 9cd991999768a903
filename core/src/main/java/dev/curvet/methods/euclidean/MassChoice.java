package dev.curvet.methods.euclidean;

import dev.curvet.dynamics.AffineMap;
import dev.curvet.dynamics.LowRankMap;
import dev.curvet.dynamics.Vectors;
import dev.curvet.methods.euclidean.Window.Points;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.sampling.MassMatrix;
import dev.curvet.sparse.internal.LdlFactor;
import dev.curvet.tuning.GaussianFit;
import dev.curvet.tuning.LowRankFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the form of the mass matrix by cross-validation. Each is fitted to the first part of a
 * round's points, and the rest predict its work for an independent draw. The best is fitted again
 * to all.
 */
final class MassChoice {
  /** The counted nanoseconds of a dense fit over d³, and of a low-rank one over n³. */
  private static final double DENSE_FIT = 20;

  private static final double LOW_RANK_FIT = 8;

  /** So many points are worth fitting however cheap the round was. */
  private static final int FEWEST_POINTS = 60;

  /** More held-out points cost more than they sharpen the choice. */
  private static final int MOST_HELD_OUT = 64;

  /** Each rank that is tried is this many times the last. */
  private static final int RANK_STEP = 4;

  /** The matrix in use saw none of the points, and a rival is about to see half as many again. */
  private static final double INCUMBENT_HANDICAP = 1.05;

  private final ChainContext context;
  private final AnalysedTarget problem;
  private final Mass incumbent;
  private final double[] scales;
  private final Points training;
  private final Points heldOut;
  private final List<Entry> entries = new ArrayList<>();

  private record Entry(double work, Function<Points, Mass> fit) {}

  private MassChoice(ChainContext context, Mass incumbent, double[] scales, Points points) {
    this.incumbent = incumbent;
    this.context = context;
    this.scales = scales;
    problem = context.problem();
    int cut = points.size() * 2 / 3;
    training = points.copy(0, cut);
    heldOut = points.copy(cut, points.size()).thinned(MOST_HELD_OUT);
  }

  /**
   * Returns the best mass matrix for the next round.
   *
   * @param scales the diagonal fit
   * @param hessian the mean Hessian, if that is affordable
   * @param work the counted nanoseconds that the fits may take
   */
  static Mass best(
      ChainContext context,
      Mass incumbent,
      double[] scales,
      Mass.@Nullable Sparse hessian,
      Points all,
      double work) {
    int dimension = scales.length;
    boolean free = context.settings().mass() == MassMatrix.AUTO;
    int count = FEWEST_POINTS;
    while (count < all.size() && (LOW_RANK_FIT * count + dimension) * count * count < work / 2) {
      count += count / 4;
    }
    Points points = all.thinned(count);
    var choice = new MassChoice(context, incumbent, scales, points);
    if (free) {
      choice.entries.add(new Entry(INCUMBENT_HANDICAP * choice.work(incumbent), _ -> incumbent));
    }
    choice.enterRanks(null, free);
    if (hessian != null) {
      choice.enterRanks(hessian, free);
    }
    if (free && 2 * DENSE_FIT * Math.pow(dimension, 3) < work) {
      AffineMap frame =
          incumbent instanceof Mass.Dense dense
              ? dense.frame()
              : AffineMap.diagonal(all.positions()[0].clone(), scales);
      Mass trial = dense(frame, all.copy(0, all.size() * 2 / 3));
      choice.entries.add(new Entry(choice.work(trial), _ -> dense(frame, all)));
    }
    return choice.entries.stream()
        .filter(entry -> entry.work > 0)
        .min(Comparator.comparingDouble(Entry::work))
        .map(entry -> entry.fit.apply(points))
        .orElse(incumbent);
  }

  /** Enters a base alone, and with a correction of each rank. */
  private void enterRanks(Mass.@Nullable Sparse base, boolean free) {
    LowRankMap map = correction(base, training);
    if (free && base != null) {
      entries.add(new Entry(work(base), _ -> base));
    }
    int full = map.stretches().length;
    for (int rank = 0; ; rank = Math.max(2, RANK_STEP * rank)) {
      int kept = rank < full ? rank : Integer.MAX_VALUE;
      Function<LowRankMap, Mass> assemble =
          fitted -> {
            var part = new Mass.LowRank(strongest(fitted, kept));
            if (base != null) {
              return new Mass.Corrected(base, part);
            }
            return free && part.map().stretches().length == 0 ? new Mass.Diagonal(scales) : part;
          };
      entries.add(
          new Entry(work(assemble.apply(map)), points -> assemble.apply(correction(base, points))));
      if (rank >= full) {
        return;
      }
    }
  }

  /**
   * Fits the low-rank part. A strong direction distorts every coordinate's scale, and wrong scales
   * blur the directions. So the scales come from what an earlier fit leaves.
   */
  private LowRankMap correction(Mass.@Nullable Sparse base, Points points) {
    Points white = points.copy(0, points.size());
    double[] start = scales.clone();
    if (base != null) {
      LdlFactor factor = base.newFactor(problem);
      for (int n = 0; n < white.size(); n++) {
        factor.multiplyRootTransposed(points.positions()[n], white.positions()[n]);
        factor.solveRoot(points.forces()[n], white.forces()[n]);
      }
      Arrays.fill(start, 1);
    }
    int size = start.length;
    LowRankMap earlier;
    if (base == null && incumbent instanceof Mass.LowRank lowRank) {
      earlier = lowRank.map();
    } else {
      Points copy = white.copy(0, white.size());
      earlier = LowRankFit.of(copy.positions(), copy.forces(), start, size);
    }
    var left = new GaussianFit(size, false);
    double[] position = new double[size];
    double[] force = new double[size];
    for (int n = 0; n < white.size(); n++) {
      earlier.whiten(white.positions()[n], position, 0);
      earlier.multiplyTransposed(white.forces()[n], force, 0);
      left.add(position, force, 0);
    }
    Arrays.setAll(start, i -> earlier.scales()[i] * left.scale(i, 1));
    return LowRankFit.withScales(white.positions(), white.forces(), start, size);
  }

  /** Returns the map with only the directions that it stretches or shrinks most. */
  private static LowRankMap strongest(LowRankMap map, int rank) {
    int size = map.scales().length;
    int[] kept =
        IntStream.range(0, map.stretches().length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -Math.abs(Math.log(map.stretches()[k]))))
            .limit(rank)
            .mapToInt(k -> k)
            .toArray();
    double[] directions = new double[kept.length * size];
    for (int k = 0; k < kept.length; k++) {
      System.arraycopy(map.directions(), kept[k] * size, directions, k * size, size);
    }
    double[] stretches = Arrays.stream(kept).mapToDouble(k -> map.stretches()[k]).toArray();
    return new LowRankMap(map.centre(), map.scales(), directions, stretches);
  }

  private static Mass dense(AffineMap frame, Points points) {
    var fit = new GaussianFit(frame.size(), true);
    double[] white = new double[frame.size()];
    double[] whiteForce = new double[frame.size()];
    for (int n = 0; n < points.size(); n++) {
      frame.whiten(points.positions()[n], white, 0);
      frame.multiplyTransposed(points.forces()[n], whiteForce, 0);
      fit.add(white, whiteForce, 0);
    }
    return new Mass.Dense(fit.refine(frame));
  }

  /**
   * Predicts the work for an independent draw, up to a factor. With σ the standard deviations that
   * the metric leaves, the step goes as (Σ σ⁻⁴)^(−1/4), and the duration at most as (Σ σ⁴)^(1/4).
   * Those sums are the mean squared products of two gradients, and of two positions.
   */
  private double work(Mass mass) {
    ConstantMetric metric = mass.newMetric(problem);
    int count = heldOut.size();
    double[] centre = new double[scales.length];
    for (double[] position : training.positions()) {
      Vectors.add(centre, 1.0 / training.size(), position, centre);
    }
    double[][] white = new double[count][scales.length];
    double[] vector = new double[scales.length];
    double wide = 0;
    double stiff = 0;
    for (int n = 0; n < count; n++) {
      Vectors.add(heldOut.positions()[n], -1, centre, vector);
      metric.whiten(vector, white[n]);
      metric.velocity(heldOut.forces()[n], vector);
      // Neighbours in a trajectory are alike, whatever the metric.
      for (int m = 0; m < n - count / 8; m++) {
        wide += Math.pow(Vectors.dot(white[n], white[m]), 2);
        stiff += Math.pow(Vectors.dot(vector, heldOut.forces()[m]), 2);
      }
    }
    return Math.pow(wide * stiff, 0.25) * EuclideanScheme.stepCost(context, mass);
  }
}
