package dev.curvet.model;

import dev.curvet.model.laws.Joint;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** A distribution of a vector; see {@link Multivariate} and {@link Fields}. */
public final class VectorDistribution {
  final Joint law;

  VectorDistribution(Joint law) {
    this.law = law;
  }

  /** Takes the log density in small terms. A negative length stands for any. */
  VectorDistribution(String name, int length, BiConsumer<Reals, Consumer<Real>> terms) {
    this(
        Joint.of(
            name,
            length,
            (x, sink) -> terms.accept(Reals.wrap(x), term -> sink.accept(term.scalar))));
  }

  /** Returns the log density of x. */
  public Real logDensity(Reals x) {
    return Real.checked(law.logDensity(x.tensor()), toString(), x);
  }

  /** Returns the name. */
  @Override
  public String toString() {
    return law.toString();
  }
}
