package dev.curvet.methods.transport;

import dev.curvet.dynamics.LowRankMap;
import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Vectors;
import dev.curvet.laplace.Layer;
import dev.curvet.laplace.Layers;
import dev.curvet.laplace.ParameterMap;
import dev.curvet.laplace.Sites;
import dev.curvet.laplace.TransportMap;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.target.internal.OuterBlock;
import dev.curvet.tuning.JumpEfficiency;
import dev.curvet.tuning.LowRankFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The map of a {@link LayeredFrame}. It keeps a round's draws with their gradients in the model's
 * own coordinates, so that each part of the next frame is fitted under the parts inside it.
 */
final class LayeredLearner implements ParameterFrame.Learner, ParameterMap {
  /** More directions cost as much as a cheap model's step. */
  private static final int RANK = 16;

  /** The numbers in the draws that are kept, which bounds the memory of a wide model. */
  private static final int MOST_NUMBERS = 3_000_000;

  private static final int LAGGARDS = 8;
  private static final int MOST_DRAWS = 150;
  private static final int ENOUGH_DRAWS = 30;
  private static final int FEWEST_DRAWS = 4;

  /** Counted nanoseconds for each parameter and direction. */
  private static final double PER_ELEMENT = 3;

  private static final double PER_WARPED = 20;

  private final int latents;
  private final int inBlocks;
  private final LayeredFrame frame;
  private final LowRankMap gaussian;
  private final Warp warp;

  /** The coordinate at which the warp begins. */
  private final int warped;

  private final Layers layers;

  // The last w, and what it is before and after the warp.
  private final double[] coloured;
  private final double[] straight;
  private final double[] layered;

  private final double[] lastGradient;
  private final List<double[]> draws = new ArrayList<>();
  private final List<double[]> gradients = new ArrayList<>();

  LayeredLearner(AnalysedTarget problem, LayeredFrame frame) {
    this.frame = frame;
    latents = problem.latents();
    gaussian = frame.gaussian();
    warp = frame.warp();
    warped = problem.dimension() - warp.size();
    layers = new Layers(problem, frame.sites());
    straight = new double[problem.dimension()];
    coloured = new double[problem.dimension()];
    Arrays.fill(coloured, Double.POSITIVE_INFINITY);
    inBlocks = problem.target().outerBlocks().stream().mapToInt(OuterBlock::size).sum();
    layered = new double[problem.dimension()];
    lastGradient = new double[problem.dimension()];
  }

  @Override
  public void apply(double[] w, double[] theta, int offset) {
    colour(w, offset);
    layers.apply(layered, theta, offset);
  }

  /** A step applies the map and then pulls back through it, at the same place. */
  private void colour(double[] w, int offset) {
    if (!Arrays.equals(w, offset, w.length, coloured, offset, w.length)) {
      System.arraycopy(w, offset, coloured, offset, w.length - offset);
      gaussian.colour(w, straight, offset);
      Vectors.copy(straight, layered);
      warp.apply(layered, warped);
    }
  }

  @Override
  public void invert(double[] theta, double[] w, int offset) {
    layers.invert(theta, w, offset);
    warp.invert(w, warped);
    gaussian.whiten(w, w, offset);
  }

  @Override
  public double pullBack(double[] w, double[] gradient, double[] force, int offset) {
    Vectors.copy(gradient, lastGradient);
    colour(w, offset);
    double logJacobian = layers.pullBack(layered, gradient, force, offset);
    logJacobian += warp.pullBack(straight, force, warped);
    gaussian.multiplyTransposed(force, force, offset);
    return logJacobian;
  }

  @Override
  public ParameterMap map() {
    return this;
  }

  @Override
  public double cost() {
    return layers.cost()
        + PER_WARPED * warp.size()
        + PER_ELEMENT * gaussian.centre().length * (gaussian.stretches().length + 1);
  }

  @Override
  public void observe(Point point, TransportMap transport) {
    // The last gradient was that of the trajectory's end, which need not be the draw.
    Point again = transport.newPoint();
    again.copyFrom(point);
    if (transport.place(again) == null && Vectors.firstNotFinite(lastGradient) < 0) {
      draws.add(again.x);
      gradients.add(lastGradient.clone());
    }
    if (draws.size() > Math.clamp(MOST_NUMBERS / layered.length, ENOUGH_DRAWS, MOST_DRAWS)) {
      draws.removeFirst();
      gradients.removeFirst();
    }
  }

  @Override
  public ParameterFrame learn() {
    // So short a round is the first, whose early draws are still on their way from the start.
    int early = draws.size() < ENOUGH_DRAWS ? draws.size() / 2 : 0;
    draws.subList(0, early).clear();
    gradients.subList(0, early).clear();
    if (draws.size() < FEWEST_DRAWS) {
      return frame;
    }
    int[] laggards = laggards();
    List<Sites> sites = new ArrayList<>();
    for (Layer old : layers.list()) {
      Layer layer = old.with(SiteFit.of(old, draws, gradients));
      sites.add(layer.sites);
      for (int n = 0; n < draws.size(); n++) {
        layer.carry(draws.get(n), gradients.get(n));
      }
    }
    Warp next = WarpFit.of(draws, gradients, latents + inBlocks);
    for (int n = 0; n < draws.size(); n++) {
      next.invert(draws.get(n), layered.length - next.size());
      next.pullBack(draws.get(n), gradients.get(n), layered.length - next.size());
    }
    double[][] points = parameters(draws);
    double[][] slopes = parameters(gradients);
    if (Arrays.stream(slopes).anyMatch(row -> Vectors.firstNotFinite(row) >= 0)) {
      return frame;
    }
    return new LayeredFrame(
        LowRankFit.of(points, slopes, gaussian.scales(), RANK), next, sites, laggards);
  }

  /** A few of a block may be far slower than the rest, such as the volatility at an outlier. */
  private int[] laggards() {
    JumpEfficiency seen = JumpEfficiency.of(draws);
    return IntStream.range(latents, layered.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> seen.jumps()[i] / seen.variances()[i]))
        .limit(LAGGARDS)
        .mapToInt(i -> i)
        .toArray();
  }

  private double[][] parameters(List<double[]> rows) {
    rows.replaceAll(row -> Arrays.copyOfRange(row, latents, row.length));
    return rows.toArray(double[][]::new);
  }
}
