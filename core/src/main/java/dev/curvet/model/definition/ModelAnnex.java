package dev.curvet.model.definition;

import dev.curvet.compile.graph.Lazy;
import dev.curvet.target.internal.Annex;
import dev.curvet.target.internal.Quantities;
import java.util.Map;

/** The {@link Annex} of a {@link Definition}. Each part is made when it is first needed. */
record ModelAnnex(Lazy<Quantities> own, Lazy<Observations> observations) implements Annex {
  @Override
  public Quantities random() {
    return own.get();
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
