package dev.curvet.benchmarks.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.curvet.benchmarks.calibration.Family.DataSet;
import dev.curvet.benchmarks.calibration.Family.Parameter;
import java.util.List;
import java.util.Random;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

class CalibrationTest {
  @Test
  void theDefaultPassesAndAPlantedBiasFailsBothTests() {
    assertThat(Study.run(Hierarchy.GAUSSIAN, 1, 20, 0).passes()).isTrue();
    Study biased = Study.run(Hierarchy.GAUSSIAN, 1, 20, 4);
    assertThat(biased.leastUniform().p()).isLessThan(Study.LEVEL);
    assertThat(biased.wrongInSilence()).hasSizeGreaterThan(10);
  }

  @Test
  @EnabledIfSystemProperty(named = "curvet.slow", matches = "true")
  void noFamilyIsWrongInSilence() {
    for (Family family : Family.ALL) {
      assertThat(Study.run(family, 1, 10, 0).wrongInSilence()).as(family.label()).isEmpty();
    }
  }

  @Test
  void theRankTestSeesAShiftAndAWrongSpread() {
    double[] ranks = new Random(1).doubles(300).toArray();
    assertThat(Study.uniformity(ranks)).isGreaterThan(0.05);
    double[] shifted = new Random(1).doubles(300).map(u -> Math.pow(u, 1.5)).toArray();
    double[] tooNarrow =
        new Random(1).doubles(300).map(u -> (1 - Math.cos(Math.PI * u)) / 2).toArray();
    assertThat(Study.uniformity(shifted)).isLessThan(1e-4);
    assertThat(Study.uniformity(tooNarrow)).isLessThan(1e-4);
  }

  @Test
  @EnabledIfSystemProperty(named = "curvet.slow", matches = "true")
  void moreNodesChangeNoMomentByMoreThanIsAllowed() {
    for (Family family : Family.ALL) {
      var random = new SplitMix64(7);
      List<Parameter> usual = family.parameters();
      double[] truth =
          usual.stream().mapToDouble(p -> p.prior().createSampler(random).sample()).toArray();
      DataSet data = family.simulate(truth, random);
      var coarse = new Quadrature(usual, data);
      var fine =
          new Quadrature(
              usual.stream()
                  .map(p -> new Parameter(p.name(), p.prior(), p.nodes() * 3 / 2))
                  .toList(),
              data);
      for (int p = 0; p < truth.length; p++) {
        double allowed = Replicate.QUADRATURE_ERROR;
        assertThat(coarse.mean(p))
            .isCloseTo(fine.mean(p), within(allowed * Math.sqrt(fine.variance(p))));
        assertThat(coarse.variance(p) / fine.variance(p)).isCloseTo(1, within(allowed));
      }
    }
  }
}
