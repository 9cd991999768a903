package dev.curvet.start;

import dev.curvet.dynamics.Vectors;
import dev.curvet.laplace.ModeFinder;
import dev.curvet.laplace.TransportMap;
import dev.curvet.start.Survey.Divide;
import dev.curvet.target.internal.Kernels;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Looks for second modes of the latents given the parameters, and weighs them. They cannot bias a
 * chain, but it may never reach them, so the run must know where they are.
 */
final class LatentModes {
  /** Searches start from 2 to 100 standard deviations away, as far as an outlier may lie. */
  private static final double NEAREST = 2;

  private static final double FURTHEST = 100;
  private static final double FURTHER = 1.5;

  /** A second mode often exists only for some parameters, so they are drawn too, and widely. */
  private static final double OVERDISPERSION = 1.5;

  /** Modes closer than this in a latent, in its conditional standard deviations, are the same. */
  private static final double APART = 0.5;

  /** The share of the mass from which a missed mode would show in a summary's quantiles. */
  private static final double NOTICEABLE = 0.01;

  /** A search may flip many latents at once. So many of them are tried alone. */
  private static final int ISOLATED = 3;

  /** A few stand for all, whose number may be as large as that of the latents. */
  private static final int MOST = 12;

  private static final int MAX_ITERATIONS = 40;

  private final Kernels kernels;
  private final ModeFinder finder;
  private final int latents;
  private final UniformRandomProvider random;
  private final Map<Integer, Divide> divides = new TreeMap<>();

  LatentModes(Kernels kernels, TransportMap map, UniformRandomProvider random) {
    this.kernels = kernels;
    this.random = random;
    finder = map.finder();
    latents = finder.latents();
  }

  List<Divide> divides() {
    return List.copyOf(divides.values());
  }

  /** Returns the heaviest point found at the mode's own parameters, or null if none beats it. */
  double @Nullable [] search(Mode mode, Runnable poll) {
    double[] better = null;
    double[] white = new double[mode.anchor().length];
    for (double spread = NEAREST; spread <= FURTHEST; spread *= FURTHER) {
      Vectors.normals(random, white);
      for (int side = -1; side <= 1; side += 2) {
        poll.run();
        double[] here = mode.anchor().clone();
        Vectors.scale(side < 0 ? OVERDISPERSION : -1, white);
        mode.frame().colour(white, here, latents);
        double[] found = probe(here, white, side * spread);
        better = found != null ? found : better;
      }
    }
    return better;
  }

  /** Searches from a random point. Returns the mode that it finds, if that outweighs the first. */
  private double @Nullable [] probe(double[] here, double[] white, double spread) {
    if (finder.search(here, MAX_ITERATIONS) != null) {
      return null;
    }
    double mass = logMass(here);
    double[] sds = new double[latents];
    finder.factor().inverseDiagonal(sds);
    Arrays.setAll(sds, i -> Math.sqrt(sds[i]));
    double[] other = new double[here.length];
    finder.factor().solveRootTransposed(white, other);
    Vectors.add(here, spread, other, other);
    if (finder.search(other, MAX_ITERATIONS) != null) {
      return null;
    }
    double[] distances = new double[latents];
    Arrays.setAll(distances, i -> Math.abs(other[i] - here[i]) / sds[i]);
    int[] moved =
        IntStream.range(0, latents)
            .filter(i -> distances[i] > APART)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -distances[i]))
            .mapToInt(i -> i)
            .toArray();
    if (moved.length == 0) {
      return null;
    }
    double logOdds = logMass(other) - mass;
    note(moved[0], here, other, logOdds);
    for (int k = 0; k < Math.min(moved.length, ISOLATED) && moved.length > 1; k++) {
      int latent = moved[k == 0 ? 0 : random.nextInt(moved.length)];
      double[] alone = here.clone();
      alone[latent] = other[latent];
      if (finder.search(alone, MAX_ITERATIONS) == null
          && Math.abs(alone[latent] - here[latent]) > APART * sds[latent]) {
        note(latent, here, alone, logMass(alone) - mass);
      }
    }
    return logOdds > 0 ? other : null;
  }

  /** Returns the log of the Laplace mass at the anchor that the finder has just reached. */
  private double logMass(double[] anchor) {
    return kernels.logDensity(anchor, new double[anchor.length])
        - finder.factor().logDeterminant() / 2;
  }

  private void note(int latent, double[] here, double[] other, double logOdds) {
    double share = 1 / (1 + Math.exp(Math.abs(logOdds)));
    Divide known = divides.get(latent);
    if (share > (known == null ? NOTICEABLE : known.share())
        && (known != null || divides.size() < MOST)) {
      divides.put(latent, new Divide(latent, here[latent], other[latent], share));
    }
  }
}
