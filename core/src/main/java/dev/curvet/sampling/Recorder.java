package dev.curvet.sampling;

import dev.curvet.chain.Chain;
import dev.curvet.problem.Streams;
import dev.curvet.target.Target;
import dev.curvet.target.internal.Annex;
import dev.curvet.target.internal.Quantities;
import dev.curvet.target.internal.SplitTarget;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/** Writes one chain's values: those that the model records, and then the random ones. */
final class Recorder {
  /** Where the streams of the random quantities begin, far from those of the chain. */
  private static final long FIRST_STREAM = Long.MIN_VALUE;

  private record Part(Quantities.Writer writer, List<String> columns) {}

  private final SplitTarget target;
  private final long seed;
  private final int id;
  private final List<Part> parts;
  private final double[] x;
  private final double[] recorded;
  private final double[] all;

  Recorder(SplitTarget target, List<Quantities> random, long seed, int id) {
    this.target = target;
    this.seed = seed;
    this.id = id;
    parts =
        random.stream()
            .filter(q -> !q.equals(Quantities.NONE))
            .map(q -> new Part(q.newWriter(), q.columns()))
            .toList();
    x = new double[target.dimension()];
    recorded = new double[target.columns().size()];
    all = parts.isEmpty() ? recorded : new double[columns(target, random).size()];
  }

  /** Returns the random quantities of a run. */
  static List<Quantities> random(Target model, boolean predict) {
    Annex annex = Annex.of(model);
    Quantities replicates = predict ? annex.replicates() : Quantities.NONE;
    if (predict && replicates.columns().isEmpty()) {
      throw new IllegalArgumentException(
          "there is nothing to predict: the model states no distribution for any data");
    }
    return List.of(annex.random(), replicates);
  }

  static List<String> columns(Target target, List<Quantities> random) {
    return Stream.concat(
            target.columns().stream(), random.stream().flatMap(q -> q.columns().stream()))
        .toList();
  }

  /** Returns the values where the chain stands, in an array that the next call overwrites. */
  double[] record(Chain chain, long transition) {
    chain.record(recorded);
    if (!parts.isEmpty()) {
      target.toModel(chain.position(), x);
      UniformRandomProvider random = Streams.of(seed, id, FIRST_STREAM + transition);
      System.arraycopy(recorded, 0, all, 0, recorded.length);
      int at = recorded.length;
      for (Part part : parts) {
        double[] out = new double[part.columns.size()];
        part.writer.write(x, recorded, random, out);
        System.arraycopy(out, 0, all, at, out.length);
        at += out.length;
      }
    }
    return all;
  }
}
