package dev.curvet.model.transforms;

import dev.curvet.model.symbolic.Algebra;
import dev.curvet.model.symbolic.Checks;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A matrix whose rows and columns each sum to zero. A coordinate is the sum over the block from the
 * first element to its own, so an element is a difference of four, and the Jacobian is 1.
 */
record ZeroMargins(int rows, int columns) implements VectorMap {
  @Override
  public int freeCount(int length) {
    return length == 0 ? -1 : (rows - 1) * (columns - 1);
  }

  @Override
  public int elementOf(int free) {
    return free % (rows - 1) + rows * (free / (rows - 1));
  }

  @Override
  public Scalar[] constrain(Scalar[] free, Consumer<Scalar> terms) {
    BiFunction<Integer, Integer, Scalar> block =
        (i, j) ->
            i < 0 || j < 0 || i == rows - 1 || j == columns - 1
                ? Scalar.ZERO
                : free[i + (rows - 1) * j];
    double[] signs = {1, -1, -1, 1};
    return Tensor.matrix(
            rows,
            columns,
            (i, j) ->
                Algebra.dot(
                    signs,
                    new Scalar[] {
                      block.apply(i, j),
                      block.apply(i - 1, j),
                      block.apply(i, j - 1),
                      block.apply(i - 1, j - 1)
                    }))
        .elements();
  }

  @Override
  public double[] unconstrain(double[] x) {
    double[] sums = blockSums(x);
    return IntStream.range(0, freeCount(x.length)).mapToDouble(k -> sums[elementOf(k)]).toArray();
  }

  @Override
  public boolean meetsEqualities(double[] x) {
    double[] sums = blockSums(x);
    double size = Arrays.stream(x).map(Math::abs).sum();
    return IntStream.range(0, x.length)
        .filter(k -> k % rows == rows - 1 || k / rows == columns - 1)
        .allMatch(k -> Math.abs(sums[k]) <= Checks.TOLERANCE * size);
  }

  private double[] blockSums(double[] x) {
    double[] sums = x.clone();
    double down = 0;
    for (int k = 0; k < x.length; k++) {
      down = x[k] + (k % rows == 0 ? 0 : down);
      sums[k] = down + (k < rows ? 0 : sums[k - rows]);
    }
    return sums;
  }
}
