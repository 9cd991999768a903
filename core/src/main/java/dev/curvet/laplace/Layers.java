package dev.curvet.laplace;

import dev.curvet.problem.AnalysedTarget;
import dev.curvet.target.internal.OuterBlock;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The parameters as a function of coordinates in which no outer block has a funnel: each block's
 * {@link Layer}, from the outside in. With no block it is the identity.
 */
public final class Layers implements ParameterMap {
  private final Layer[] layers;

  /** The last w that was applied, for which the layers hold their factors. */
  private final double[] applied;

  private final double[] scratch;
  private boolean current;

  /** Prepares for one thread, with the sites of each of the target's outer blocks. */
  public Layers(AnalysedTarget problem, List<Sites> sites) {
    List<OuterBlock> blocks = problem.target().outerBlocks();
    layers =
        IntStream.range(0, sites.size())
            .mapToObj(k -> new Layer(blocks.get(k), sites.get(k)))
            .toArray(Layer[]::new);
    applied = new double[layers.length == 0 ? 0 : problem.dimension()];
    scratch = new double[applied.length];
  }

  /** Returns the layers before anything is learned. */
  public static Layers initial(AnalysedTarget problem) {
    return new Layers(
        problem, problem.target().outerBlocks().stream().map(b -> Sites.first(b.size())).toList());
  }

  /** Returns them from the inside out. */
  public List<Layer> list() {
    return List.of(layers);
  }

  public List<Sites> sites() {
    return Arrays.stream(layers).map(layer -> layer.sites).toList();
  }

  /** Returns the counted nanoseconds that they add to a step. */
  public double cost() {
    return Arrays.stream(layers).mapToDouble(Layer::cost).sum();
  }

  @Override
  public void apply(double[] w, double[] theta, int offset) {
    System.arraycopy(w, offset, theta, offset, w.length - offset);
    if (layers.length > 0) {
      System.arraycopy(w, offset, applied, offset, w.length - offset);
      current = true;
    }
    for (int k = layers.length - 1; k >= 0; k--) {
      layers[k].apply(theta);
    }
  }

  @Override
  public void invert(double[] theta, double[] w, int offset) {
    System.arraycopy(theta, offset, w, offset, w.length - offset);
    current = false;
    for (Layer layer : layers) {
      layer.invert(w);
    }
  }

  @Override
  public double pullBack(double[] w, double[] gradient, double[] force, int offset) {
    if (layers.length > 0
        && !(current && Arrays.equals(w, offset, w.length, applied, offset, w.length))) {
      apply(w, scratch, offset);
    }
    System.arraycopy(gradient, offset, force, offset, w.length - offset);
    double logJacobian = 0;
    for (Layer layer : layers) {
      logJacobian += layer.pullBack(force);
    }
    return logJacobian;
  }
}
