package dev.curvet.cli;

import static dev.curvet.cli.Invocation.curvet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The funnel's θ is N(0, 3²) exactly, and its density integrates to one. */
class LaplaceCommandTest {
  @Test
  void theTableLeadsWithTheParameters() {
    String out = curvet("laplace funnel2").succeeds().out();
    assertThat(out.lines().toList().get(1)).startsWith("theta").endsWith("3.00000");
    assertThat(out).containsPattern("log evidence: -?0\\.0000");
  }

  @Test
  void theJsonHoldsTheCovariance() {
    String out = curvet("laplace funnel2 --json").succeeds().out();
    var covariance = Pattern.compile("\"parameter_covariance\" : \\[ \\[ (\\S+) ] ]").matcher(out);
    assertThat(covariance.find()).as(out).isTrue();
    assertThat(Double.parseDouble(covariance.group(1))).isCloseTo(9, within(1e-6));
    assertThat(out).contains("\"latents\" : [ \"x\" ]", "\"latent_variances\"");
  }
}
