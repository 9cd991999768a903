package dev.curvet.cli.check;

import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Fields.randomWalk;
import static dev.curvet.model.Functions.sum;
import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.examples.Examples;
import dev.curvet.model.Data;
import dev.curvet.model.Model;
import dev.curvet.model.Reals;
import java.util.List;
import org.junit.jupiter.api.Test;

class StructureTest {
  @Test
  void aChainHasItsParameterAsTheOnlyDenseRow() {
    List<String> lines = Structure.describe(Examples.model("funnel-ar1", Data.empty()));
    assertThat(lines).hasSize(4);
    assertThat(lines.get(0)).endsWith("100 (Gaussian latents: 99, parameters: 1)");
    assertThat(lines.get(1)).contains("297 entries, 5.88%");
    assertThat(lines.get(2)).contains("297 entries");
    assertThat(lines.get(3)).matches("dense rows +theta:.*");
  }

  @Test
  void aTermOnASumIsBlamedForItsBlock() {
    Model model =
        Model.define(
            m -> {
              m.add(m.latent("x", 100), randomWalk(m.parameter("s", positive())));
              Reals phi = m.latent("phi", 40);
              m.add(phi, randomWalk(1));
              m.add(sum(phi), normal(0, 1));
            });
    assertThat(Structure.describe(model))
        .anyMatch(line -> line.matches("dense block +40 from phi.1 to phi.40: all 40 .*"));
  }
}
