package dev.curvet.dynamics;

import dev.curvet.sampling.Rejection;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** The multinomial No-U-Turn sampler, with the generalised criterion (Betancourt, 2017). */
public final class Nuts implements Transition {
  public static final int MAX_DEPTH = 10;

  private final Integrator integrator;
  private final int maxDepth;
  private final Point[] ends;
  private final Span whole;

  /** Workspace by depth: a tree of depth k builds its second half in element k. */
  private final List<Span> halves = new ArrayList<>();

  private final Span extension;
  private double startEnergy;
  private double acceptanceSum;
  private int steps;
  private @Nullable Rejection failure;

  /** Consecutive points of a trajectory: their ends, their summed momentum and one of them. */
  private static final class Span {
    final double[] momentum;
    double[] firstP;
    double[] firstV;
    double[] lastP;
    double[] lastV;
    Point pick;
    double logWeight;

    Span(Integrator integrator) {
      pick = integrator.newPoint();
      int dimension = pick.q.length;
      momentum = new double[dimension];
      firstP = new double[dimension];
      firstV = new double[dimension];
      lastP = new double[dimension];
      lastV = new double[dimension];
    }

    void reset(Point point, double weight) {
      pick.copyFrom(point);
      logWeight = weight;
      for (int i = 0; i < momentum.length; i++) {
        momentum[i] = firstP[i] = lastP[i] = point.p[i];
        firstV[i] = lastV[i] = point.v[i];
      }
    }

    void reverse() {
      double[] p = firstP;
      double[] v = firstV;
      firstP = lastP;
      firstV = lastV;
      lastP = p;
      lastV = v;
    }

    void takePick(Span other) {
      Point mine = pick;
      pick = other.pick;
      other.pick = mine;
    }

    /** Appends a span, and returns whether the union is free of U-turns. */
    boolean append(Span next) {
      // Each half with its neighbour's nearest point is tested too, or whole orbits go unnoticed.
      boolean open =
          widens(firstV, momentum, next.firstP, next.firstV)
              && widens(lastV, next.momentum, lastP, next.lastV)
              && widens(firstV, momentum, next.momentum, next.lastV);
      Vectors.add(momentum, 1, next.momentum, momentum);
      Vectors.copy(next.lastP, lastP);
      Vectors.copy(next.lastV, lastV);
      double larger = Math.max(logWeight, next.logWeight);
      logWeight = larger + Math.log(1 + Math.exp(-Math.abs(logWeight - next.logWeight)));
      return open;
    }

    private static boolean widens(double[] left, double[] a, double[] b, double[] right) {
      double alongLeft = 0;
      double alongRight = 0;
      for (int i = 0; i < a.length; i++) {
        double sum = a[i] + b[i];
        alongLeft += sum * left[i];
        alongRight += sum * right[i];
      }
      return alongLeft > 0 && alongRight > 0;
    }
  }

  public Nuts(Integrator integrator) {
    this(integrator, MAX_DEPTH);
  }

  /** Doubles a trajectory at most so many times. */
  public Nuts(Integrator integrator, int maxDepth) {
    this.maxDepth = maxDepth;
    this.integrator = integrator;
    ends = new Point[] {integrator.newPoint(), integrator.newPoint()};
    whole = new Span(integrator);
    extension = new Span(integrator);
  }

  @Override
  public Draw advance(Point point, double stepSize, UniformRandomProvider random) {
    integrator.refresh(point, random);
    startEnergy = point.energy();
    acceptanceSum = 0;
    steps = 0;
    failure = null;
    ends[0].copyFrom(point);
    ends[1].copyFrom(point);
    whole.reset(point, 0);
    int depth = 0;
    int facing = 1;
    boolean open = true;
    while (open && depth < maxDepth) {
      int side = random.nextInt(2);
      if (side != facing) {
        whole.reverse();
        facing = side;
      }
      if (!grow(ends[side], depth, side == 1 ? stepSize : -stepSize, extension, random)) {
        break;
      }
      depth++;
      // Favouring the newer half keeps detailed balance, and moves further.
      if (random.nextDouble() < Math.exp(extension.logWeight - whole.logWeight)) {
        whole.takePick(extension);
      }
      open = whole.append(extension);
    }
    point.copyFrom(whole.pick);
    return new Draw(
        point.logDensity, acceptanceSum / steps, stepSize, depth, steps, failure, point.energy());
  }

  /** Takes 2^depth steps into {@code span}, and returns whether they may be used. */
  private boolean grow(Point end, int depth, double size, Span span, UniformRandomProvider random) {
    if (depth == 0) {
      return leaf(end, size, span);
    }
    while (halves.size() < depth) {
      halves.add(new Span(integrator));
    }
    Span second = halves.get(depth - 1);
    if (!grow(end, depth - 1, size, span, random) || !grow(end, depth - 1, size, second, random)) {
      return false;
    }
    boolean open = span.append(second);
    if (random.nextDouble() < Math.exp(second.logWeight - span.logWeight)) {
      span.takePick(second);
    }
    return open;
  }

  private boolean leaf(Point end, double size, Span span) {
    steps++;
    failure = integrator.step(end, size);
    double error = end.energy() - startEnergy;
    if (failure == null && !(error <= Point.MAX_ENERGY_ERROR)) {
      failure = Rejection.ENERGY_ERROR;
    }
    if (failure != null) {
      return false;
    }
    acceptanceSum += error <= 0 ? 1 : Math.exp(-error);
    span.reset(end, -error);
    return true;
  }
}
