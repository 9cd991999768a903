package dev.curvet.cli;

import static dev.curvet.cli.Invocation.curvet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.draws.Draws;
import dev.curvet.draws.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LevelsTest {
  /** In their sorted order. The homes of level k have a log radon of about 2k. */
  private static final List<String> LEVELS =
      List.of("<b>x", "=1+1", "@home", "a,=cmd|\"b\"/;-c", "Elapsed Time", "Zürich");

  @TempDir Path folder;

  @Test
  void eachEffectHasItsLevelWhichStaysTextEverywhere() throws IOException {
    var table = new StringBuilder("county_idx,log_radon,log_uppm,floor_measure\n");
    for (int i = 29; i >= 0; i--) {
      String level = LEVELS.get(i % 6).replace("\"", "\"\"");
      table.append("\"%s\",%s,0,0\n".formatted(level, 2 * (i % 6) + (i / 6 - 2) / 8.0));
    }
    Path data = Files.writeString(folder.resolve("homes.csv"), table);
    Path run = folder.resolve("run");

    String out =
        curvet("sample radon --data ? --output ? --seed 1 --chains 1 --draws 200", data, run)
            .succeeds()
            .out();

    Summary summary = Summary.of(Draws.read(run).select(List.of("alpha")));
    for (int k = 0; k < LEVELS.size(); k++) {
      Summary.Row effect = summary.get("alpha." + (k + 1));
      assertThat(effect.label()).isEqualTo(LEVELS.get(k));
      assertThat(effect.mean()).isBetween(2 * k - 0.2, 2 * k + 0.2);
      assertThat(out).contains(effect.name() + " " + LEVELS.get(k));
    }
    assertThat(Files.readString(run.resolve("report.html")))
        .contains("<code>alpha.1</code> &lt;b&gt;x")
        .doesNotContain("<b>x");
    assertThat(Files.readString(run.resolve("summary.csv")))
        .contains(",rhat,label\n", ",'=1+1\n", ",'@home\n", ",\"a,=cmd|\"\"b\"\"/;-c\"\n");
    assertThat(Files.readString(run.resolve("chain-1.csv")))
        .doesNotContain("=1+1", "@home", "=cmd", ";-c")
        .containsOnlyOnce("Elapsed Time");
  }
}
