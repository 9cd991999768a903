/** Reads, checks and runs Stan programs. Start at {@link dev.curvet.stan.StanProgram}. */
// EJML has no module descriptor.
@SuppressWarnings("requires-automatic")
module dev.curvet.stan {
  requires transitive dev.curvet.core;
  requires static org.jspecify;
  requires ejml.ddense;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.core;

  exports dev.curvet.stan;
}
