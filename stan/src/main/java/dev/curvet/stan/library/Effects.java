package dev.curvet.stan.library;

import dev.curvet.stan.value.Atom;
import org.apache.commons.rng.UniformRandomProvider;

/** What a built-in may do beside returning a value. */
public interface Effects {
  UniformRandomProvider random();

  /** Adds a term to the log density. */
  void add(Atom term);

  /** Makes the density zero wherever a condition fails. */
  void require(Atom condition);
}
