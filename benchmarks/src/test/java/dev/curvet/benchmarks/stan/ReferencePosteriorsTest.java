package dev.curvet.benchmarks.stan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.benchmarks.report.Result;
import dev.curvet.examples.Examples;
import dev.curvet.sampling.Fit;
import dev.curvet.sampling.Method;
import dev.curvet.sampling.Sampler;
import dev.curvet.target.Target;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** Untuned runs on public data, against posteriordb's references and against each other. */
@EnabledIfSystemProperty(named = "curvet.data", matches = ".+")
class ReferencePosteriorsTest {
  private final DataFolder data = CommandLine.populateCommand(new DataFolder());

  private static Case row(String name) {
    return Case.select(List.of(name)).getFirst();
  }

  private Target model(String name) {
    return Examples.model(row(name).model(), row(name).data(data));
  }

  private Sampler sampler(String name, Method method) {
    return Sampler.of(model(name)).method(method).seed(1).logWarnings(false);
  }

  private static double worst(Fit fit, List<Reference> references) {
    Result errors = AccuracyCheck.errors(fit, references);
    return Math.max(
        errors.number("mean_z"), Math.max(errors.number("q5_z"), errors.number("q95_z")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "eight-schools",
        "kidiq",
        "blr",
        "ark",
        "garch",
        "gp-regr",
        "gauss-mix",
        "diamonds"
      })
  void theDefaultMatchesTheReferenceAndNotAShiftedOne(String name) throws IOException {
    Fit fit = sampler(name, Method.AUTO).run();
    List<Reference> references = Reference.read(row(name).reference(data));
    assertThat(worst(fit, references)).isLessThan(4);
    assertThat(fit.summary().rows()).allMatch(row -> row.rhat() < 1.01);
    assertThat(fit.summary().divergences()).isZero();
    Reference r = references.getFirst();
    var shifted = new Reference(r.name(), r.mean() + r.sd() / 5, r.sd(), r.mcse(), r.q5(), r.q95());
    assertThat(worst(fit, List.of(shifted))).isGreaterThan(4);
  }

  @Test
  void onTheCentredSchoolsNutsWarnsAndMcrmhmcIsRight() throws IOException {
    assertThat(sampler("eight-schools", Method.NUTS).run().warnings()).isNotEmpty();
    List<Reference> references = Reference.read(row("eight-schools").reference(data));
    assertThat(worst(sampler("eight-schools", Method.MCRMHMC).run(), references)).isLessThan(4);
  }

  @ParameterizedTest
  @CsvSource({"sv,500", "cev,300"})
  @EnabledIfSystemProperty(named = "curvet.slow", matches = "true")
  void mcrmhmcAgreesWithTransport(String name, int draws) {
    Fit fit = sampler(name, Method.MCRMHMC).chains(2).warmup(150).draws(draws).run();
    assertThat(worst(fit, Truths.of(name, model(name)))).isLessThan(4);
  }
}
