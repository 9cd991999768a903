package dev.curvet.start;

import dev.curvet.dynamics.AffineMap;
import dev.curvet.laplace.Layers;
import dev.curvet.laplace.TransportMap;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Settings;
import dev.curvet.problem.Snapshot;
import java.util.Arrays;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Where a chain starts: a draw from the Laplace approximation if there is one, which lies in the
 * typical set, and otherwise a random valid point.
 *
 * @param anchor a point near the latents' mode, given its own parameters
 * @param frame the approximation of the parameters, or null if none was found
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and never changed
public record StartingPoint(double[] position, double[] anchor, @Nullable AffineMap frame) {
  /** A dense approximation of more parameters costs more than the warm-up that it saves. */
  public static final int MAX_PARAMETERS = 300;

  /**
   * The iterations that bring a random point near the typical set, and not yet into a funnel's
   * neck.
   */
  private static final int APPROACH = 30;

  /** Returns whether a search for modes can succeed at a fair cost, and is of any use. */
  public static boolean isWorthSearching(ChainContext context) {
    AnalysedTarget problem = context.problem();
    Settings settings = context.settings();
    boolean exact =
        settings.start() != null && Arrays.stream(settings.start()).noneMatch(Double::isNaN);
    boolean untuned =
        settings.logU() != null && !settings.tunesLength() && !settings.tunesStepSize();
    return !(exact && untuned)
        && problem.parameters() <= MAX_PARAMETERS
        && !problem.hasOuterBlocks()
        && context.hasLatentHessian();
  }

  /**
   * Returns a draw from a mode's approximation, with the user's start values if they are to be
   * kept.
   */
  public static StartingPoint at(
      Mode mode, boolean followsUser, ChainContext context, UniformRandomProvider random) {
    AnalysedTarget problem = context.problem();
    double[] x = mode.draw(mode.newMap(problem, context.kernels()), random).x;
    double[] users = withUsersValues(problem, followsUser ? context.settings().start() : null, x);
    var guesses = new FirstGuess(problem, context.kernels(), context.settings().start());
    double[] position = guesses.valid(users) ? users : guesses.next(FirstGuess.NEAR, random);
    return new StartingPoint(position, mode.anchor(), mode.frame());
  }

  /** Returns a random valid point, moved downhill for a while unless the user chose it. */
  public static StartingPoint anywhere(
      ChainContext context, UniformRandomProvider random, Runnable poll) {
    AnalysedTarget problem = context.problem();
    var guesses = new FirstGuess(problem, context.kernels(), context.settings().start());
    double[] x = guesses.tamed(guesses.next(FirstGuess.NEAR, random));
    if (context.settings().start() == null && context.hasLatentHessian()) {
      TransportMap map = TransportMap.of(problem, context.kernels());
      map.reframe(Layers.initial(problem));
      var potential = new MarginalPotential(map, poll);
      potential.scatterLatents(random);
      if (potential.moveTo(x)) {
        double[] scales = new double[potential.size()];
        Arrays.fill(scales, 1);
        new Descent(potential, scales, random).run(APPROACH, _ -> false);
        x = potential.base().x;
      }
    }
    return new StartingPoint(x, x, null);
  }

  public StartingPoint movedTo(double[] x) {
    return new StartingPoint(x, anchor, frame);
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
