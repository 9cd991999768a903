package dev.curvet.benchmarks.paper;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.curvet.benchmarks.rivals.Ar1Model;
import dev.curvet.benchmarks.rivals.Trajectory;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** The tuning and the results that the paper prints. */
final class Paper {
  static final int REPLICAS = 10;
  static final List<Row> ROWS = read("rows.csv").stream().map(Paper::row).toList();
  static final List<Quantity> CEV = read("cev.csv").stream().map(Paper::quantity).toList();

  private Paper() {}

  enum Method {
    MCRMHMC("MCRMHMC"),
    GIBBS("Gibbs"),
    EHMC("EHMC"),
    STAN("Stan"),
    EIGEN("EigenRMHMC"),
    PG("Particle Gibbs");

    final String label;

    Method(String label) {
      this.label = label;
    }
  }

  /** An ESS, as the minimum and the mean over the paper's replicas. */
  record Ess(double min, double mean) {}

  /**
   * One sampler on one model.
   *
   * @param knobs log u for the Riemann samplers, the walk's scale for Gibbs, adapt_delta for Stan,
   *     and the number of particles, which the paper does not give, for Particle Gibbs
   * @param cost rough seconds for a replica here, which only orders the work
   * @param explores false where the paper says that the sampler failed to explore the target
   */
  record Row(
      String model,
      int dimension,
      Method method,
      int draws,
      int thin,
      int warmup,
      Trajectory trajectory,
      List<Double> knobs,
      double cost,
      boolean explores,
      double cpuSeconds,
      Ess latents,
      Ess theta) {

    boolean isCev() {
      return model.equals("cev");
    }

    Ar1Model ar1() {
      return Ar1Model.valueOf(model.toUpperCase(Locale.ROOT));
    }

    String problem() {
      return isCev() ? model : model + "-" + dimension;
    }

    String name() {
      return problem() + "-" + method.name().toLowerCase(Locale.ROOT);
    }
  }

  /** One quantity of the CEV table. The moments keep their printed precision. */
  record Quantity(Method method, String name, BigDecimal mean, BigDecimal sd, Ess ess) {}

  private static Row row(NamedCsvRecord line) {
    return new Row(
        line.getField("model"),
        (int) number(line, "d"),
        method(line),
        (int) number(line, "draws"),
        (int) number(line, "thin"),
        (int) number(line, "warmup"),
        new Trajectory(number(line, "step"), (int) number(line, "lo"), (int) number(line, "hi")),
        Arrays.stream(line.getField("knob").split(" ")).map(Double::valueOf).toList(),
        number(line, "cost"),
        Boolean.parseBoolean(line.getField("explores")),
        number(line, "cpu"),
        ess(line, "x"),
        ess(line, "theta"));
  }

  private static Quantity quantity(NamedCsvRecord line) {
    return new Quantity(
        method(line),
        line.getField("name"),
        new BigDecimal(line.getField("mean")),
        new BigDecimal(line.getField("sd")),
        ess(line, "ess"));
  }

  private static Method method(NamedCsvRecord line) {
    return Method.valueOf(line.getField("method").toUpperCase(Locale.ROOT));
  }

  private static Ess ess(NamedCsvRecord line, String prefix) {
    return new Ess(number(line, prefix + "_min"), number(line, prefix + "_mean"));
  }

  private static double number(NamedCsvRecord line, String name) {
    return Double.parseDouble(line.getField(name));
  }

  private static List<NamedCsvRecord> read(String resource) {
    try (InputStream in = Objects.requireNonNull(Paper.class.getResourceAsStream(resource));
        var reader = CsvReader.builder().ofNamedCsvRecord(in)) {
      return reader.stream().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
