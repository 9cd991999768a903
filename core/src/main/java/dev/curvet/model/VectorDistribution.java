package dev.curvet.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** A distribution of a vector; see {@link Multivariate} and {@link Fields}. */
public final class VectorDistribution {
  private final String name;
  private final int length;
  private final BiConsumer<Reals, Consumer<Real>> terms;

  /** A negative length stands for any. */
  VectorDistribution(String name, int length, BiConsumer<Reals, Consumer<Real>> terms) {
    this.name = name;
    this.length = length;
    this.terms = terms;
  }

  /** Returns the log density of x. */
  public Real logDensity(Reals x) {
    List<Real> all = new ArrayList<>();
    terms(x, all::add);
    return Algebra.sum(all.toArray(Real[]::new));
  }

  /** Passes on the log density in small terms, each of which ties few elements. */
  void terms(Reals x, Consumer<Real> sink) {
    if (length >= 0 && x.length() != length) {
      throw Checks.bad("%s is for %d elements, but was given %s", name, length, x);
    }
    terms.accept(x, sink);
  }

  /** Returns the name. */
  @Override
  public String toString() {
    return name;
  }
}
