package dev.curvet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FactorCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  @TempDir Path folder;

  /** Factors the 2 × 2 matrix with this lower triangle. */
  private int factor(String triangle, String flags) throws IOException {
    Path file = folder.resolve("a.mtx");
    Files.writeString(
        file, "%%MatrixMarket matrix array real symmetric\n2 2\n" + triangle.replace(' ', '\n'));
    var command = Main.commandLine().setOut(new PrintWriter(out)).setErr(new PrintWriter(err));
    return Main.run(command, ("factor\t" + file + "\t" + flags.replace(' ', '\t')).split("\t", 0));
  }

  private double logDeterminant() {
    return Double.parseDouble(out.toString().replaceAll("(?s).*\"log_det\" : ([^,]+),.*", "$1"));
  }

  @Test
  void reportsTheFactorAsJson() throws IOException {
    assertThat(factor("4 1 5", "--backend java --ordering amd")).isZero();
    assertThat(out.toString())
        .startsWith("{")
        .contains("\"n\" : 2", "\"nnz_l\" : 3", "\"backend\" : \"java\"", "\"ordering\" : \"amd\"");
    assertThat(logDeterminant()).isCloseTo(Math.log(19), within(1e-14));
  }

  @Test
  void aZeroPivotThatIsNotTrustedBecomesU() throws IOException {
    assertThat(factor("4 2 1", "--trusted 1 --u 3")).isZero();
    assertThat(logDeterminant()).isCloseTo(Math.log(12), within(1e-14));
  }

  @Test
  void aShiftThatSwampsTheMatrixGetsAWarning() throws IOException {
    assertThat(factor("0 1 0", "--trusted 0 --u 1e-20")).isZero();
    assertThat(err.toString()).contains("swamps the matrix; raise --u");
  }

  @ParameterizedTest
  @CsvSource({
    "1 2 1, --trusted all, the pivot of row 2 is -3.0",
    "0 1e200 0, --trusted 0, overflowed at the pivot of row 2; raise --u",
    "4 x 5, --u 1, a.mtx: line 4",
    "4 1 5, --trusted 3, from 0 to 2",
    "4 1 5, --u 0, --u must be positive",
    "4 1 5, --ordering best, --ordering must be one of",
    "4 1 5, --ordering nested --backend java, needs the native back end"
  })
  void badInputExitsWithTwoAndNamesTheCause(String triangle, String flags, String message)
      throws IOException {
    assertThat(factor(triangle, flags)).isEqualTo(2);
    assertThat(err.toString()).contains(message);
    assertThat(out.toString()).isEmpty();
  }
}
