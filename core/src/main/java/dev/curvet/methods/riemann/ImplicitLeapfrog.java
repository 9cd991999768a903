package dev.curvet.methods.riemann;

import dev.curvet.dynamics.Integrator;
import dev.curvet.dynamics.Point;
import dev.curvet.dynamics.Vectors;
import dev.curvet.methods.riemann.FixedPoint.Verdict;
import dev.curvet.sampling.Rejection;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The paper's integrator, equations (5) to (8), for a metric that depends on the position: an
 * implicit half step of the momentum, an implicit step of the position, and an explicit half step
 * of the momentum.
 *
 * <p>Both equations are solved in the metric's own norm, so the tolerance is in local standard
 * deviations whatever the units. Within a trajectory the first guesses continue the step before.
 */
public final class ImplicitLeapfrog implements Integrator {
  /** Far below the error of a step, in local standard deviations. */
  public static final double TOLERANCE = 1e-5;

  /** A solve that contracts by 0.75 an iteration just reaches the tolerance in this many. */
  public static final int MAX_ITERATIONS = 40;

  private final RiemannMetric metric;
  private final FixedPoint solver;
  private final boolean extrapolate;

  /** Where the metric has been differentiated, if it is {@link #ready}. */
  private final double[] position;

  private final double[] base;
  private final double[] image;
  private final double[] residual;
  private final double[] dual;
  private final double[] trial;

  /** What the last step added to G⁻¹p by moving the position, and then by its last kick. */
  private final double[] drift;

  private final double[] kick;

  /** The kinetic gradient of the last kick. */
  private final double[] gradient;

  private boolean ready;

  /** The size of the step that the guesses continue, or zero. */
  private double lastSize;

  private long iterations;
  private double hardestSolve;

  public ImplicitLeapfrog(RiemannMetric metric) {
    this(metric, TOLERANCE, MAX_ITERATIONS, true);
  }

  /**
   * Creates an integrator. Without {@code extrapolate} a step is a function of the point alone,
   * even in which solution it finds.
   */
  public ImplicitLeapfrog(
      RiemannMetric metric, double tolerance, int maxIterations, boolean extrapolate) {
    this.metric = metric;
    this.extrapolate = extrapolate;
    int dimension = metric.dimension();
    solver = new FixedPoint(dimension, tolerance, maxIterations);
    position = new double[dimension];
    base = new double[dimension];
    image = new double[dimension];
    residual = new double[dimension];
    dual = new double[dimension];
    trial = new double[dimension];
    drift = new double[dimension];
    kick = new double[dimension];
    gradient = new double[dimension];
  }

  @Override
  public Point newPoint() {
    return Point.plain(position.length);
  }

  @Override
  public long iterations() {
    return iterations;
  }

  /**
   * Returns the worst contraction of a solve since the last new momentum. Near one, solves fail.
   */
  public double hardestSolve() {
    return hardestSolve;
  }

  @Override
  public @Nullable Rejection place(Point point) {
    ready = false;
    lastSize = 0;
    Rejection failure = metric.moveTo(point.q);
    return failure != null ? failure : differentiate(point);
  }

  private @Nullable Rejection differentiate(Point point) {
    metric.differentiate(point);
    Vectors.copy(point.q, position);
    ready = Double.isFinite(point.potential);
    return ready ? null : Rejection.OUTSIDE_SUPPORT;
  }

  /** Brings the metric back to a point that was placed earlier. */
  void returnTo(Point point) {
    if (!(ready && Arrays.equals(position, point.q)) && place(point) != null) {
      throw new IllegalStateException("the target gave two different results at one position");
    }
  }

  @Override
  public void refresh(Point point, UniformRandomProvider random) {
    returnTo(point);
    lastSize = 0;
    hardestSolve = 0;
    Vectors.normals(random, point.v);
    metric.momentum(point.v, point.p);
    updateVelocity(point);
  }

