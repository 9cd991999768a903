package dev.curvet.model.definition;

import dev.curvet.model.symbolic.Names;
import dev.curvet.sparse.Pattern;
import dev.curvet.structure.ModelStructure;
import dev.curvet.target.Evaluator;
import dev.curvet.target.Target;
import dev.curvet.target.internal.Annex;
import dev.curvet.target.internal.LatentKind;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** A finished {@link Definition}. It is immutable, and may be shared between threads. */
public final class CompiledModel implements Target {
  private final ModelStructure structure;
  private final List<String> coordinates;
  private final int latentCount;
  private final List<String> columns;
  private final Map<String, String> labels;
  private final Start start;
  private final Annex annex;

  CompiledModel(
      ModelStructure structure,
      Names coordinates,
      int latentCount,
      Names columns,
      Map<String, String> labels,
      Start start,
      Annex annex) {
    this.structure = structure;
    this.coordinates = Collections.unmodifiableList(coordinates);
    this.latentCount = latentCount;
    this.columns = Collections.unmodifiableList(columns);
    this.labels = Map.copyOf(labels);
    this.start = start;
    this.annex = annex;
  }

  @Override
  public List<String> coordinates() {
    return coordinates;
  }

  @Override
  public int latentCount() {
    return latentCount;
  }

  @Override
  public Pattern hessianPattern() {
    return structure.declaredProgram().hessianPattern();
  }

  @Override
  public Evaluator newEvaluator() {
    return structure.newEvaluator(annex);
  }

  @Override
  public List<String> columns() {
    return columns;
  }

  @Override
  public Map<String, String> labels() {
    return labels;
  }

  @Override
  public boolean hasGaussianLatents() {
    return structure.declaredKind() == LatentKind.GAUSSIAN;
  }

  @Override
  public double[] start(Map<String, Double> given) {
    return start.coordinates(given);
  }
}
