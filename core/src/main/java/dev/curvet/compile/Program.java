package dev.curvet.compile;

import dev.curvet.compile.bytecode.Twin;
import dev.curvet.compile.derivatives.Bank;
import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Lazy;
import dev.curvet.compile.graph.Op;
import dev.curvet.compile.grouping.Group;
import dev.curvet.compile.grouping.Grouping;
import dev.curvet.compile.grouping.Part;
import dev.curvet.compile.grouping.Pieces;
import dev.curvet.compile.grouping.Shapes;
import dev.curvet.compile.loops.HessianLayout;
import dev.curvet.compile.loops.KernelSet;
import dev.curvet.compile.tape.Composite;
import dev.curvet.compile.tape.Outputs;
import dev.curvet.compile.tape.TapeSparsity;
import dev.curvet.sparse.Pattern;
import dev.curvet.sparse.kernels.Simd;
import dev.curvet.target.internal.Kernels;
import dev.curvet.target.internal.Kernels.Call;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A compiled log density, shared between threads. The Hessian's pattern, and the code for each kind
 * of call, are made when first needed.
 */
public final class Program {
  final double constant;
  final KernelSet direct;
  final @Nullable Composite composite;
  final Outputs outputs;

  /** The pivots of the Cholesky factorizations that are spelled out in scalars. */
  final Lazy<Outputs> pivots;

  final int pivotCount;

  private final boolean hasBlocks;
  private final boolean latentsReachBlocks;
  private final int dimension;
  private final Lazy<HessianLayout> layout = new Lazy<>(this::layOut);
  private final Lazy<Boolean> storable = new Lazy<>(this::tryLayout);

  private Program(Graph graph, int[] coordinateOf, int latentCount, int[] outputNodes) {
    dimension = coordinateOf.length;
    var pieces = new Pieces(graph);
    constant = pieces.constant;
    int[] used = graph.under(pieces.roots);
    int[] blocks = Arrays.stream(used).filter(node -> graph.op(node) == Op.BLOCK).toArray();
    hasBlocks = blocks.length > 0;
    latentsReachBlocks =
        Arrays.stream(graph.under(blocks))
            .filter(node -> graph.op(node) == Op.VARIABLE)
            .anyMatch(node -> coordinateOf[graph.variableId(node)] < latentCount);
    int[] pivotNodes = Arrays.stream(used).filter(graph::isPivot).toArray();
    pivotCount = pivotNodes.length;
    pivots = new Lazy<>(() -> new Outputs(graph, coordinateOf, pivotNodes));
    var shapes = new Shapes(graph, pieces);
    IntUnaryOperator place =
        node ->
            graph.op(node) == Op.VARIABLE ? coordinateOf[graph.variableId(node)] : -2 - 2 * node;
    var grouping = new Grouping(shapes.parts(), shapes.oversized, place);
    var groups = new ArrayList<Group>();
    for (List<Part> parts : grouping.direct) {
      groups.add(new Group(parts, place));
    }
    // The longest go first, so that they overwrite their outputs and the others add to them.
    groups.sort((a, b) -> Integer.compare(b.lanes, a.lanes));
    direct = new KernelSet(groups, dimension, latentCount, Bank.V, layout::get);
    composite =
        grouping.onTape.size() == 0 && grouping.overTape.isEmpty()
            ? null
            : new Composite(graph, coordinateOf, latentCount, pieces, grouping, layout::get);
    outputs = new Outputs(graph, coordinateOf, outputNodes);
  }

  /**
   * Compiles the sum of a graph's terms.
   *
   * @param coordinateOfVariable a permutation, from each variable's id to its coordinate
   * @param latentCount how many leading coordinates are latents
   * @param outputNodes what {@link Kernels#record} writes
   */
  public static Program of(
      Graph graph, int[] coordinateOfVariable, int latentCount, int[] outputNodes) {
    int dimension = coordinateOfVariable.length;
    var seen = new BitSet();
    for (int coordinate : coordinateOfVariable) {
      if (coordinate < 0 || coordinate >= dimension || seen.get(coordinate)) {
        throw new IllegalArgumentException(
            "coordinate " + coordinate + " is out of range or repeated");
      }
      seen.set(coordinate);
    }
    if (latentCount < 0 || latentCount > dimension) {
      throw new IllegalArgumentException(
          latentCount + " latents among " + dimension + " coordinates");
    }
    for (int node = 0; node < graph.size(); node++) {
      if (graph.op(node) == Op.VARIABLE && graph.variableId(node) >= dimension) {
        throw new IllegalArgumentException(
            "variable " + graph.variableId(node) + " has no coordinate");
      }
    }
    graph.trim();
    return new Program(graph, coordinateOfVariable.clone(), latentCount, outputNodes);
  }

  /**
   * Returns the whole diagonal, in order, and then the entries below it that can differ from zero.
   *
   * @throws IllegalArgumentException if there are too many to store
   */
  public Pattern hessianPattern() {
    return layout.get().pattern;
  }

  /** Returns an evaluator for one thread, with the code that {@code curvet.kernels} asks for. */
  public Kernels newEvaluator() {
    return newEvaluator(Twin.preferred());
  }

  /** Returns an evaluator for one thread. Without the Vector API its code is scalar. */
  public Kernels newEvaluator(Twin twin) {
    return new ProgramEvaluator(this, Simd.ENABLED ? twin : Twin.SCALAR);
  }

  /** Returns whether a call needs no more of any block than its first derivative. */
  boolean offers(Call call) {
    return switch (call) {
      case GRADIENT -> true;
      case LATENT_NEWTON, HESSIAN_TIMES, LATENT_THIRD_AGAINST -> !latentsReachBlocks;
      case HESSIAN, THIRD_ALONG, THIRD_AGAINST -> !hasBlocks;
    };
  }

  /** As {@link Kernels#cost}. */
  double cost(Call call) {
    if (!offers(call)) {
      return Double.POSITIVE_INFINITY;
    }
    if (composite == null) {
      return direct.cost(call);
    }
    return call.usesEntries() && !storable.get()
        ? Double.POSITIVE_INFINITY
        : direct.cost(call) + composite.cost(call);
  }

  private HessianLayout layOut() {
    return composite == null
        ? new HessianLayout(dimension, direct.groups(), new int[0], new int[0])
        : new HessianLayout(dimension, direct.groups(), composite.rows(), composite.columns());
  }

  private boolean tryLayout() {
    try {
      layout.get();
      return true;
    } catch (TapeSparsity.TooDense e) {
      return false;
    }
  }
}
