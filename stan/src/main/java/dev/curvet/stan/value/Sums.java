package dev.curvet.stan.value;

import dev.curvet.model.symbolic.Algebra;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Tensor;
import java.util.Arrays;
import java.util.List;

/** Sums over containers: plain loops on known numbers, and otherwise one node of the graph. */
public final class Sums {
  /**
   * A longer sum leaves out its zero weights, or a sparse design would tie every pair of effects. A
   * shorter one keeps them, so that all rows have one shape and share a loop.
   */
  private static final int LONGEST_WITH_ZEROS = 12;

  private Sums() {}

  public static Atom sum(Value x) {
    if (x instanceof Atom atom) {
      return atom;
    }
    if (!x.isConstant()) {
      return total(scalars(x));
    }
    double total = 0;
    for (double number : x.container().numbers()) {
      total += number;
    }
    return Atom.of(total);
  }

  public static Atom sum(List<Atom> terms) {
    return sum(Container.vector(terms.size(), terms::get));
  }

  public static Atom dot(Value a, Value b) {
    if (a.size() != b.size()) {
      throw Container.mismatch("the vectors", a, b);
    }
    double[] first = a.container().numbers();
    double[] second = b.container().numbers();
    if (a.isConstant() && b.isConstant()) {
      double total = 0;
      for (int i = 0; i < first.length; i++) {
        total += first[i] * second[i];
      }
      return Atom.of(total);
    }
    if (allFinite(first) || allFinite(second)) {
      return allFinite(first) ? weighted(first, b) : weighted(second, a);
    }
    var terms = new Scalar[first.length];
    int count = 0;
    for (int i = 0; i < first.length; i++) {
      Atom term = product(a.get(i), b.get(i));
      if (term.number() != 0) {
        terms[count++] = term.scalar();
      }
    }
    return total(Arrays.copyOf(terms, count));
  }

  /** Returns a × b, where a known zero stays one, as in a triangle or a diagonal. */
  public static Atom product(Atom a, Atom b) {
    boolean zero = (a.number() == 0 && !b.isConstant()) || (b.number() == 0 && !a.isConstant());
    return zero ? Atom.ZERO : a.times(b);
  }

  public static Atom logSumExp(Value x) {
    if (!x.isConstant()) {
      return Atom.of(Maths.logSumExp(Tensor.vector(scalars(x))));
    }
    double largest = Double.NEGATIVE_INFINITY;
    for (double number : x.container().numbers()) {
      largest = Math.max(largest, number);
    }
    double total = 0;
    for (double number : x.container().numbers()) {
      total += StrictMath.exp(number - largest);
    }
    return Atom.of(Double.isFinite(largest) ? largest + StrictMath.log(total) : largest);
  }

  private static Atom total(Scalar[] terms) {
    for (Scalar term : terms) {
      if (term.isNaN()) {
        return Atom.NAN;
      }
    }
    return Atom.of(Algebra.sum(terms));
  }

  private static Atom weighted(double[] weights, Value x) {
    double[] kept = new double[weights.length];
    var terms = new Scalar[weights.length];
    int count = 0;
    for (int i = 0; i < weights.length; i++) {
      Atom term = x.get(i);
      boolean idle = weights[i] == 0 && weights.length > LONGEST_WITH_ZEROS && !term.isConstant();
      if (!idle && term.number() != 0) {
        kept[count] = weights[i];
        terms[count++] = term.scalar();
      }
    }
    return Atom.of(Algebra.dot(Arrays.copyOf(kept, count), Arrays.copyOf(terms, count)));
  }

  private static boolean allFinite(double[] numbers) {
    for (double number : numbers) {
      if (!Double.isFinite(number)) {
        return false;
      }
    }
    return true;
  }

  private static Scalar[] scalars(Value x) {
    var scalars = new Scalar[x.size()];
    Arrays.setAll(scalars, i -> x.get(i).scalar());
    return scalars;
  }
}
