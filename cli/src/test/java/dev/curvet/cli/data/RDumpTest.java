package dev.curvet.cli.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.curvet.model.Data;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RDumpTest {
  @TempDir Path folder;

  private Data read(String text) throws IOException {
    return DataFiles.read(Files.writeString(folder.resolve("data.txt"), text));
  }

  @Test
  void readsWhatDumpWrites() throws IOException {
    Data data =
        read(
            """
            # by hand
            J <-
            8L
            "y" <- c(2.5e-1, - 3, NA_real_,
            -Inf, TRUE); down <- 3:-1
            `my.names` <- c(a = 1, "b c" = .5)
            none <- integer(0)
            g <- c("b, \\"x\\"", 'a')
            X <- structure(1:6, dim = 2:3, dimnames = list(NULL, c("a", "b", "c")))
            A <- structure(c(1, 2, 3, 4, 5, 6, 7, 8), .Dim = c(2L, 2L, 2L))
            """);
    assertThat(data.count("J")).isEqualTo(8);
    assertThat(data.vectorWithMissing("y"))
        .containsExactly(0.25, -3, Double.NaN, Double.NEGATIVE_INFINITY, 1);
    assertThat(data.vector("down")).containsExactly(3, 2, 1, 0, -1);
    assertThat(data.vector("my.names")).containsExactly(1, 0.5);
    assertThat(data.vector("none")).isEmpty();
    assertThat(data.factor("g").levels()).containsExactly("a", "b, \"x\"");
    assertThat(data.matrix("X")).isDeepEqualTo(new double[][] {{1, 3, 5}, {2, 4, 6}});
    assertThat(data.array("A", 2, 2, 2)).containsExactly(1, 5, 3, 7, 2, 6, 4, 8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x <- c(1, 2|not the end of the file",
        "x <- rnorm(5)|is R code",
        "x <- 2 * 3|needs \"<-\" here",
        "x <- 1; x <- 2|given twice",
        "x <- list(a = 1)|a list is not",
        "x <- structure(1:5, dim = 2:3)|do not fit its 5 values",
        "x <- 1:2000000000|out of range"
      })
  void aRefusalNamesItsCause(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(text).matrix("x"))
        .withMessageContaining("line 1")
        .withMessageContaining(message);
  }
}
