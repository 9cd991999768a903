package dev.curvet.examples;

import java.util.Locale;
import java.util.Random;

/** Prints {@code examples/data/rates.csv}: four years of daily rates from the {@link Cev} model. */
final class SimulatedRates {
  private static final int DAYS = 1000;
  private static final double ALPHA = 0.01;
  private static final double BETA = 0.15;
  private static final double SIGMA_X = 0.6;
  private static final double GAMMA = 1.2;
  private static final double SIGMA_Y = 0.003;

  private SimulatedRates() {}

  static void main() {
    System.out.print(csv());
  }

  /** Random and StrictMath are specified to the bit, so every JVM gives this text. */
  static String csv() {
    var random = new Random(1);
    var text = new StringBuilder("y\n");
    double dt = 1.0 / 252;
    double rate = 0.1;
    for (int t = 0; t < DAYS; t++) {
      text.append(String.format(Locale.ROOT, "%.5f", rate + SIGMA_Y * random.nextGaussian()))
          .append('\n');
      double volatility = SIGMA_X * Math.sqrt(dt) * StrictMath.pow(rate, GAMMA);
      rate += dt * (ALPHA - BETA * rate) + volatility * random.nextGaussian();
    }
    return text.toString();
  }
}
