package dev.curvet.benchmarks.stan;

import dev.curvet.benchmarks.rivals.Ar1Model;
import dev.curvet.draws.Diagnostics;
import dev.curvet.draws.Draws;
import dev.curvet.sampling.Method;
import dev.curvet.sampling.Sampler;
import dev.curvet.target.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Reference posteriors for the models that posteriordb lacks, over the parameters and the first,
 * middle and last latent: from exact draws where the model allows them, and otherwise from a long
 * transport run.
 */
final class Truths {
  private static final int EXACT_DRAWS = 100_000;

  private Truths() {}

  static List<Reference> of(String model, Target target) {
    int latents = target.latentCount();
    int[] watched =
        IntStream.concat(
                IntStream.of(0, latents / 2, latents - 1),
                IntStream.range(latents, target.dimension()))
            .distinct()
            .toArray();
    List<String> names = Arrays.stream(watched).mapToObj(target.coordinates()::get).toList();
    if (!model.equals("funnel2") && !model.endsWith("-ar1")) {
      List<String> kept = names.stream().filter(target.columns()::contains).toList();
      Draws draws =
          Sampler.of(target)
              .method(Method.TRANSPORT)
              .seed(0)
              .draws(10_000)
              .keep(kept)
              .run()
              .draws();
      return kept.stream().map(name -> summarise(name, draws.column(name))).toList();
    }
    var random = new SplitMix64(0);
    var normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[][] columns = new double[watched.length][EXACT_DRAWS];
    for (int i = 0; i < EXACT_DRAWS; i++) {
      double[] x;
      if (model.equals("funnel2")) {
        double theta = 3 * normal.sample();
        x = new double[] {Math.exp(theta / 2) * normal.sample(), theta};
      } else {
        x =
            (model.startsWith("funnel") ? Ar1Model.FUNNEL : Ar1Model.TWISTED)
                .draw(target.dimension(), random);
      }
      for (int k = 0; k < watched.length; k++) {
        columns[k][i] = x[watched[k]];
      }
    }
    List<Reference> references = new ArrayList<>();
    for (int k = 0; k < watched.length; k++) {
      references.add(summarise(names.get(k), new double[][] {columns[k]}));
    }
    return references;
  }

  private static Reference summarise(String name, double[][] chains) {
    double mean = Arrays.stream(chains).flatMapToDouble(Arrays::stream).average().orElseThrow();
    double mcse = Diagnostics.mcseMean(chains);
    return new Reference(
        name,
        mean,
        mcse * Math.sqrt(Diagnostics.essMean(chains)),
        mcse,
        Diagnostics.quantile(chains, 0.05),
        Diagnostics.quantile(chains, 0.95));
  }
}
