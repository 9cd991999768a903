package dev.curvet.cli;

import static dev.curvet.cli.Invocation.curvet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.draws.Draws;
import dev.curvet.draws.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFileTest {
  private static final String SOURCE =
      """
      import static dev.curvet.model.Distributions.normal;
      import dev.curvet.model.*;

      public class Shifted {
        public static Model model(Data data) {
          double centre = data.number("centre");
          return Model.define(m -> m.add(m.parameter("mu"), normal(centre, 1)));
        }
      }
      """;

  @TempDir Path folder;

  private Invocation sample(String source) throws IOException {
    Path file = Files.writeString(folder.resolve("My model.java"), source);
    return curvet(
        "sample ? --set centre=40 --chains 1 --draws 200 --seed 1 --output ?", file, run());
  }

  private Path run() {
    return folder.resolve("run");
  }

  @Test
  void aUsersFileIsSampledAndMayNotChangeBeforeAResume() throws IOException {
    sample(SOURCE).succeeds();
    assertThat(Summary.of(Draws.read(run())).get("mu").mean()).isBetween(39.5, 40.5);
    curvet("resume ? --draws 210", run()).succeeds();
    Files.writeString(folder.resolve("My model.java"), SOURCE.replace(", 1)", ", 2)"));
    curvet("resume ? --draws 220", run()).isRefusedWith("My model.java has changed");
  }

  @Test
  void aCompileErrorIsShownWithItsLine() throws IOException {
    sample(SOURCE.replace("data.number", "data.numbr"))
        .isRefusedWith("My model.java:6: error: cannot find symbol", "data.numbr", "  ^");
  }

  @Test
  void anExceptionInTheDefinitionIsShownWithItsLine() throws IOException {
    sample(SOURCE.replace("normal(centre", "normal((new double[0])[3]"))
        .isRefusedWith("My model.java:7: ", "Index 3 out of bounds");
  }

  @Test
  void aFileWithNoModelMethodIsToldWhatToDeclare() throws IOException {
    sample("class Empty {}").isRefusedWith("public static Model model(Data data)");
  }
}
