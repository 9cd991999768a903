package dev.curvet.start;

import dev.curvet.draws.Finding;
import dev.curvet.draws.internal.StanCsv;
import dev.curvet.problem.ChainContext;
import dev.curvet.target.internal.Kernels;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Looks for a mirror image of a typical draw, in a model too large to search for modes. A product
 * of two variables gives one, and all chains may by chance settle on the same side.
 */
public final class Symmetries {
  /** All pairs of this many variables cost less than a hundred gradients. */
  private static final int MOST_VARIABLES = 12;

  /** A chain does not cross a point whose log density is this much below a typical draw's. */
  private static final double BARRIER = 20;

  private Symmetries() {}

  /**
   * Returns a finding if changing the signs of some variables leads across a barrier, and no lower.
   */
  public static Optional<Finding> find(ChainContext context, double[] x) {
    Kernels kernels = context.kernels();
    double[] gradient = new double[x.length];
    double level = kernels.logDensity(x, gradient);
    List<int[]> variables = VariableShapes.variables(context.problem());
    List<int[]> largest =
        variables.stream()
            .sorted(Comparator.comparingInt(v -> -v.length))
            .limit(MOST_VARIABLES)
            .toList();
    for (int a = 0; a < largest.size(); a++) {
      for (int b = a; b < largest.size(); b++) {
        List<int[]> pair =
            a == b ? List.of(largest.get(a)) : List.of(largest.get(a), largest.get(b));
        if (kernels.logDensity(scaled(x, pair, -1), gradient) > level - KnownModes.NEGLIGIBLE
            && kernels.logDensity(scaled(x, pair, 0), gradient) < level - BARRIER) {
          return Optional.of(
              Finding.of(Finding.Kind.MODES_NOT_JOINED)
                  .withVariables(
                      pair.stream()
                          .map(v -> StanCsv.baseName(context.problem().name(v[0])))
                          .toList()));
        }
      }
    }
    return Optional.empty();
  }

  private static double[] scaled(double[] x, List<int[]> variables, double factor) {
    double[] image = x.clone();
    for (int[] variable : variables) {
      for (int i : variable) {
        image[i] *= factor;
      }
    }
    return image;
  }
}
