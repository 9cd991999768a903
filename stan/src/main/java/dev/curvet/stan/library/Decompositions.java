package dev.curvet.stan.library;

import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Sums;
import dev.curvet.stan.value.Tuple;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** The matrix functions that the graph has no operation for. */
final class Decompositions {
  private Decompositions() {}

  /** Returns (Q, R), where R has no negative value on its diagonal. */
  static Tuple qr(Container a, boolean thin) {
    if (!a.isConstant() && (thin || a.rows() == a.columns()) && a.rows() >= a.columns()) {
      return gramSchmidt(a);
    }
    var qr = DecompositionFactory_DDRM.qr(a.rows(), a.columns());
    // It reports a matrix of low rank as a failure, but has factored it all the same.
    qr.decompose(known(a, "a full QR decomposition"));
    DMatrixRMaj q = qr.getQ(null, thin);
    DMatrixRMaj r = qr.getR(null, thin);
    for (int k = 0; k < Math.min(r.numRows, r.numCols); k++) {
      if (r.get(k, k) < 0) {
        CommonOps_DDRM.scaleRow(-1, r, k);
        CommonOps_DDRM.scaleCol(-1, q, k);
      }
    }
    return new Tuple(tensor(q), tensor(r));
  }

  /** Orthogonalises each column twice, which is as accurate as Householder's method. */
  private static Tuple gramSchmidt(Container a) {
    int n = a.columns();
    var q = new Container[n];
    Container r = Container.zeros(n, n);
    for (int j = 0; j < n; j++) {
      Container v = a.column(j);
      for (int pass = 0; pass < 2 * j; pass++) {
        int k = pass % j;
        Atom along = Sums.dot(q[k], v);
        r.set(k, j, r.get(k, j).plus(along));
        v = Vectorised.zip(v, q[k], (x, y) -> x.minus(along.times(y))).container();
      }
      Atom length = Sums.dot(v, v).sqrt();
      r.set(j, j, length);
      q[j] = v.map(x -> x.div(length));
    }
    return new Tuple(Container.matrix(a.rows(), n, (i, j) -> q[j].get(i)), r);
  }

  /** Returns the thin (U, singular values, V), with the largest first. */
  static Tuple svd(Container a) {
    var svd = DecompositionFactory_DDRM.svd(a.rows(), a.columns(), true, true, true);
    if (a.size() == 0 || !svd.decompose(known(a, "the singular value decomposition"))) {
      throw Fault.rejected("the matrix has no singular value decomposition");
    }
    DMatrixRMaj u = svd.getU(null, false);
    DMatrixRMaj w = svd.getW(null);
    DMatrixRMaj v = svd.getV(null, false);
    SingularOps_DDRM.descendingOrder(u, false, w, v, false);
    return new Tuple(tensor(u), MatrixFunctions.diagonal(tensor(w)), tensor(v));
  }

  static Container pseudoInverse(Container a) {
    var inverse = new DMatrixRMaj(a.columns(), a.rows());
    if (a.size() > 0) {
      CommonOps_DDRM.pinv(known(a, "the generalized inverse"), inverse);
    }
    return tensor(inverse);
  }

  private static DMatrixRMaj known(Container a, String what) {
    if (!a.isConstant()) {
      throw Fault.unsupported(what + " of a matrix that depends on a parameter");
    }
    return DMatrixRMaj.wrap(a.rows(), a.columns(), a.numbers().clone());
  }

  private static Container tensor(DMatrixRMaj a) {
    return Container.matrix(a.numRows, a.numCols, (i, j) -> Atom.of(a.get(i, j)));
  }
}
