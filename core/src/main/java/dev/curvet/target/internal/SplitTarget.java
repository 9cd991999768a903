package dev.curvet.target.internal;

import dev.curvet.sparse.Pattern;
import dev.curvet.target.Evaluator;
import dev.curvet.target.Target;
import java.util.AbstractList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sampler's own view of a target: the same log density and columns, in the coordinates of a
 * {@link Split}. The target itself goes on showing what its author declared.
 */
public final class SplitTarget implements Target {
  private final Target model;
  private final Split split;
  private final Density density;
  private final List<OuterBlock> outerBlocks;
  private final States states;

  private SplitTarget(Target model, @Nullable Splitter splitter, Split split) {
    this.model = model;
    this.split = split;
    if (isDeclared()) {
      density = new Density(model::hessianPattern, model::newEvaluator);
    } else {
      density = splitter == null ? Reordered.of(model, split.map()) : splitter.density(split);
    }
    outerBlocks = splitter == null ? List.of() : splitter.outerBlocks(split);
    states = splitter == null ? States.NONE : splitter.states(split);
  }

  /** Returns the view under the split that the model's structure suggests, if that is known. */
  public static SplitTarget found(Target model) {
    Splitter splitter = splitter(model);
    return splitter == null ? declared(model) : new SplitTarget(model, splitter, splitter.find());
  }

  /** Returns the view with the model's own coordinates and latents, and no outer block. */
  public static SplitTarget declared(Target model) {
    Splitter splitter = splitter(model);
    int count = model.latentCount();
    LatentKind kind = LatentKind.UNPROVED;
    if (count == 0 || model.hasGaussianLatents()) {
      kind = LatentKind.GAUSSIAN;
    } else if (splitter != null) {
      kind = splitter.declaredKind();
    }
    String words = "Latents: " + (count == 0 ? "none" : count) + ", as declared.";
    var map = CoordinateMap.identity(model.dimension());
    return new SplitTarget(model, splitter, new Split(map, count, kind, words));
  }

  /**
   * Returns the view whose latents are these variables or single coordinates, which may be none.
   *
   * @throws IllegalArgumentException if the model has no such name
   */
  public static SplitTarget withLatents(Target model, List<String> names) {
    BitSet latents = named(model.coordinates(), names);
    Splitter splitter = splitter(model);
    if (splitter != null) {
      return new SplitTarget(model, splitter, splitter.around(latents));
    }
    IntStream others = IntStream.range(0, model.dimension()).filter(i -> !latents.get(i));
    var map = CoordinateMap.reordering(IntStream.concat(latents.stream(), others).toArray());
    boolean gaussian =
        latents.isEmpty()
            || (model.hasGaussianLatents() && latents.length() <= model.latentCount());
    LatentKind kind = gaussian ? LatentKind.GAUSSIAN : LatentKind.UNPROVED;
    int count = latents.cardinality();
    String words = "Latents: " + (count == 0 ? "none" : count) + ", as asked.";
    return new SplitTarget(model, null, new Split(map, count, kind, words));
  }

  /** Returns the view that an earlier run of this model had. */
  public static SplitTarget of(Target model, Split split) {
    return new SplitTarget(model, splitter(model), split);
  }

  /** Returns the target that this is a view of. */
  public Target model() {
    return model;
  }

  public Split split() {
    return split;
  }

  /** Returns what is known of the latents. With none, it is {@link LatentKind#GAUSSIAN}. */
  public LatentKind kind() {
    return split.kind();
  }

  /** Returns the blocks that follow the latents, from the inside out. */
  public List<OuterBlock> outerBlocks() {
    return outerBlocks;
  }

  /** Returns whether the coordinates and the latents are the model's own. */
  public boolean isDeclared() {
    return split.latentCount() == model.latentCount()
        && split.map().isIdentity()
        && split.centred().length == 0;
  }

  /** Writes the model's coordinates of a point. */
  public void toModel(double[] z, double[] x) {
    split.map().toModel(z, x);
    states.toInnovations(x);
  }

  /** Returns this view's coordinates of a point. A NaN spreads to all that depends on it. */
  public double[] fromModel(double[] x) {
    double[] centred = x.clone();
    states.fromInnovations(centred);
    double[] z = new double[x.length];
    split.map().fromModel(centred, z);
    return z;
  }

  @Override
  public List<String> coordinates() {
    List<String> names = model.coordinates();
    int[] order = split.map().order();
    return new AbstractList<>() {
      @Override
      public String get(int index) {
        return names.get(order[index]);
      }

      @Override
      public int size() {
        return order.length;
      }
    };
  }

  @Override
  public int latentCount() {
    return split.latentCount();
  }

  @Override
  public Pattern hessianPattern() {
    return density.pattern().get();
  }

  @Override
  public Evaluator newEvaluator() {
    return density.evaluators().get();
  }

  @Override
  public List<String> columns() {
    return model.columns();
  }

  @Override
  public Map<String, String> labels() {
    return model.labels();
  }

  @Override
  public boolean hasGaussianLatents() {
    return split.kind() == LatentKind.GAUSSIAN;
  }

  @Override
  public double[] start(Map<String, Double> given) {
    double[] x = model.start(given);
    if (x.length != dimension()) {
      throw new IllegalArgumentException(
          "the target has " + dimension() + " coordinates, but " + x.length + " start values");
    }
    return fromModel(x);
  }

  private static @Nullable Splitter splitter(Target model) {
    return model.newEvaluator() instanceof Splitter.Source source ? source.splitter() : null;
  }

  private static BitSet named(List<String> coordinates, List<String> names) {
    var chosen = new BitSet();
    for (String name : names) {
      String prefix = name + ".";
      boolean known = false;
      for (int i = 0; i < coordinates.size(); i++) {
        String coordinate = coordinates.get(i);
        if (coordinate.equals(name) || coordinate.startsWith(prefix)) {
          chosen.set(i);
          known = true;
        }
      }
      if (!known) {
        List<String> variables =
            coordinates.stream()
                .map(c -> c.replaceFirst("\\..*", ""))
                .distinct()
                .limit(21)
                .toList();
        throw new IllegalArgumentException(
            "'"
                + name
                + "' cannot be a latent, since the model samples no such variable. It has "
                + String.join(", ", variables.subList(0, Math.min(20, variables.size())))
                + (variables.size() > 20 ? " and more" : ""));
      }
    }
    return chosen;
  }
}
