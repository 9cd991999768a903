package dev.curvet.target.internal;

import dev.curvet.sparse.Pattern;
import dev.curvet.target.Evaluator;
import dev.curvet.target.Target;
import java.util.Arrays;

/** A hand-written evaluator with its coordinates in another order. Its entries keep theirs. */
final class Reordered implements Evaluator {
  private final Evaluator inner;
  private final CoordinateMap map;
  private final double[] position;
  private final double[] direction;
  private final double[] output;

  private Reordered(Evaluator inner, CoordinateMap map) {
    this.inner = inner;
    this.map = map;
    position = new double[map.order().length];
    direction = new double[position.length];
    output = new double[position.length];
  }

  static Density of(Target model, CoordinateMap map) {
    if (!map.isReordering()) {
      throw new IllegalArgumentException(
          "the run began on a compiled model, and cannot go on with a hand-written target");
    }
    return new Density(
        () -> pattern(model.hessianPattern(), map.places()),
        () -> new Reordered(model.newEvaluator(), map));
  }

  private static Pattern pattern(Pattern given, int[] place) {
    if (given.size() != place.length) {
      return given; // refused by whoever reads it
    }
    int[] rows = new int[given.entryCount()];
    int[] columns = new int[rows.length];
    Arrays.setAll(rows, k -> place[given.row(k)]);
    Arrays.setAll(columns, k -> place[given.column(k)]);
    return Pattern.of(place.length, rows, columns);
  }

  @Override
  public double logDensity(double[] x, double[] gradient) {
    double logDensity = inner.logDensity(at(x), output);
    map.fromModel(output, gradient);
    return logDensity;
  }

  @Override
  public void negativeHessian(double[] x, double[] values) {
    inner.negativeHessian(at(x), values);
  }

  @Override
  public void thirdAlong(double[] x, double[] v, double[] result) {
    map.toModel(v, direction);
    inner.thirdAlong(at(x), direction, output);
    map.fromModel(output, result);
  }

  @Override
  public void thirdAgainst(double[] x, double[] weights, double[] result) {
    inner.thirdAgainst(at(x), weights, output);
    map.fromModel(output, result);
  }

  @Override
  public void record(double[] x, double[] row) {
    inner.record(at(x), row);
  }

  private double[] at(double[] x) {
    map.toModel(x, position);
    return position;
  }
}
