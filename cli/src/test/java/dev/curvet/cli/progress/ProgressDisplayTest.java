package dev.curvet.cli.progress;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
  private final StringWriter shown = new StringWriter();

  private static ChainStatus sampling(int chain, int done, double time) {
    return new ChainStatus(chain, "sampling", true, done, 1000, 3, time, 0, 0);
  }

  @Test
  void plainLinesAreFewAndTimeLeftCountsFromTheResume() {
    var display = new ProgressDisplay(new PrintWriter(shown), "Heading", 1, 0);
    display.show(sampling(1, 500, 0));
    display.show(sampling(1, 505, 5));
    display.show(sampling(1, 510, 10));
    display.show(sampling(1, 1000, 11));
    assertThat(shown.toString().lines())
        .containsExactly(
            "Heading",
            "chain 1: sampling 500/1000, 3 divergent",
            "chain 1: sampling 510/1000, 8m 10s left, 3 divergent",
            "chain 1: done 1000/1000, 3 divergent");
  }

  @Test
  void barsAreRedrawnInPlaceAndFitTheTerminal() {
    var display = new ProgressDisplay(new PrintWriter(shown), "Heading", 3, 50);
    display.show(sampling(1, 500, 0));
    display.show(sampling(2, 100, 1));
    String[] frames = shown.toString().split("\r(?!\n)", -1);
    assertThat(frames[2]).startsWith("\u001B[2A");
    assertThat(frames[2].replaceAll("\u001B\\[\\d*[AJK]", "").lines())
        .hasSize(3)
        .allMatch(line -> line.length() < 50)
        .endsWith("0 of 3 chains done, 1 waiting");
  }
}
