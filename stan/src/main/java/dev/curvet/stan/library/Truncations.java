package dev.curvet.stan.library;

import dev.curvet.model.families.Families;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.stan.syntax.Expr;
import dev.curvet.stan.syntax.Type;
import dev.curvet.stan.value.Atom;
import dev.curvet.stan.value.Fault;
import dev.curvet.stan.value.Sums;
import dev.curvet.stan.value.Value;

/** The normaliser of a truncated built-in distribution. */
public final class Truncations {
  private Truncations() {}

  /** Returns the log probability of the interval, summed over the elements of a density's call. */
  public static Atom logMass(Expr.Call density, Value[] arguments, Atom low, Atom high) {
    String name = density.name().substring(0, density.name().lastIndexOf('_'));
    Family<Univariate> family = Families.univariate().get(name);
    if (family == null) {
      throw Fault.unsupported("the truncation of " + name);
    }
    boolean discrete = density.arguments().getFirst().type().base() == Type.Basic.INT;
    Scalar from = discrete ? Scalar.of(low.known()) : low.scalar();
    Scalar to = discrete ? Scalar.of(high.known()) : high.scalar();
    return Sums.sum(
        new Univariates(family, Library.types(density))
            .each(arguments, (law, _) -> Atom.of(law.logProbability(from, to))));
  }
}
