package dev.curvet.cli.corpus;

import dev.curvet.target.Target;
import dev.curvet.target.internal.Annex;
import dev.curvet.target.internal.Quantities;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.rng.core.source64.SplitMix64;

/** All the columns that a sampler would write at one point. */
final class WholeDraw {
  private WholeDraw() {}

  static Map<String, Double> at(Target target, double[] x) {
    double[] row = new double[target.columns().size()];
    target.newEvaluator().record(x, row);
    Quantities generated = Annex.of(target).random();
    double[] more = new double[generated.columns().size()];
    generated.newWriter().write(x, row, new SplitMix64(1), more);
    Map<String, Double> named = new LinkedHashMap<>();
    target.columns().forEach(name -> named.put(name, row[named.size()]));
    generated.columns().forEach(name -> named.put(name, more[named.size() - row.length]));
    return named;
  }
}
