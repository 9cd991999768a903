/**
 * Samples hierarchical Bayesian posteriors with a sparse, differentiable Cholesky factorization.
 *
 * <p>Define a {@link dev.curvet.model.Model}, hand it to a {@link dev.curvet.sampling.Sampler} and
 * read the {@link dev.curvet.sampling.Fit}. To use the factorization alone, start at {@link
 * dev.curvet.sparse.Analysis}.
 *
 * <p>The exported packages are the whole API, on the class path too.
 */
// EJML has no module descriptor, and its matrices are part of the API.
// The Stan module is built after this one.
@SuppressWarnings({"module", "requires-automatic", "requires-transitive-automatic"})
module dev.curvet.core {
  requires transitive ejml.core;
  requires static jdk.incubator.vector;
  requires static org.jspecify;
  requires dev.curvet.bindings;
  requires dev.curvet.fallback;
  requires ejml.ddense;
  requires org.apache.commons.numbers.gamma;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.core;
  requires org.apache.commons.rng.sampling;
  requires org.apache.commons.statistics.distribution;

  exports dev.curvet.draws;
  exports dev.curvet.loo;
  exports dev.curvet.model;
  exports dev.curvet.sampling;
  exports dev.curvet.sparse;
  exports dev.curvet.target;
  exports dev.curvet.compile.graph to
      dev.curvet.stan;
  exports dev.curvet.dense to
      dev.curvet.stan;
  exports dev.curvet.ode to
      dev.curvet.stan;
  exports dev.curvet.model.data to
      dev.curvet.stan;
  exports dev.curvet.target.internal to
      dev.curvet.stan;
  exports dev.curvet.model.definition to
      dev.curvet.stan;
  exports dev.curvet.model.families to
      dev.curvet.stan;
  exports dev.curvet.model.laws to
      dev.curvet.stan;
  exports dev.curvet.model.symbolic to
      dev.curvet.stan;
  exports dev.curvet.model.transforms to
      dev.curvet.stan;
}
