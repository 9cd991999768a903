package dev.curvet.compile.tape;

import dev.curvet.compile.derivatives.Bank;
import dev.curvet.compile.graph.Graph;
import dev.curvet.compile.graph.Ints;
import dev.curvet.compile.graph.Lazy;
import dev.curvet.compile.grouping.Group;
import dev.curvet.compile.grouping.Grouping;
import dev.curvet.compile.grouping.Part;
import dev.curvet.compile.grouping.Pieces;
import dev.curvet.compile.loops.HessianLayout;
import dev.curvet.compile.loops.KernelSet;
import dev.curvet.target.internal.Kernels.Call;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The part of the log density that goes through the tape: F(z(x)), where z holds the variables, the
 * tape's values and the linear predictors, and F is kernels plus a weighted sum of slots.
 */
public final class Composite {
  final Tape tape;
  final Predictors predictors;
  final KernelSet kernels;

  /** The slots of the pieces that are wholly on the tape, and their weights. */
  final int[] seeds;

  final double[] seedWeights;

  private final int firstMoving;
  private final boolean linearInLatents;
  private final Graph graph;
  private final int[] coordinateOfVariable;

  /** Every piece of this part. */
  private final int[] roots;

  private final Lazy<Triangle> entries = new Lazy<>(this::findEntries);
  private final Lazy<int[]> places;
  private final Lazy<Colouring> whole;
  private final Lazy<Colouring> latent;

  /** One triangle of this part's Hessian, by the variables' slots. */
  private static final class Triangle {
    final int[] rows;
    final int[] columns;

    Triangle(Ints rows, Ints columns) {
      this.rows = rows.toArray();
      this.columns = columns.toArray();
    }
  }

  public Composite(
      Graph graph,
      int[] coordinateOfVariable,
      int latentCount,
      Pieces pieces,
      Grouping grouping,
      Supplier<HessianLayout> layout) {
    this.graph = graph;
    this.coordinateOfVariable = coordinateOfVariable;
    int[] lone = grouping.onTape.toArray();
    var all = new Ints(lone.clone());
    var needed = new Ints(lone.clone());
    for (List<Part> parts : grouping.overTape) {
      for (Part part : parts) {
        for (int lane = 0; lane < part.lanes(); lane++) {
          all.add(part.root(lane));
          for (int k = 0; k < part.inputCount; k++) {
            needed.add(part.input(lane, k));
          }
        }
      }
    }
    roots = all.toArray();
    var builder = new TapeBuilder(graph, coordinateOfVariable, latentCount, needed.toArray(), true);
    firstMoving = builder.firstMoving;
    tape = builder.tape;
    predictors = builder.predictors;
    seeds = IntStream.of(lone).map(builder::slot).toArray();
    seedWeights =
        IntStream.of(lone).mapToDouble(root -> pieces.weights[pieces.indexOf(root)]).toArray();
    var groups = new ArrayList<Group>();
    for (List<Part> parts : grouping.overTape) {
      groups.add(new Group(parts, builder::slot));
    }
    kernels = new KernelSet(groups, size(), 0, Bank.U, layout);
    int latents = (int) IntStream.of(tape.coordinates).filter(c -> c < latentCount).count();
    linearInLatents = tape.isLinear(latents, firstMoving);
    whole = new Lazy<>(() -> colour(tape.coordinates.length));
    latent = new Lazy<>(() -> colour(latents));
    places = new Lazy<>(() -> place(layout.get()));
  }

  /** Returns the length of z. */
  int size() {
    return predictors.start + Panels.padded(predictors.rows);
  }

  /** Returns the coordinate of each entry's row. */
  public int[] rows() {
    return toCoordinates(entries.get().rows);
  }

  public int[] columns() {
    return toCoordinates(entries.get().columns);
  }

  /** Returns each entry's place among the Hessian's values. */
  int[] places() {
    return places.get();
  }

  public Colouring colouring(Call call) {
    return (call.isLatent() ? latent : whole).get();
  }

  /** Returns the first operation that the directions of a call can move. */
  int firstSwept(Call call) {
    return call.isLatent() ? firstMoving : tape.coordinates.length;
  }

  /** Returns whether the tape curves along the directions of a call. */
  boolean bends(Call call) {
    return !(call.isLatent() ? linearInLatents : tape.isLinear());
  }

  public double cost(Call call) {
    double sweep = 1.5 * tape.size() + 0.5 * tape.operands.length + predictors.sparseCost();
    double skipped =
        (double) (firstSwept(call) - tape.coordinates.length) / Math.max(1, tape.size());
    // What is skipped must still be cleared.
    double part = sweep - 0.9 * skipped * (sweep - predictors.sparseCost());
    double dense = 2 * predictors.denseCost();
    double gradient = 2 * sweep + dense + kernels.cost(Call.GRADIENT);
    double second = (bends(call) ? 3 : 2) * part + kernels.cost(Call.HESSIAN_TIMES);
    double third = tape.isLinear() ? second : (bends(call) ? 4 : 3.5) * (second + dense);
    double blocks = 0;
    for (Tape.Placed placed : tape.blocks) {
      blocks += placed.block().cost();
    }
    return switch (call) {
      case GRADIENT -> gradient + blocks;
      case HESSIAN_TIMES -> second + dense + blocks / 2;
      case THIRD_ALONG -> third + dense;
      // Symmetry and batches leave about a sixth of the dense work.
      case HESSIAN, LATENT_NEWTON ->
          gradient + (second + dense / 6) * colouring(call).colours.size();
      case THIRD_AGAINST, LATENT_THIRD_AGAINST ->
          dense + blocks / 2 + (third + dense / 6) * colouring(call).colours.size();
    };
  }

  /** The pattern comes from a tape of the whole pieces, which has the same variables. */
  private Triangle findEntries() {
    var builder = new TapeBuilder(graph, coordinateOfVariable, roots, false);
    var rows = new Ints();
    var columns = new Ints();
    new TapeSparsity(builder.tape)
        .findEntries(IntStream.of(roots).map(builder::slot).toArray(), rows, columns);
    return new Triangle(rows, columns);
  }

  private Colouring colour(int size) {
    return new Colouring(tape.coordinates.length, size, entries.get().rows, entries.get().columns);
  }

  private int[] place(HessianLayout layout) {
    int[] rows = rows();
    int[] columns = columns();
    Arrays.setAll(rows, k -> layout.find(rows[k], columns[k]));
    return rows;
  }

  private int[] toCoordinates(int[] slots) {
    return IntStream.of(slots).map(slot -> tape.coordinates[slot]).toArray();
  }
}