  /** Sets the velocity and kinetic energy from the momentum, at the metric's position. */
  public void updateVelocity(Point point) {
    metric.velocity(point.p, point.v);
    point.kinetic = Vectors.dot(point.p, point.v) / 2;
  }

  /** Returns the distance from the metric's position to x, in the metric's norm. */
  double distanceTo(double[] x) {
    Vectors.add(x, -1, position, residual);
    metric.whiten(residual, dual);
    return Math.sqrt(Vectors.dot(dual, dual));
  }

  @Override
  public @Nullable Rejection step(Point point, double size) {
    returnTo(point);
    boolean continued = extrapolate && size == lastSize;
    lastSize = 0;
    if (!solveMomentum(point, size, continued)) {
      return Rejection.NO_CONVERGENCE;
    }
    Rejection failure = solvePosition(point, size, continued);
    if (failure == null) {
      failure = differentiate(point);
    }
    if (failure != null) {
      return failure;
    }
    metric.kineticGradient(point.q, trial, gradient); // equation (8)
    double[] p = point.p;
    double[] force = point.force;
    for (int i = 0; i < p.length; i++) {
      p[i] += size / 2 * (force[i] - gradient[i]);
    }
    updateVelocity(point);
    Vectors.add(point.v, -1, trial, kick);
    lastSize = size;
    return Double.isFinite(point.kinetic) ? null : Rejection.OUTSIDE_SUPPORT;
  }

  /** Equations (5) and (6): solves p' = p + ε/2 (force − ∇ ½ p'ᵀG⁻¹p'), iterating on v = G⁻¹p'. */
  private boolean solveMomentum(Point point, double size, boolean continued) {
    double[] p = point.p;
    double[] v = point.v;
    Vectors.add(p, size / 2, point.force, base);
    if (continued) {
      Vectors.add(base, -size / 2, gradient, p);
      Vectors.add(v, 1, kick, v);
    } else {
      Vectors.copy(base, p);
      metric.velocity(p, v);
    }
    solver.begin();
    while (true) {
      metric.kineticGradient(point.q, v, gradient);
      Vectors.add(base, -size / 2, gradient, image);
      metric.velocity(image, trial);
      Vectors.add(image, -1, p, residual);
      Vectors.add(trial, -1, v, dual);
      Verdict verdict = judge(Vectors.dot(residual, dual));
      if (verdict != Verdict.GO_ON) {
        Vectors.copy(image, p);
        Vectors.copy(trial, v);
        return verdict == Verdict.CONVERGED;
      }
      // G⁻¹ is linear, so v takes the same mixture of its last two images as p does.
      double mix = solver.next(image, residual, dual, p);
      FixedPoint.mix(trial, mix, kick, v);
    }
  }

  /** Equation (7): solves x' = x + ε/2 (v + G(x')⁻¹p), and leaves G(x')⁻¹p in {@link #trial}. */
  private @Nullable Rejection solvePosition(Point point, double size, boolean continued) {
    double[] x = point.q;
    Vectors.add(x, size / 2, point.v, base);
    Vectors.add(x, size, point.v, x);
    if (continued) {
      Vectors.add(x, size / 2, drift, x);
    }
    ready = false;
    solver.begin();
    while (true) {
      Rejection failure = metric.moveTo(x);
      if (failure != null) {
        return failure;
      }
      metric.velocity(point.p, trial);
      Vectors.add(base, size / 2, trial, image);
      Vectors.add(image, -1, x, residual);
      metric.whiten(residual, dual);
      Verdict verdict = judge(Vectors.dot(dual, dual));
      if (verdict != Verdict.GO_ON) {
        Vectors.add(trial, -1, point.v, drift);
        return verdict == Verdict.CONVERGED ? null : Rejection.NO_CONVERGENCE;
      }
      solver.next(image, dual, dual, x);
    }
  }

  private Verdict judge(double squaredResidual) {
    Verdict verdict = solver.judge(squaredResidual);
    iterations++;
    hardestSolve = Math.max(hardestSolve, solver.contraction());
    return verdict;
  }
}
