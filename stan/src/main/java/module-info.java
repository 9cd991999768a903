/** Reads, checks and runs Stan programs. */
module dev.curvet.stan {
  requires transitive dev.curvet.core;
  requires static org.jspecify;
}
