package dev.curvet.laplace;

import dev.curvet.dynamics.AffineMap;
import dev.curvet.dynamics.Point;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Monitor;
import dev.curvet.problem.Settings;
import dev.curvet.problem.Snapshot;
import dev.curvet.target.internal.Kernels;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Where a chain starts: a draw from the Laplace approximation if there is one, which lies in the
 * typical set and differs between chains, and otherwise a random valid point.
 *
 * @param anchor a point near the latents' mode, given the position's parameters
 * @param frame the approximation of the parameters, or null if none was found
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and never changed
public record StartingPoint(double[] position, double[] anchor, @Nullable AffineMap frame) {
  /**
   * The search differences a dense Hessian of the parameters, which past this many costs too much.
   */
  public static final int MAX_PARAMETERS = 300;

  public static StartingPoint find(
      ChainContext context, UniformRandomProvider random, Monitor monitor) {
    AnalysedTarget problem = context.problem();
    Settings settings = context.settings();
    Kernels kernels = context.kernels();
    var guesses = new FirstGuess(problem, kernels, settings.start());
    double[] guess = guesses.next(FirstGuess.NEAR, random);
    boolean exact = settings.start() != null && guesses.complete();
    boolean untuned =
        settings.logU() != null && !settings.tunesLength() && !settings.tunesStepSize();
    boolean affordable =
        problem.parameters() <= MAX_PARAMETERS && (problem.latents() == 0 || context.hasHessian());
    Optional<Approximation> found =
        (exact && untuned) || !affordable
            ? Optional.empty()
            : Approximation.find(problem, kernels, settings.start(), random, monitor);
    if (found.isEmpty()) {
      return new StartingPoint(guess, guess, null);
    }
    Approximation approximation = found.get();
    if (exact) {
      return new StartingPoint(guess, guess, approximation.frame());
    }
    Point draw = approximation.draw(random);
    double[] position = withUsersValues(problem, settings.start(), draw.x);
    return new StartingPoint(
        guesses.valid(position) ? position : guess, draw.anchor, approximation.frame());
  }

  /** A model's own start values only guide the search, but a user's are where the chain begins. */
  private static double[] withUsersValues(
      AnalysedTarget problem, double @Nullable [] start, double[] x) {
    double[] result = x.clone();
    if (start != null) {
      double[] models = problem.target().start(Map.of());
      for (int i = 0; i < x.length; i++) {
        if (!Double.isNaN(start[i]) && start[i] != models[i]) {
          result[i] = start[i];
        }
      }
    }
    return result;
  }

  public void save(Snapshot snapshot) {
    snapshot.put("origin.position", position);
    snapshot.put("origin.anchor", anchor);
    if (frame != null) {
      snapshot.section("origin").putMap(frame);
    }
  }

  public static StartingPoint restore(Snapshot snapshot) {
    AffineMap frame = snapshot.has("origin.centre") ? snapshot.section("origin").map() : null;
    return new StartingPoint(
        snapshot.array("origin.position"), snapshot.array("origin.anchor"), frame);
  }
}
