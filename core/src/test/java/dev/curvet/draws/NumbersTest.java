package dev.curvet.draws;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.draws.internal.Decimal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fast writer and reader of numbers, against the JDK's. */
class NumbersTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "-0.0, 0",
    "1, 1",
    "-1000, -1000",
    "0.1, 0.1",
    "0.000123, 0.000123",
    "0.0000123, 1.23e-05",
    "123456789, 123456789",
    "1e9, 1e+09",
    "999999999.6, 1e+09",
    "0.99999999996, 1",
    "-2.718281828459, -2.71828183",
    "1.5e-120, 1.5e-120",
    "NaN, NaN",
    "Infinity, inf",
    "-Infinity, -inf",
    "4.9e-324, 4.9E-324"
  })
  void numbersAreSpelledAsStanDoes(double value, String text) {
    assertThat(Decimal.format(value, 9)).isEqualTo(text);
  }

  @Test
  void writingRoundsAsExactArithmeticDoes() {
    for (int i = 0; i < 20_000; i++) {
      double value = anyNumber();
      int digits = 6 + i % 5;
      assertThat(new BigDecimal(Decimal.format(value, digits)))
          .isEqualByComparingTo(new BigDecimal(value).round(new MathContext(digits)));
    }
  }

  @Test
  void readingGivesTheJdksValueAndFullPrecisionRoundTrips() throws CsvNumbers.NotANumber {
    for (int i = 0; i < 20_000; i++) {
      double value = anyNumber();
      int digits = 6 + i % 10;
      String text = Decimal.format(value, digits);
      assertThat(read(text)).isEqualTo(Double.parseDouble(text));
      assertThat(Math.abs(read(text) / value - 1)).isLessThan(Math.pow(10, 1 - digits));
      assertThat(read(Decimal.format(value, 17))).isEqualTo(value);
    }
  }

  private double anyNumber() {
    int exponent = random.nextBoolean() ? random.nextInt(-6, 11) : random.nextInt(-305, 300);
    double value = random.nextGaussian() * Math.pow(10, exponent);
    return Math.abs(value) > 1e-300 && Math.abs(value) < 1e300 ? value : 0.75;
  }

  private static double read(String text) throws CsvNumbers.NotANumber {
    double[] value = new double[1];
    CsvNumbers.read(text.getBytes(US_ASCII), 0, text.length(), 0, new int[] {0}, value);
    return value[0];
  }
}
