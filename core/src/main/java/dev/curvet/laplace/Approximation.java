package dev.curvet.laplace;

import dev.curvet.dynamics.AffineMap;
import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Vectors;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.Monitor;
import dev.curvet.target.internal.Kernels;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The Laplace approximation: Gaussian parameters around their marginal mode, and latents given
 * them.
 */
public final class Approximation {
  private static final int ATTEMPTS = 500;
  private static final int NEWTON_STEPS = 30_000;
  private static final int IMPATIENCE = 8;
  private static final double WIDE = 10;

  /**
   * A mode whose log evidence is lower than another's by this much holds no mass worth sampling.
   */
  private static final double NEGLIGIBLE = 10;

  private final TransportMap map;
  private final AffineMap frame;
  private final Point mode;
  private final int latents;

  private Approximation(TransportMap map, AffineMap frame, Point found) {
    this.map = map;
    this.frame = frame;
    mode = map.newPoint();
    mode.copyFrom(found);
    latents = map.finder().latents();
  }

  /** Searches from random points, or from the user's start; empty if no search ends at a mode. */
  public static Optional<Approximation> find(
      AnalysedTarget problem,
      Kernels kernels,
      double @Nullable [] start,
      UniformRandomProvider random,
      Monitor monitor) {
    var guesses = new FirstGuess(problem, kernels, start);
    ModeFinder finder = ModeFinder.of(problem, kernels, new int[0]);
    AffineMap frame = MarginalSearch.unitFrame(new double[problem.dimension()], problem.latents());
    var map = new TransportMap(kernels, problem.latentPattern(), finder, ParameterMap.of(frame));
    var search = new MarginalSearch(map, problem.latents());
    // A few searches keep a chain out of minor modes, such as a mixture's with an empty component.
    int wanted = problem.latents() == 0 && problem.parameters() <= 12 ? 3 : 1;
    int attempts = guesses.complete() ? 1 : problem.latents() == 0 ? 12 : ATTEMPTS;
    Approximation best = null;
    for (int attempt = 0;
        attempt < attempts && wanted > 0 && finder.iterations() < NEWTON_STEPS;
        attempt++) {
      monitor.iteration("start", 0, 1);
      // Far from their scales, the parameters may leave the latents with no mode or with many. Such
      // starts lead nowhere slowly, so most attempts give up after a few indefinite Hessians.
      boolean patient = attempts == 1 || attempt % 25 == 24;
      finder.tolerate(patient ? Long.MAX_VALUE : IMPATIENCE);
      double spread =
          problem.latents() == 0 || attempt == 0 ? FirstGuess.NEAR : random.nextDouble(2, WIDE);
      if (search.begin(guesses.next(spread, random)) && search.run(monitor)) {
        var found = new Approximation(map, search.frame(), search.point());
        if (best == null || found.logEvidence() > best.logEvidence() + NEGLIGIBLE) {
          best = found;
        }
        wanted--;
      }
    }
    finder.tolerate(Long.MAX_VALUE);
    if (best != null) {
      map.reframe(ParameterMap.of(best.frame));
    }
    return Optional.ofNullable(best);
  }

  /** Returns the parameters' mode and the root of their covariance. */
  public AffineMap frame() {
    return frame;
  }

  /** Returns the parameters' marginal mode, after the latents' mode given them. */
  public double[] mode() {
    return mode.x.clone();
  }

  /** Returns the log of the approximation's integral. */
  public double logEvidence() {
    return mode.x.length * Math.log(2 * Math.PI) / 2 + frame.logDeterminant() - mode.potential;
  }

  /**
   * Returns the latents' variances: those given the parameters, plus what the parameters pass on.
   */
  public double[] latentVariances() {
    double[] variances = new double[latents];
    if (latents == 0) {
      return variances;
    }
    if (map.place(mode) != null) {
      throw new IllegalStateException("the target gave two different results at one position");
    }
    map.finder().factor().inverseDiagonal(variances);
    double[] unit = new double[mode.x.length];
    double[] change = new double[mode.x.length];
    double[] response = new double[mode.x.length];
    for (int j = latents; j < unit.length; j++) {
      Arrays.fill(unit, 0);
      unit[j] = 1;
      frame.multiply(unit, change, latents);
      map.modeChange(mode.x, change, response);
      for (int i = 0; i < latents; i++) {
        variances[i] += response[i] * response[i];
      }
    }
    return variances;
  }

  /** Returns the latent in which a second conditional mode was found to differ most, or -1. */
  public int ambiguousLatent(UniformRandomProvider random) {
    return ModeGuard.survey(map.finder(), mode.anchor, random);
  }

  /**
   * Returns a draw from the approximation, pulled in for as long as the target finds it unlikely.
   */
  Point draw(UniformRandomProvider random) {
    Point point = map.newPoint();
    double[] q = new double[point.q.length];
    Vectors.normals(random, q);
    double allowance = 10 + q.length;
    for (int attempt = 0; attempt < 30; attempt++) {
      point.copyFrom(mode);
      Vectors.copy(q, point.q);
      if (map.follow(point) == null
          && Vectors.firstNotFinite(point.force) < 0
          && point.potential - mode.potential < allowance) {
        return point;
      }
      Vectors.scale(0.7, q);
    }
    return mode;
  }
}
