package dev.curvet.start;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The kinds of point from which to search for another mode. Most are made from a mode that is
 * known, so they have its units.
 */
enum Departure {
  /** Shrinks the scales, which hands the locations to the data. */
  SMALL_SCALES {
    @Override
    void move(double[] x, VariableShapes shapes, double[] sds, UniformRandomProvider random) {
      shiftScales(x, shapes, -1, random);
    }
  },
  /** Widens the scales, which hands the locations to their priors. */
  LARGE_SCALES {
    @Override
    void move(double[] x, VariableShapes shapes, double[] sds, UniformRandomProvider random) {
      shiftScales(x, shapes, 1, random);
    }
  },
  /** Exchanges two values of an index in every variable, as the labels of a mixture allow. */
  RELABELLED {
    @Override
    void move(double[] x, VariableShapes shapes, double[] sds, UniformRandomProvider random) {
      shapes.exchange(x, random);
    }
  },
  /** Changes the signs of variables, as a product of two allows. */
  MIRRORED {
    @Override
    void move(double[] x, VariableShapes shapes, double[] sds, UniformRandomProvider random) {
      boolean all = random.nextBoolean();
      for (int[] variable : shapes.variables()) {
        boolean chosen = all || random.nextBoolean();
        for (int i : variable) {
          x[i] = chosen && !shapes.isConstrained(i) ? -x[i] : x[i];
        }
      }
    }
  },
  /** Goes back to about zero, where most priors lie. */
  NEAR_ZERO {
    @Override
    void move(double[] x, VariableShapes shapes, double[] sds, UniformRandomProvider random) {
      Arrays.fill(x, 0, shapes.latents(), 0);
      for (int i = shapes.latents(); i < x.length; i++) {
        double size =
            shapes.isConstrained(i) ? FirstGuess.NEAR : Math.abs(x[i]) / FirstGuess.NEAR + sds[i];
        x[i] = size * random.nextDouble(-1, 1);
      }
    }
  },
  /** Scatters the parameters, each by its own size or by up to thirty standard deviations. */
  SCATTERED {
    @Override
    void move(double[] x, VariableShapes shapes, double[] sds, UniformRandomProvider random) {
      double reach = Math.pow(FURTHEST, random.nextDouble(0.3, 1));
      for (int i = shapes.latents(); i < x.length; i++) {
        double free = Math.max(2 * Math.abs(x[i]), reach * sds[i]);
        x[i] += (shapes.isConstrained(i) ? LEAST_SHIFT : free) * random.nextDouble(-1, 1);
      }
    }
  };

  /** A log scale moves by between these: by a factor of 10 to 1,000. */
  private static final double LEAST_SHIFT = 2.3;

  private static final double MOST_SHIFT = 7;
  private static final double FURTHEST = 30;

  /** Changes a mode into a start, given the standard deviation of each parameter there. */
  abstract void move(double[] x, VariableShapes shapes, double[] sds, UniformRandomProvider random);

  private static void shiftScales(
      double[] x, VariableShapes shapes, int sign, UniformRandomProvider random) {
    double shift = sign * random.nextDouble(LEAST_SHIFT, MOST_SHIFT);
    for (int i = shapes.latents(); i < x.length; i++) {
      x[i] += shapes.isScale(i) ? shift : 0;
    }
  }
}
