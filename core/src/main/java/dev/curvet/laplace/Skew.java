package dev.curvet.laplace;

import dev.curvet.problem.Snapshot;

/**
 * An increasing map δ = h(y) of some latents' offsets from their mode, which follows the Gaussian
 * map y = R⁻ᵀz. It stretches a long tail and compresses a wall. Since h acts in the latent's own
 * units, it bends more where the parameters make the latent wide, as the density does under a log
 * or logit link.
 *
 * <p>h(0) = 0. The slope h' is a monotone cubic between knots, and constant beyond them.
 */
public final class Skew {
  public static final Skew NONE = new Skew(new int[0], new double[0], new double[0]);

  /** The knots on each side of zero: at one unit, and then each twice as far as the last. */
  static final int SIDE = 7;

  /** Checkpoints store a slope for each, so the knots never change. */
  public static final int KNOTS = 2 * SIDE + 1;

  /** Halving a bracket this often leaves no bit of it. */
  private static final int BISECTIONS = 64;

  private final int[] latents;
  private final double[] units;
  private final double[] slopes;

  /** h and h'' at each knot, with y and δ in units. */
  private final double[] values;

  private final double[] bends;

  /** Keeps the arrays: for each of these latents in turn, its unit and h' at each knot. */
  public Skew(int[] latents, double[] units, double[] slopes) {
    this.latents = latents;
    this.units = units;
    this.slopes = slopes;
    values = new double[slopes.length];
    bends = new double[slopes.length];
    for (int first = 0; first < slopes.length; first += KNOTS) {
      for (int k = 1; k < KNOTS - 1; k++) {
        double left = secant(first, k - 1);
        double right = secant(first, k);
        // The harmonic mean keeps each cubic between its ends, and so positive.
        bends[first + k] = left * right > 0 ? 2 * left * right / (left + right) : 0;
      }
      for (int k = SIDE; k < KNOTS - 1; k++) {
        values[first + k + 1] = values[first + k] + rise(first, k);
        values[first + KNOTS - 2 - k] = values[first + KNOTS - 1 - k] - rise(first, KNOTS - 2 - k);
      }
    }
  }

  /** Returns the number of latents that are skewed. */
  public int size() {
    return latents.length;
  }

  static double knot(int k) {
    return k == SIDE ? 0 : k > SIDE ? 1 << (k - SIDE - 1) : -(1 << (SIDE - k - 1));
  }

  private double secant(int first, int k) {
    return (slopes[first + k + 1] - slopes[first + k]) / (knot(k + 1) - knot(k));
  }

  private double rise(int first, int k) {
    double width = knot(k + 1) - knot(k);
    int at = first + k;
    return width * ((slopes[at] + slopes[at + 1]) / 2 + width * (bends[at] - bends[at + 1]) / 12);
  }

  /** Returns h(y) of the j-th skewed latent, and writes h' and h''/h' to elements 2j and 2j + 1. */
  private double at(int j, double y, double[] derivatives) {
    double scaled = y / units[j];
    int passed = Math.clamp(Math.getExponent(scaled) + 1, 0, SIDE);
    int k = scaled < 0 ? SIDE - passed : SIDE + passed;
    int at = j * KNOTS + k;
    double t = scaled - knot(k);
    double c1 = bends[at];
    double c2 = 0;
    double c3 = 0;
    if (passed < SIDE) {
      int outward = scaled < 0 ? -1 : 1;
      double inverseWidth = 1 / (knot(k + outward) - knot(k));
      double secant = (slopes[at + outward] - slopes[at]) * inverseWidth;
      c2 = (3 * secant - 2 * c1 - bends[at + outward]) * inverseWidth;
      c3 = (c1 + bends[at + outward] - 2 * secant) * inverseWidth * inverseWidth;
    }
    double slope = slopes[at] + t * (c1 + t * (c2 + t * c3));
    derivatives[2 * j] = slope;
    derivatives[2 * j + 1] = (c1 + t * (2 * c2 + 3 * t * c3)) / (slope * units[j]);
    return units[j] * (values[at] + t * (slopes[at] + t * (c1 / 2 + t * (c2 / 3 + t * c3 / 4))));
  }

  /**
   * Writes x = mode + h(y) for the skewed latents, and returns log |dx/dy|.
   *
   * @param derivatives receives two numbers for each of them, for {@link #pullBack}
   */
  double apply(double[] mode, double[] y, double[] x, double[] derivatives) {
    double logJacobian = 0;
    double product = 1;
    for (int j = 0; j < latents.length; j++) {
      int i = latents[j];
      x[i] = mode[i] + at(j, y[i], derivatives);
      product *= derivatives[2 * j];
      if (j % 32 == 31 || j == latents.length - 1) {
        logJacobian += StrictMath.log(product);
        product = 1;
      }
    }
    return logJacobian;
  }

  /** Turns the gradient of a log density in δ into that of the log density in y. */
  void pullBack(double[] derivatives, double[] gradient) {
    for (int j = 0; j < latents.length; j++) {
      gradient[latents[j]] = gradient[latents[j]] * derivatives[2 * j] + derivatives[2 * j + 1];
    }
  }

  /** Replaces δ by y. */
  void invert(double[] offset, double[] derivatives) {
    for (int j = 0; j < latents.length; j++) {
      double wanted = offset[latents[j]];
      double near = 0;
      double far = wanted;
      while (Math.abs(at(j, far, derivatives)) < Math.abs(wanted)) {
        far *= 2;
      }
      for (int pass = 0; pass < BISECTIONS; pass++) {
        double middle = (near + far) / 2;
        if (Math.abs(at(j, middle, derivatives)) < Math.abs(wanted)) {
          near = middle;
        } else {
          far = middle;
        }
      }
      offset[latents[j]] = far;
    }
  }

  public void save(Snapshot saved) {
    saved.putInts("skewed", latents);
    saved.put("skewUnits", units);
    saved.put("skewSlopes", slopes);
  }

  /** Reads what {@link #save} wrote, if it was called. */
  public static Skew restore(Snapshot saved) {
    return saved.has("skewed")
        ? new Skew(saved.ints("skewed"), saved.array("skewUnits"), saved.array("skewSlopes"))
        : NONE;
  }
}
