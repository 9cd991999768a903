package dev.curvet.compile.tape;

import dev.curvet.compile.bytecode.Banks;
import dev.curvet.compile.bytecode.Twin;
import dev.curvet.compile.derivatives.Bank;
import dev.curvet.compile.graph.Lazy;
import dev.curvet.compile.loops.KernelSet;
import dev.curvet.compile.tape.Colouring.Colour;
import dev.curvet.target.internal.Breakdown;
import dev.curvet.target.internal.Kernels.Call;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a {@link Composite} on one thread. Every method adds to its last argument.
 *
 * <p>The latents' calls sweep only the end of the tape, which moves with the latents and holds no
 * block. They cross the rest once, in their last sweep back to the variables.
 */
public final class CompositeRunner {
  private static final int[] ALL_NEEDED = {};

  private final Composite composite;
  private final Tape tape;
  private final TapeRunner runner;
  private final Predictors predictors;
  private final int[] coordinates;
  private final boolean linear;
  private final KernelSet.Runner kernels;
  private final Banks frame;

  private final double[] z;
  private final double[][] one = new double[1][];

  /** The adjoint of each slot in the log density, with the results of blocks held fixed. */
  private final double[] gradient;

  /** The same through the blocks: one array with {@link #gradient} if there are none. */
  private final double[] whole;

  private final Lazy<Higher> higher = new Lazy<>(() -> new Higher(Call.HESSIAN));
  private final Lazy<Higher> latentHigher = new Lazy<>(() -> new Higher(Call.LATENT_NEWTON));
  private double density;
  private boolean placed;

  /** Counts the positions. */
  private long moves;

  private boolean gradientDone;
  private boolean wholeDone;

  public CompositeRunner(Composite composite, Twin twin) {
    this.composite = composite;
    tape = composite.tape;
    predictors = composite.predictors;
    coordinates = tape.coordinates;
    linear = tape.isLinear();
    kernels = composite.kernels.new Runner(twin);
    frame = new Banks(twin);
    z = new double[composite.size()];
    gradient = new double[z.length];
    whole = tape.blocks.isEmpty() ? gradient : new double[z.length];
    runner = new TapeRunner(tape);
  }

  public double addGradient(double[] x, double[] result) {
    moveTo(x);
    if (!wholeDone) {
      runner.pullBack(z, whole);
      wholeDone = true;
    }
    addByCoordinate(whole, result);
    return density;
  }

  /** As {@link #addGradient}, but right for the latents alone. */
  public double addLatentGradient(double[] x, double[] result) {
    higherAt(x, Call.LATENT_NEWTON);
    addByCoordinate(gradient, result);
    return density;
  }

  /** Returns why a block has no result at a position, if one has none. */
  public @Nullable Breakdown breakdown(double[] x) {
    moveTo(x);
    return runner.breakdown();
  }

  public void addHessianTimes(double[] x, double[] v, double[] result) {
    Higher at = higherAt(x, Call.HESSIAN_TIMES);
    at.direct(v);
    at.startSecond(at.v, at.alongV);
    pullBack(at.alongV);
    addByCoordinate(at.alongV, result);
  }

  public void addThirdAlong(double[] x, double[] v, double[] result) {
    Higher at = higherAt(x, Call.THIRD_ALONG);
    at.direct(v);
    at.startThird(at.v);
    pullBack(at.third);
    addByCoordinate(at.third, result);
  }

  /** On linear predictors this comes to Xᵀ W X: one triangle of it, three columns at a time. */
  public void addHessian(Call call, double[] x, double[] values) {
    Higher at = higherAt(x, call);
    int[] places = composite.places();
    Colouring colouring = composite.colouring(call);
    List<Colour> colours = colouring.colours;
    for (int first = 0; first < colours.size(); ) {
      double[][] products = first + Panels.BATCH <= colours.size() ? at.batch : at.single;
      for (int j = 0; j < products.length; j++) {
        at.direct(colours.get(first + j));
        at.startSecond(at.v, products[j]);
      }
      predictors.pullBack(products, colouring.lastRead, first, frame);
      for (double[] product : products) {
        Colour colour = colours.get(first++);
        tape.runs.pullBack(z, product, at.from, tape.size());
        for (int k = 0; k < colour.rows.length; k++) {
          values[places[colour.entries[k]]] += product[colour.rows[k]];
        }
      }
    }
  }

  /** The weighted entries of one colour are uᵀ A v, with v its indicator and u their weights. */
  public void addThirdAgainst(Call call, double[] x, double[] weights, double[] result) {
    Higher at = higherAt(x, call);
    int[] places = composite.places();
    List<Colour> colours = composite.colouring(call).colours;
    Arrays.fill(at.total, 0);
    for (int first = 0; first < colours.size(); ) {
      double[][] directions = first + Panels.BATCH <= colours.size() ? at.batch : at.single;
      for (int j = 0; j < directions.length; j++) {
        Colour colour = colours.get(first + j);
        double[] u = directions[j];
        Arrays.fill(u, 0, at.from, 0);
        for (int k = 0; k < colour.rows.length; k++) {
          u[colour.rows[k]] = weights[places[colour.entries[k]]];
        }
        tape.runs.pushForward(z, u, at.from, tape.size());
      }
      predictors.pushForward(directions, frame);
      for (double[] u : directions) {
        at.direct(colours.get(first++));
        at.startThird(u);
        add(at.third, at.total);
      }
    }
    pullBack(at.total);
    addByCoordinate(at.total, result);
  }

