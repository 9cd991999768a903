package dev.curvet.sparse;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

class MatrixMarketTest {
  private static final String BANNER = "%%MatrixMarket matrix ";
  private static final double[][] MATRIX = {{4, -1}, {-1, 5}};

  /** Ways to write {@link #MATRIX}. A bar ends a line. */
  static final List<String> SPELLINGS =
      List.of(
          BANNER + "coordinate real symmetric|2 2 3|1 1 4|2 1 -1|2 2 5|",
          "%MatrixMarket MATRIX Coordinate Real Symmetric|% a note||2 2 3||1 1 4|2 1 -1||2 2 5||",
          BANNER + "coordinate integer symmetric|2 2 3|2 2 5|1 2 -1|1 1 +4",
          BANNER + "coordinate real general|2 2 5|1 1 4|2 1 -1|1 2 -.25|2 2 5.|1 2 -0.75",
          BANNER + "coordinate real symmetric|2 2 4|1 1 1|2 1 -1|2 2 0.5D+01|1 1 3e0",
          BANNER + "array real symmetric|2 2|4|-1|5",
          BANNER + "array real general|2 2|4|-1|-1|5",
          "\ufeff" + BANNER + "array real symmetric\r| 2\t2 \r|4\r-1 % a note\r5\r|");

  private static byte[] bytes(String text) {
    return text.replace('|', '\n').getBytes(UTF_8);
  }

  private static double[][] read(byte[] bytes) throws IOException {
    SymmetricMatrix matrix = MatrixMarket.read(new ByteArrayInputStream(bytes), 1000);
    return DenseLdl.matrix(matrix.pattern(), matrix.values());
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  @ParameterizedTest
  @FieldSource("SPELLINGS")
  void everySpellingGivesTheSameMatrix(String text) throws IOException {
    assertThat(read(bytes(text))).isDeepEqualTo(MATRIX);
    assertThat(read(gzip(bytes(text)))).isDeepEqualTo(MATRIX);
    assertThat(read(text.replace('|', '\n').getBytes(UTF_16))).isDeepEqualTo(MATRIX);
    assertThat(read(text.replace('|', '\n').getBytes(UTF_16LE))).isDeepEqualTo(MATRIX);
  }

  @Test
  void aPatternIsReadAsOnes() throws IOException {
    assertThat(read(bytes(BANNER + "coordinate pattern symmetric|2 2 2|1 1|2 1")))
        .isDeepEqualTo(new double[][] {{1, 1}, {1, 0}});
  }

  @Test
  void theDiagonalIsCountedOnce() throws IOException {
    for (String storage : List.of("symmetric", "general")) {
      assertThat(read(bytes(BANNER + "coordinate real " + storage + "|2 2 2|1 1 3|2 2 7")))
          .isDeepEqualTo(new double[][] {{3, 0}, {0, 7}});
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          coordinate complex symmetric|1 1 0;            line 1: "complex" is not supported
          coordinate real skew-symmetric|1 1 0;          line 1: "skew-symmetric" is not supported
          coordinate real general|2 3 0;                 line 2: the matrix is not square
          coordinate real general|2 2 1001;              promises 1001 entries, and the limit is 1000
          array real general|99999999999 99999999999;    promises 99999999999 rows
          coordinate real general|2 2 -1;                line 2: the number of entries must be
          coordinate real symmetric|2 2 1||3 1 1;        line 4: entry (3, 1) is out of range
          coordinate real symmetric|2 2 1|0 0 1;         indices run from 1 to 2
          coordinate real symmetric|2 2 1|1 1 NaN;       line 3: the value "NaN" is not a finite
          coordinate real symmetric|2 2 1|1 1 1e999;     line 3: the value "1e999"
          coordinate real symmetric|2 2 1|1 1 1,5;       line 3: the value "1,5"
          coordinate real symmetric|2 2 1|1 1 2f;        line 3: the value "2f"
          coordinate real symmetric|2 2 1|1 1;           line 3: expected a row, a column and a value
          coordinate real symmetric|2 2 2|1 1 1;         ends after 1 of its 2 entries
          coordinate real symmetric|2 2 1|1 1 1|2 2 1;   line 4: there are more entries
          coordinate real symmetric|2 2 2|2 1 1|1 2 1;   entry (1, 2) and its mirror image
          coordinate real general|2 2 2|2 1 1|1 2 3;     entry (2, 1) is 1.0 and entry (1, 2) is 3.0
          array real general|2 2|1|2|0|1;                must say symmetric
          coordinate real symmetric|1 1 2|1 1 1e308|1 1 1e308; not finite: entry (1, 1)
          """)
  void aBadFileIsRefusedWithThePlace(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> read(bytes(BANNER + text)))
        .withMessageContaining(message);
  }

  @Test
  void whatIsWrittenIsReadBackExactlyInAnyLocale(@TempDir Path folder) throws IOException {
    SymmetricMatrix grid = Shapes.square(4);
    SymmetricMatrix matrix =
        SymmetricMatrix.of(grid.pattern(), Numbers.normals(new Random(1), grid.values().length));
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.of("sv", "SE"));
    try {
      for (String name : List.of("a.mtx", "a.mtx.gz")) {
        MatrixMarket.write(matrix, folder.resolve(name));
        assertThat(MatrixMarket.read(folder.resolve(name)).toEjml().nz_values)
            .isEqualTo(matrix.toEjml().nz_values);
      }
    } finally {
      Locale.setDefault(before);
    }
    assertThat(Files.readAllBytes(folder.resolve("a.mtx.gz"))).startsWith(0x1f, 0x8b);
  }

  @Test
  void damagedFilesGiveAMatrixOrACleanError() throws IOException {
    var random = new Random(1);
    int accepted = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      byte[] file = bytes(SPELLINGS.get(random.nextInt(SPELLINGS.size())));
      file = trial % 10 == 0 ? gzip(file) : file;
      for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
        file = damaged(file, random);
      }
      try {
        SymmetricMatrix matrix = MatrixMarket.read(new ByteArrayInputStream(file), 1000);
        assertThat(Arrays.stream(matrix.values()).allMatch(Double::isFinite)).isTrue();
        accepted++;
      } catch (IllegalArgumentException e) {
        assertThat(e)
            .isExactlyInstanceOf(IllegalArgumentException.class)
            .hasMessageFindingMatch("^line \\d+: |entry \\(|gzip|empty");
      }
    }
    assertThat(accepted).isBetween(200, 10_000);
  }

  /** Replaces a few bytes, mostly after the banner, by a troublesome word or a random byte. */
  private static byte[] damaged(byte[] file, Random random) {
    String[] words = {
      "",
      " ",
      "|",
      "%",
      "-",
      "0",
      "9",
      ".",
      "e",
      "2147483648",
      "99999999999999999999",
      "NaN",
      "1e308"
    };
    int from = random.nextInt(random.nextBoolean() ? 0 : 2 * file.length / 3, file.length + 1);
    int to = Math.min(file.length, from + random.nextInt(random.nextInt(20) == 0 ? 100 : 3));
    var result = new ByteArrayOutputStream();
    result.write(file, 0, from);
    if (random.nextInt(4) == 0) {
      result.write(random.nextInt(256));
    } else {
      result.writeBytes(bytes(words[random.nextInt(words.length)]));
    }
    result.write(file, to, file.length - to);
    return result.toByteArray();
  }
}
