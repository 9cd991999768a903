package dev.curvet.methods.transport;

import dev.curvet.dynamics.LowRankMap;
import dev.curvet.laplace.Layers;
import dev.curvet.laplace.Sites;
import dev.curvet.laplace.TransportMap;
import dev.curvet.problem.AnalysedTarget;
import dev.curvet.problem.ChainContext;
import dev.curvet.problem.Snapshot;
import dev.curvet.start.Descent;
import dev.curvet.start.MarginalPotential;
import dev.curvet.tuning.LowRankFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The frame of any number of parameters, learned from draws alone: θ = layers(warp(gaussian(w))).
 * Its cost is linear in their number.
 *
 * @param warp that of the last parameters, which lie in no block
 * @param sites those of each outer block
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and never changed
record LayeredFrame(LowRankMap gaussian, Warp warp, List<Sites> sites, int[] laggards)
    implements ParameterFrame {
  /** Returns the first frame, which is centred on x and has the scales that hold there. */
  static LayeredFrame around(double[] x, ChainContext context, UniformRandomProvider random) {
    AnalysedTarget problem = context.problem();
    Layers layers = Layers.initial(problem);
    double[] centre = new double[x.length];
    layers.invert(x, centre, problem.latents());
    double[] scales = new double[problem.parameters()];
    Arrays.fill(scales, 1);
    TransportMap map = TransportMap.of(problem, context.kernels());
    map.reframe(layers);
    var potential = new MarginalPotential(map, () -> {});
    if (potential.moveTo(x)) {
      var descent = new Descent(potential, scales, random);
      descent.run(0, _ -> true);
      double[] force = potential.base().force;
      Arrays.setAll(
          scales,
          j -> Math.min(descent.scales()[j], LowRankFit.widest(force[problem.latents() + j])));
    }
    return new LayeredFrame(
        LowRankMap.diagonal(Arrays.copyOfRange(centre, problem.latents(), x.length), scales),
        Warp.IDENTITY,
        layers.sites(),
        new int[0]);
  }

  @Override
  public Learner newLearner(AnalysedTarget problem) {
    return new LayeredLearner(problem, this);
  }

  @Override
  public void save(Snapshot saved) {
    saved.put("centre", gaussian.centre());
    saved.put("scales", gaussian.scales());
    saved.put("directions", gaussian.directions());
    saved.put("stretches", gaussian.stretches());
    saved.put("warp", warp.table());
    saved.putInts("laggards", laggards);
    for (int k = 0; k < sites.size(); k++) {
      sites.get(k).save(saved.section("layer." + k));
    }
  }

  static LayeredFrame restore(Snapshot saved) {
    List<Sites> sites = new ArrayList<>();
    while (saved.has("layer." + sites.size() + ".order")) {
      sites.add(Sites.restore(saved.section("layer." + sites.size())));
    }
    return new LayeredFrame(
        new LowRankMap(
            saved.array("centre"),
            saved.array("scales"),
            saved.array("directions"),
            saved.array("stretches")),
        Warp.restore(saved),
        sites,
        saved.ints("laggards"));
  }
}
