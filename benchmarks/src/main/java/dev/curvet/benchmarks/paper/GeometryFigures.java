package dev.curvet.benchmarks.paper;

import dev.curvet.benchmarks.report.Table;
import dev.curvet.dynamics.Point;
import dev.curvet.examples.Examples;
import dev.curvet.methods.riemann.CholeskyMetric;
import dev.curvet.methods.riemann.ImplicitLeapfrog;
import dev.curvet.model.Data;
import dev.curvet.sparse.Pattern;
import dev.curvet.sparse.internal.LdlFactor;
import dev.curvet.sparse.internal.Plan;
import dev.curvet.target.Target;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The paper's two figures that need no sampling. */
final class GeometryFigures {
  private static final double STEP_SIZE = 0.15;
  private static final int OUTLINE_POINTS = 72;

  /** 95% of a standard normal in two dimensions lies within this radius. */
  private static final double RADIUS = Math.sqrt(-2 * Math.log(0.05));

  private static final int EURODOLLAR_LENGTH = 3082;
  private static final int CORNER = 38;

  private GeometryFigures() {}

  static void draw(Path folder) throws IOException {
    Panel.save(List.of(proposals()), 1, folder.resolve("funnel-proposals.png"));
    Panel.save(patterns(), 2, folder.resolve("sparsity.png"));
  }

  private static Panel proposals() {
    var panel =
        new Panel("95% regions of one MCRMHMC step (shaded: positive definite Hessian)", 760, 680);
    panel.labels("x", "θ").xRange(-0.5, 6).yRange(-4, 4);
    double[] theta = IntStream.rangeClosed(-400, 400).mapToDouble(i -> i / 100.0).toArray();
    double[] edge = Arrays.stream(theta).map(t -> Math.sqrt(2) / 3 * Math.exp(t / 2)).toArray();
    panel.area(closed(edge, 0, 0), closed(theta, 4, -4), new Color(0xececec));
    for (double depth : new double[] {-0.5, 0, 0.5, 1, 2, 3, 5, 8}) {
      // Where the log density, −x² / 2 exp θ − θ / 2 − θ² / 18, equals −depth.
      DoubleUnaryOperator x = t -> Math.sqrt(2 * Math.exp(t) * (depth - t / 2 - t * t / 18));
      double[] inside = Arrays.stream(theta).filter(t -> x.applyAsDouble(t) >= 0).toArray();
      panel.line(Arrays.stream(inside).map(x).toArray(), inside, Color.LIGHT_GRAY, 1);
    }
    Target funnel = Examples.model("funnel2", Data.empty());
    for (int level = -3; level <= 3; level++) {
      for (double deviations : new double[] {0, 0.8, 1.6, 2.4}) {
        double[] start = {deviations * Math.exp(level / 2.0), level};
        if (start[0] < 5.5) {
          double[][] outline = proposalRegion(funnel, start);
          panel.line(outline[0], outline[1], Color.BLACK, 1.2f);
          panel.dots(new double[] {start[0]}, new double[] {start[1]}, Panel.ACCENT);
        }
      }
    }
    return panel;
  }

  /** Returns the image, under one step, of the circle that holds 95% of the whitened momentum. */
  static double[][] proposalRegion(Target funnel, double[] start) {
    Pattern pattern = funnel.hessianPattern();
    LdlFactor factor = Plan.withOrder(pattern, 2, 1, new int[] {0, 1}).newFactor();
    var metric =
        new CholeskyMetric(funnel.newEvaluator(), pattern, factor, new int[] {1}, new double[] {1});
    var integrator = new ImplicitLeapfrog(metric);
    Point point = integrator.newPoint();
    double[][] outline = new double[2][OUTLINE_POINTS + 1];
    for (int k = 0; k <= OUTLINE_POINTS; k++) {
      double angle = 2 * Math.PI * k / OUTLINE_POINTS;
      boolean placed = integrator.enter(start, point) == null;
      metric.momentum(new double[] {RADIUS * Math.cos(angle), RADIUS * Math.sin(angle)}, point.p);
      metric.velocity(point.p, point.v);
      if (!placed || integrator.step(point, STEP_SIZE) != null) {
        throw new IllegalStateException("a step failed from " + Arrays.toString(start));
      }
      outline[0][k] = point.x[0];
      outline[1][k] = point.x[1];
    }
    return outline;
  }

  /** The patterns depend on the number of observations alone, so any rates will do. */
  private static List<Panel> patterns() {
    double[] y = new double[EURODOLLAR_LENGTH];
    Arrays.setAll(y, t -> 0.07 + 0.01 * Math.sin(t));
    Pattern pattern = Examples.model("cev", Data.builder().put("y", y).build()).hessianPattern();
    int size = pattern.size();
    List<int[]> hessian = new ArrayList<>();
    // In a dominant matrix that is negative off the diagonal, no entry of the factor cancels.
    double[] values = new double[pattern.entryCount()];
    for (int k = 0; k < values.length; k++) {
      boolean diagonal = pattern.row(k) == pattern.column(k);
      values[k] = diagonal ? size : -1;
      hessian.add(new int[] {pattern.row(k), pattern.column(k)});
      if (!diagonal) {
        hessian.add(new int[] {pattern.column(k), pattern.row(k)});
      }
    }
    LdlFactor factor =
        Plan.withOrder(pattern, size, 0, IntStream.range(0, size).toArray()).newFactor();
    factor.factor(values, new double[0]);
    List<int[]> root = new ArrayList<>();
    double[] unit = new double[size];
    double[] column = new double[size];
    for (int j = 0; j < size; j++) {
      unit[j] = 1;
      factor.multiplyRoot(unit, column);
      unit[j] = 0;
      for (int i = j; i < size; i++) {
        if (column[i] != 0) {
          root.add(new int[] {i, j});
        }
      }
    }
    return List.of(
        corner("CEV Hessian", hessian, size, (double) size * size),
        corner("Its factor L", root, size, size * (size + 1.0) / 2));
  }

  private static Panel corner(String title, List<int[]> entries, int size, double places) {
    List<int[]> shown =
        entries.stream().filter(e -> Math.min(e[0], e[1]) >= size - CORNER).toList();
    String share = Table.figure(100 * entries.size() / places);
    return new Panel(title + ", last rows and columns (" + share + "% non-zero)", 540, 520)
        .matrixRows()
        .dots(
            shown.stream().mapToDouble(e -> e[1] + 1).toArray(),
            shown.stream().mapToDouble(e -> -e[0] - 1).toArray(),
            Panel.INK);
  }

  private static double[] closed(double[] path, double next, double last) {
    double[] closed = Arrays.copyOf(path, path.length + 2);
    closed[path.length] = next;
    closed[path.length + 1] = last;
    return closed;
  }
}
