package dev.curvet.model.definition;

import dev.curvet.sparse.Pattern;
import dev.curvet.structure.ModelStructure;
import dev.curvet.target.Evaluator;
import dev.curvet.target.Target;
import dev.curvet.target.internal.Annex;
import dev.curvet.target.internal.LatentKind;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A finished {@link Definition}. It is immutable, and may be shared between threads. */
public final class CompiledModel implements Target {
  /** What a user sees of a model. */
  record Layout(
      List<String> coordinates,
      int latentCount,
      List<String> columns,
      Map<String, String> labels) {}

  private final Layout layout;
  private final ModelStructure structure;
  private final Function<Map<String, Double>, double[]> start;
  private final Annex annex;

  CompiledModel(
      Layout layout,
      ModelStructure structure,
      Function<Map<String, Double>, double[]> start,
      Annex annex) {
    this.layout = layout;
    this.structure = structure;
    this.start = start;
    this.annex = annex;
  }

  @Override
  public List<String> coordinates() {
    return layout.coordinates;
  }

  @Override
  public int latentCount() {
    return layout.latentCount;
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
    return layout.columns;
  }

  @Override
  public Map<String, String> labels() {
    return layout.labels;
  }

  @Override
  public boolean hasGaussianLatents() {
    return structure.declaredKind() == LatentKind.GAUSSIAN;
  }

  @Override
  public double[] start(Map<String, Double> given) {
    return start.apply(given);
  }
}
