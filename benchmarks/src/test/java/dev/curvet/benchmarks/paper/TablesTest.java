package dev.curvet.benchmarks.paper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.benchmarks.report.Result;
import java.util.List;
import org.junit.jupiter.api.Test;

class TablesTest {
  /** The paper has 603 / 813 for x and 891 / 981 for θ in this row. */
  private static Result replica(int replica, double essX, double essTheta, double p) {
    return new Result()
        .put("row", "twisted-10-mcrmhmc")
        .put("size", "full")
        .put("replica", replica)
        .put("cpu_seconds", 2)
        .put("ess_x", essX)
        .put("ess_theta", essTheta)
        .put("ks_theta", p)
        .put("ks_thinned_theta", p);
  }

  @Test
  void figuresWithinTheSpreadAgree() {
    String text =
        Tables.of(List.of(replica(1, 700, 900, 0.5), replica(2, 800, 1000, 0.2)), Size.FULL);
    assertThat(text).contains("700 / 750", "603 / 813", "350 / 375", "None in the rows");
  }

  @Test
  void eachDisagreementIsStated() {
    String text = Tables.of(List.of(replica(1, 100, 990, 0), replica(2, 200, 970, 0)), Size.FULL);
    assertThat(text)
        .contains("twisted-10-mcrmhmc: the smallest ESS of x is lower: 150 (100 to 200)")
        .contains("the KS test rejects theta in 2 of 2 replicas")
        .doesNotContain("the ESS of theta is");
  }

  @Test
  void resultsOfAnotherSizeAreLeftOut() {
    assertThat(Tables.of(List.of(replica(1, 700, 900, 0.5)), Size.QUICK))
        .contains("Not run: twisted-10-mcrmhmc");
  }
}
