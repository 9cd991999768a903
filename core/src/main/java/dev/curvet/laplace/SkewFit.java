package dev.curvet.laplace;

import dev.curvet.dynamics.Shift;
import dev.curvet.sparse.Pattern;
import dev.curvet.target.internal.Kernels;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Fits the {@link Skew} to each latent's profile through the mode, with the others held fixed.
 *
 * <p>If f is the negative log density along a latent, then the signed root w = ±√(2 f(δ)) has dδ/dw
 * = w / f'(δ). Following that needs gradients alone, and one gradient serves all latents that share
 * no term. {@link RootGrid} then turns it into the quantile map.
 */
public final class SkewFit {
  /** The outermost knot, in standard deviations. Other parameters may make the latent wider. */
  private static final double REACH = 8;

  /** A latent is left alone if two standard deviations out its force is this near a Gaussian's. */
  private static final double STRAIGHT = 0.2;

  /**
   * A latent whose conditional variance is below this share of its marginal one is tied to others,
   * and bending it alone would break the tie.
   */
  private static final double LOOSE = 0.5;

  /** The bound on a slope and on its inverse. */
  private static final double STEEPEST = 1000;

  /** A force may fall to this share of its peak, by rounding, and still count as convex. */
  private static final double PLATEAU = 0.99;

  /** One bit of a long for each. A latent that finds none free is left alone. */
  private static final int COLOURS = Long.SIZE;

  private final Kernels kernels;
  private final double[] mode;
  private final double[] gradient;
  private final double[] curvatures;
  private final double[] variances;

  private SkewFit(Kernels kernels, Pattern pattern, ModeFinder finder) {
    this.kernels = kernels;
    mode = new double[pattern.size()];
    gradient = new double[mode.length];
    finder.mode(mode);
    variances = new double[finder.latents()];
    finder.factor().inverseDiagonal(variances);
    double[] values = new double[pattern.entryCount()];
    kernels.latentNewton(mode, gradient, values);
    curvatures = new Shift(pattern, variances.length).magnitudes(values);
  }

  /** Returns the skew at the mode that the finder has just found. */
  public static Skew at(Kernels kernels, Pattern pattern, ModeFinder finder) {
    if (finder.latents() == 0 || finder.gaussian()) {
      return Skew.NONE;
    }
    var fit = new SkewFit(kernels, pattern, finder);
    int[] colours = fit.colours(pattern);
    double[][] slopes = new double[colours.length][];
    for (int colour : Arrays.stream(colours).filter(c -> c < COLOURS).distinct().toArray()) {
      int[] group =
          fit.bent(IntStream.range(0, colours.length).filter(i -> colours[i] == colour).toArray());
      float[][] profiles = new float[group.length][2 * RootGrid.SIDE];
      fit.trace(group, 1, profiles);
      fit.trace(group, -1, profiles);
      for (int j = 0; j < group.length; j++) {
        slopes[group[j]] = fit.slopes(group[j], profiles[j]);
      }
    }
    int[] skewed = IntStream.range(0, slopes.length).filter(i -> slopes[i] != null).toArray();
    return new Skew(
        skewed,
        Arrays.stream(skewed).mapToDouble(fit::unit).toArray(),
        Arrays.stream(skewed).boxed().flatMapToDouble(i -> Arrays.stream(slopes[i])).toArray());
  }

  private double sd(int i) {
    return 1 / Math.sqrt(curvatures[i]);
  }

  private double unit(int i) {
    return sd(i) * REACH / Skew.knot(Skew.KNOTS - 1);
  }

  private double looseness(int i) {
    return Math.min(1, 1 / (curvatures[i] * variances[i]));
  }

  /** Gives loose latents that share a term different colours, and the rest {@link #COLOURS}. */
  private int[] colours(Pattern pattern) {
    int count = variances.length;
    int[] colours = new int[count];
    Arrays.setAll(colours, i -> looseness(i) >= LOOSE ? 0 : COLOURS);
    LongUnaryOperator later = k -> Math.max(pattern.row((int) k), pattern.column((int) k));
    LongUnaryOperator earlier = k -> Math.min(pattern.row((int) k), pattern.column((int) k));
    long[] pairs =
        LongStream.range(0, pattern.entryCount())
            .filter(k -> later.applyAsLong(k) < count)
            .map(k -> later.applyAsLong(k) * count + earlier.applyAsLong(k))
            .filter(pair -> colours[(int) (pair / count)] + colours[(int) (pair % count)] == 0)
            .sorted()
            .toArray();
    long taken = 0;
    for (int k = 0; k < pairs.length; k++) {
      int i = (int) (pairs[k] / count);
      int neighbour = (int) (pairs[k] % count);
      taken |= neighbour < i && colours[neighbour] < COLOURS ? 1L << colours[neighbour] : 0;
      if (k + 1 == pairs.length || pairs[k + 1] / count != i) {
        colours[i] = Long.numberOfTrailingZeros(~taken);
        taken = 0;
      }
    }
    return colours;
  }

  /** Returns those of a group whose profiles are far from a parabola. */
  private int[] bent(int[] group) {
    boolean[] bent = new boolean[group.length];
    for (int w = -2; w <= 2; w += 4) {
      double[] x = mode.clone();
      for (int i : group) {
        x[i] += w * sd(i);
      }
      boolean inside = Double.isFinite(kernels.logDensity(x, gradient));
      for (int j = 0; j < group.length; j++) {
        bent[j] |= !inside || Math.abs(gradient[group[j]] * sd(group[j]) / w + 1) > STRAIGHT;
      }
    }
    return IntStream.range(0, group.length).filter(j -> bent[j]).map(j -> group[j]).toArray();
  }

  /**
   * Writes dδ/dw, in standard deviations, for the cells on one side of a group's profiles. Where a
   * profile stops being convex, its slope is held.
   */
  private void trace(int[] group, int side, float[][] profiles) {
    double[] x = mode.clone();
    double[] slope = new double[group.length];
    double[] peak = new double[group.length];
    Arrays.fill(slope, 1);
    double w = 0;
    for (int cell = 0; cell < RootGrid.SIDE && group.length > 0; cell++) {
      double further = RootGrid.middle(cell);
      for (int j = 0; j < group.length; j++) {
        x[group[j]] += side * slope[j] * (further - w) * sd(group[j]);
      }
      w = further;
      boolean inside = Double.isFinite(kernels.logDensity(x, gradient));
      for (int j = 0; j < group.length; j++) {
        double force = -side * gradient[group[j]] * sd(group[j]);
        boolean convex = inside && force > PLATEAU * peak[j];
        peak[j] = convex ? Math.max(peak[j], force) : Double.POSITIVE_INFINITY;
        slope[j] = convex ? Math.clamp(w / force, 1 / STEEPEST, STEEPEST) : slope[j];
        profiles[j][side > 0 ? RootGrid.SIDE + cell : RootGrid.SIDE - 1 - cell] = (float) slope[j];
      }
    }
  }

  /** Returns h' at each knot, bent the less the more the latent is tied to others. */
  private double[] slopes(int i, float[] profile) {
    double[] knots = new double[Skew.KNOTS];
    Arrays.setAll(knots, k -> Skew.knot(k) * unit(i) / sd(i));
    return Arrays.stream(RootGrid.quantileSlopes(profile, knots))
        .map(slope -> StrictMath.pow(slope, looseness(i)))
        .toArray();
  }
}
