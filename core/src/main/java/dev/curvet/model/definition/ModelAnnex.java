package dev.curvet.model.definition;

import dev.curvet.compile.graph.Lazy;
import dev.curvet.target.Target;
import dev.curvet.target.internal.Annex;
import dev.curvet.target.internal.Quantities;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** The {@link Annex} of a {@link Definition}. Each part is made when it is first needed. */
final class ModelAnnex implements Annex {
  private final Lazy<Quantities> random;
  private final Lazy<Observations> observations;
  private final Lazy<Optional<Target>> narrowed;

  ModelAnnex(
      Supplier<Quantities> random,
      Supplier<Observations> observations,
      Function<Annex, Optional<Target>> narrowing) {
    this.random = new Lazy<>(random);
    this.observations = new Lazy<>(observations);
    narrowed = new Lazy<>(() -> narrowing.apply(this));
  }

  @Override
  public Optional<Target> narrowed() {
    return narrowed.get();
  }

  @Override
  public Quantities random() {
    return random.get();
  }

  @Override
  public Quantities replicates() {
    return observations.get().replicates();
  }

  @Override
  public Map<String, Double> observed() {
    return observations.get().values();
  }

  @Override
  public Quantities logLikelihood() {
    return observations.get().logLikelihood();
  }
}
