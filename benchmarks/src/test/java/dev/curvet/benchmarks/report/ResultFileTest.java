package dev.curvet.benchmarks.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResultFileTest {
  @TempDir Path folder;

  @Test
  void appendedResultsComeBackExactly() throws IOException {
    var file = new ResultFile(folder.resolve("new/results.jsonl"));
    assertThat(file.read()).isEmpty();
    file.append(new Result().put("row", "θ \"a\"\n").put("ess", 0.1 + 0.2));
    file.append(new Result().put("ess", Double.NaN).put("seed", 3));
    List<Result> results = file.read();
    assertThat(results.getFirst().text("row")).isEqualTo("θ \"a\"\n");
    assertThat(results.getFirst().number("ess")).isEqualTo(0.1 + 0.2);
    assertThat(results.getLast().toJson()).isEqualTo("{\"ess\":null,\"seed\":3}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\"a\":1", "[1]", "{\"a\":[1]}", "{\"a\":true}", "{} {}", "text"})
  void aDamagedLineIsNamed(String line) throws IOException {
    var file = new ResultFile(Files.writeString(folder.resolve("r"), "{}\n" + line));
    assertThatIllegalArgumentException().isThrownBy(file::read).withMessageContaining("line 2");
  }
}