  private void moveTo(double[] x) {
    for (int k = 0; k < coordinates.length; k++) {
      placed &= Double.compare(z[k], x[coordinates[k]]) == 0;
      z[k] = x[coordinates[k]];
    }
    if (placed) {
      return;
    }
    runner.evaluate(z);
    predictors.evaluate(alone(z), frame);
    density = runKernels(Call.GRADIENT, gradient);
    for (int k = 0; k < composite.seeds.length; k++) {
      double weight = composite.seedWeights[k];
      density += weight == 0 ? 0 : weight * z[composite.seeds[k]];
      gradient[composite.seeds[k]] += weight;
    }
    predictors.pullBack(alone(gradient), ALL_NEEDED, 0, frame);
    gradientDone = tape.blocks.isEmpty();
    wholeDone = gradientDone;
    if (gradientDone) {
      tape.runs.pullBack(z, gradient, coordinates.length, tape.size());
    } else {
      System.arraycopy(gradient, 0, whole, 0, whole.length);
    }
    placed = true;
    moves++;
  }

  private Higher higherAt(double[] x, Call call) {
    moveTo(x);
    if (!gradientDone) {
      tape.runs.pullBack(z, gradient, coordinates.length, tape.size());
      gradientDone = true;
    }
    Higher at = (call.isLatent() ? latentHigher : higher).get();
    if (at.curvedAt != moves) {
      at.curvature.moveTo(z);
      at.curvedAt = moves;
    }
    return at;
  }

  private double runKernels(Call call, double[] result) {
    kernels.frame.set(Bank.RESULT, result);
    return kernels.run(call, z);
  }

  private void pullBack(double[] adjoint) {
    predictors.pullBack(alone(adjoint), ALL_NEEDED, 0, frame);
    runner.pullBack(z, adjoint);
  }

  private double[][] alone(double[] vector) {
    one[0] = vector;
    return one;
  }

  private static void add(double[] addend, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += addend[i];
    }
  }

  private void addByCoordinate(double[] bySlot, double[] result) {
    for (int k = 0; k < coordinates.length; k++) {
      result[coordinates[k]] += bySlot[k];
    }
  }

  /** What the second and third derivatives need. Adjoints here are of minus the log density. */
  private final class Higher {
    final Curvature curvature;
    final double[][] batch = new double[Panels.BATCH][z.length];
    final double[][] single = {batch[0]};
    final double[] total = new double[z.length];
    final double[] v = new double[z.length];
    final double[] uv = new double[z.length];
    final double[] alongU = new double[z.length];
    final double[] alongV = new double[z.length];
    final double[] third = new double[z.length];

    /** The operations before this slot stand still. */
    final int from;

    /** If not, as in a non-centred model, the tape's curvature bears only on what stands still. */
    final boolean bends;

    long curvedAt;

    Higher(Call call) {
      from = composite.firstSwept(call);
      bends = composite.bends(call);
      curvature = new Curvature(tape, from);
    }

    void direct(double[] byCoordinate) {
      for (int k = 0; k < coordinates.length; k++) {
        v[k] = byCoordinate[coordinates[k]];
      }
      runner.pushForward(z, v);
      predictors.pushForward(alone(v), frame);
    }

    void direct(Colour colour) {
      Arrays.fill(v, 0, from, 0);
      for (int column : colour.columns) {
        v[column] = 1;
      }
      tape.runs.pushForward(z, v, from, tape.size());
      predictors.pushForward(alone(v), frame);
    }

    /** Writes the change of every adjoint along {@code t}. */
    void second(double[] t, double[] result) {
      startSecond(t, result);
      predictors.pullBack(alone(result), ALL_NEEDED, 0, frame);
      tape.runs.pullBack(z, result, from, tape.size());
    }

    void startSecond(double[] t, double[] result) {
      kernels.frame.set(Bank.V, t);
      runKernels(Call.HESSIAN_TIMES, result);
      if (bends) {
        curvature.addSecond(-1, gradient, t, result);
      }
    }

    /** Writes in {@link #third} what pulls back to the gradient of tᵀ A v. */
    @SuppressWarnings("ReferenceEquality")
    void startThird(double[] t) {
      kernels.frame.set(Bank.U, t);
      kernels.frame.set(Bank.V, v);
      runKernels(Call.THIRD_ALONG, third);
      if (!linear) {
        second(v, alongV);
        curvature.addSecond(t == v ? 2 : 1, alongV, t, third);
        if (t != v) {
          second(t, alongU);
          curvature.addSecond(1, alongU, v, third);
        }
      }
      if (bends) {
        curvature.addThird(-1, gradient, t, v, third);
        curvature.pushForward(z, t, v, uv);
        predictors.pushForward(alone(uv), frame);
        startSecond(uv, alongU);
        add(alongU, third);
      }
    }
  }
}
