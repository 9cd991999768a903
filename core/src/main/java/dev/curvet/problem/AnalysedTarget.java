package dev.curvet.problem;

import dev.curvet.sparse.Backend;
import dev.curvet.sparse.Pattern;
import dev.curvet.sparse.internal.Plan;
import dev.curvet.target.Evaluator;
import dev.curvet.target.Target;
import dev.curvet.target.internal.GenericKernels;
import dev.curvet.target.internal.Kernels;
import dev.curvet.target.internal.LatentKind;
import dev.curvet.target.internal.SplitTarget;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * A target with its symbolic analyses, which are made when first needed and shared between chains.
 */
public final class AnalysedTarget {
  private static final int KEPT_PLANS = 4;

  /** Loading the native library takes over 0.1 s, longer than a whole run of a smaller model. */
  private static final int WORTH_LOADING = 500;

  private final SplitTarget target;
  private final Backend backend;
  private final int dimension;
  private final int latents;
  private final Deque<Known> plans = new ArrayDeque<>();
  private @Nullable Pattern pattern;

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Known(int size, int[] regularised, boolean analysed, Plan plan) {}

  /** Takes a view as it is, and any other target under its declared split. */
  public AnalysedTarget(Target target, Backend backend) {
    this.target = target instanceof SplitTarget view ? view : SplitTarget.declared(target);
    this.backend = backend;
    dimension = target.dimension();
    latents = target.latentCount();
    if (dimension == 0) {
      throw new IllegalArgumentException("the model has no variable to sample");
    }
    if (latents < 0 || latents > dimension) {
      throw new IllegalArgumentException(
          "the target has "
              + dimension
              + " coordinates, so it cannot have "
              + latents
              + " latents");
    }
  }

  public SplitTarget target() {
    return target;
  }

  public int dimension() {
    return dimension;
  }

  public int latents() {
    return latents;
  }

  /** Returns whether it has latents or outer blocks. */
  public boolean isHierarchical() {
    return latents > 0 || hasOuterBlocks();
  }

  public int parameters() {
    return dimension - latents;
  }

  /** Returns whether the latents are proved to have one mode, given the parameters. */
  public boolean hasLogConcaveLatents() {
    return target.kind() != LatentKind.UNPROVED;
  }

  /** Returns whether some parameters form a funnel of their own, in which their joint mode lies. */
  public boolean hasOuterBlocks() {
    return !target.outerBlocks().isEmpty();
  }

  public String name(int coordinate) {
    return target.coordinates().get(coordinate);
  }

  /** Returns kernels for one thread, whose entries follow {@link #pattern}. */
  public Kernels newKernels() {
    Evaluator evaluator = target.newEvaluator();
    return evaluator instanceof Kernels kernels
        ? kernels
        : new GenericKernels(evaluator, target.hessianPattern());
  }

  /** Returns the Hessian's pattern, with its whole diagonal. */
  public synchronized Pattern pattern() {
    if (pattern == null) {
      Pattern given = target.hessianPattern();
      if (given.size() != dimension) {
        throw new IllegalArgumentException(
            "the target has " + dimension + " coordinates, but a Hessian of size " + given.size());
      }
      pattern = GenericKernels.withDiagonal(given);
    }
    return pattern;
  }

  /** Returns the entries that the transport map needs: none when there are no latents. */
  public Pattern latentPattern() {
    return latents > 0 ? pattern() : Pattern.of(dimension, new int[0], new int[0]);
  }

  /** Returns the analysis of a leading block, in a saved order unless that is empty. */
  public synchronized Plan plan(int size, int[] regularised, int[] order) {
    boolean analyse = order.length == 0;
    for (Known known : plans) {
      if (known.size == size
          && Arrays.equals(known.regularised, regularised)
          && (analyse ? known.analysed : Arrays.equals(known.plan.order(), order))) {
        return known.plan;
      }
    }
    boolean small = size == 0 || (backend == Backend.AUTO && size < WORTH_LOADING);
    Plan plan =
        analyse
            ? Plan.of(
                size == 0 ? latentPattern() : pattern(),
                size,
                regularised,
                small ? Backend.JAVA : backend)
            : Plan.withOrder(pattern(), size, regularised.length, order);
    plans.addFirst(new Known(size, regularised.clone(), analyse, plan));
    if (plans.size() > KEPT_PLANS) {
      plans.removeLast();
    }
    return plan;
  }

  public Plan latentPlan(int[] order) {
    return plan(latents, new int[0], order);
  }
}
