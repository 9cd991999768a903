package dev.curvet.stan.library;

import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Container;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Logic;
import dev.curvet.stan.value.Sums;
import dev.curvet.stan.value.Value;
import java.util.function.Supplier;

/**
 * What Stan demands of constrained values. A known value that fails is rejected with the reason;
 * for a traced one, the density is zero wherever it fails.
 */
final class Conditions {
  /** Stan's slack for sums, norms and symmetry. */
  private static final Atom TOLERANCE = Atom.of(1e-8);

  private Conditions() {}

  static void demand(Atom condition, Effects effects, Supplier<String> complaint) {
    if (!condition.isConstant()) {
      effects.require(condition);
    } else if (condition.number() == 0) {
      throw Fault.rejected(complaint.get());
    }
  }

  static void near(Atom x, Atom wanted, Effects effects, Supplier<String> complaint) {
    if (!x.isSame(wanted)) {
      demand(Logic.atMost(x.minus(wanted).abs(), TOLERANCE), effects, complaint);
    }
  }

  static void simplex(String name, Value x, Effects effects) {
    for (int i = 0; i < x.size(); i++) {
      Atom share = x.get(i);
      demand(
          Logic.atMost(Atom.ZERO, share),
          effects,
          () -> name + " is no simplex: it holds " + share);
    }
    Atom sum = Sums.sum(x);
    near(sum, Atom.ONE, effects, () -> name + " is no simplex: it sums to " + sum);
  }

  static void sumsToZero(String name, Value x, Effects effects) {
    Atom sum = Sums.sum(x);
    near(sum, Atom.ZERO, effects, () -> name + " must sum to zero, but sums to " + sum);
  }

  static void unitLength(String name, Value x, Effects effects) {
    Atom squares = Sums.dot(x, x);
    near(squares, Atom.ONE, effects, () -> name + " must have length 1, not " + squares.sqrt());
  }

  static void ordered(String name, Value x, Effects effects) {
    for (int i = 1; i < x.size(); i++) {
      Atom before = x.get(i - 1);
      Atom after = x.get(i);
      demand(
          Logic.less(before, after),
          effects,
          () -> name + " is not ordered: " + after + " follows " + before);
    }
  }

  static Container symmetric(Value matrix, Effects effects) {
    return symmetric("the matrix", matrix, effects);
  }

  static Container symmetric(String name, Value matrix, Effects effects) {
    Container a = MatrixFunctions.square(matrix);
    for (int i = 0; i < a.rows(); i++) {
      for (int j = 0; j < i; j++) {
        if (!a.get(i, j).isSame(a.get(j, i))) {
          String place = "row " + (i + 1) + ", column " + (j + 1);
          near(a.get(i, j), a.get(j, i), effects, () -> name + " is not symmetric in " + place);
        }
      }
    }
    return a;
  }

  /** Returns the Cholesky factor. One that fails is NaN from there on, so its last pivot tells. */
  static Container definite(String name, Value matrix, Effects effects) {
    Container symmetric = symmetric(name, matrix, effects);
    Container factor;
    try {
      factor = Dense.cholesky(symmetric);
    } catch (IllegalArgumentException _) {
      throw Fault.rejected(name + " is not positive definite");
    }
    if (factor.size() > 0) {
      Atom last = factor.get(factor.size() - 1);
      demand(Logic.less(Atom.ZERO, last), effects, () -> name + " is not positive definite");
    }
    return factor;
  }

  static void lowerFactor(String name, Container factor, Effects effects) {
    for (int i = 0; i < Math.min(factor.rows(), factor.columns()); i++) {
      for (int j = i; j < factor.columns(); j++) {
        Atom x = factor.get(i, j);
        demand(
            j == i ? Logic.less(Atom.ZERO, x) : Logic.equal(x, Atom.ZERO),
            effects,
            () -> name + " must be a lower triangle with a positive diagonal, but holds " + x);
      }
    }
  }
}
