package dev.curvet.sparse.internal;

import dev.curvet.sparse.kernels.Loops;

/** A block with nothing off the diagonal, so that L is the identity. */
final class DiagonalLdl extends Ldl {
  DiagonalLdl(int size, Pivots pivots) {
    super(size, pivots);
  }

  @Override
  int factor(double[] values) {
    for (int j = 0; j < size; j++) {
      if (!pivots.accept(j, pivots.values[j])) {
        return j;
      }
    }
    return -1;
  }

  @Override
  void forward(double[] b, int offset, double[] x) {
    copy(b, offset, x);
  }

  @Override
  void backward(double[] x) {}

  @Override
  void multiply(double[] x) {}

  @Override
  void multiplyTransposed(double[] v, double[] x) {
    copy(v, 0, x);
  }

  @Override
  void clearSeed() {}

  @Override
  void subtractFromSeed(double[] a, double[] b) {
    Loops.subtractProduct(a, b, pivots.adjoint, size);
  }

  @Override
  void sweep() {
    for (int j = pivots.trusted; j < size; j++) {
      pivots.pullBack(j, pivots.adjoint[j]);
    }
  }

  @Override
  void storeAdjoint(double[] weights) {}

  @Override
  void visit(boolean adjoint, Visitor visitor) {}
}
