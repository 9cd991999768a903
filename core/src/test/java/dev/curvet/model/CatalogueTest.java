package dev.curvet.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.curvet.model.definition.Definition;
import dev.curvet.model.families.Families;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Joint;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.symbolic.Maths;
import dev.curvet.model.symbolic.Operand;
import dev.curvet.model.symbolic.Scalar;
import dev.curvet.model.symbolic.Shape;
import dev.curvet.model.symbolic.StanFunctions;
import dev.curvet.model.symbolic.Tensor;
import dev.curvet.model.transforms.Transforms;
import dev.curvet.target.Target;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds every family and function to high-precision values, to differences, and to its draws. */
class CatalogueTest {
  private static final int DRAWS = 2000;

  /** The families' arguments that must be data, by position. */
  private static final Map<String, Integer> LEADING_DATA =
      Map.of(
          "binomial",
          1,
          "binomial_logit",
          1,
          "beta_binomial",
          1,
          "hypergeometric",
          3,
          "discrete_range",
          2,
          "categorical",
          1);

  static Stream<Exact> univariate() {
    return Exact.ordinary("univariate.csv");
  }

  static Stream<Exact> joint() {
    return Exact.ordinary("joint.csv");
  }

  @Test
  void theTablesCoverTheCatalogue() {
    assertThat(univariate().map(Exact::name)).hasSameElementsAs(Families.univariate().keySet());
    assertThat(joint().map(Exact::name)).hasSameElementsAs(Families.joint().keySet());
  }

  @ParameterizedTest
  @MethodSource("univariate")
  void densitiesAndBothTailsAreExact(Exact family) {
    for (Exact row : Exact.table("univariate.csv")) {
      if (row.name().equals(family.name())) {
        Univariate law = law(row, row.operands());
        row.assertMatches(1, law.logDensity(row.scalar(0)).value(), 1e-10);
        row.assertMatches(2, law.logCdf(row.scalar(0)).value(), 1e-10);
        row.assertMatches(3, law.logCcdf(row.scalar(0)).value(), 1e-10);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("joint")
  void jointDensitiesAreExact(Exact row) {
    Joint law = Families.joint().get(row.name()).of(row.operands());
    row.assertMatches(1, law.logDensity((Tensor) row.values().getFirst()).value(), 1e-12);
  }

  static List<Exact> functions() {
    return Exact.table("functions.csv");
  }

  @ParameterizedTest
  @MethodSource("functions")
  void functionsAreExactOnConstantsAndInAGraph(Exact row) {
    Set<String> wholeFirst = Set.of("lmgamma", "modified_bessel_first_kind");

    Scalar[] x = row.arguments().toArray(Scalar[]::new);
    var function = StanFunctions.get(row.name(), x.length);
    row.assertMatches(0, function.apply(x).value(), 1e-12);
    var definition = new Definition();
    Scalar[] traced = x.clone();
    int k = wholeFirst.contains(row.name()) ? 1 : 0;
    traced[k] = variable(definition, "u");
    int[] node = {function.apply(traced).node()};
    row.assertMatches(
        0, definition.scope().graph.evaluate(node, new double[] {x[k].value()})[0], 1e-12);
  }

  @ParameterizedTest
  @MethodSource("univariate")
  void threeOrdersOfTheDensityAndTheTailsMatchDifferences(Exact row) {
    var definition = new Definition();
    Operand[] arguments = row.operands();
    for (int k = LEADING_DATA.getOrDefault(row.name(), 0); k < arguments.length; k++) {
      arguments[k] = moved(definition, "a" + k, arguments[k]);
    }
    Univariate law = law(row, arguments);
    var moved = (Scalar) moved(definition, "x", row.scalar(0));
    Scalar x = law.isDiscrete() ? row.scalar(0) : moved;
    definition.addTerm(
        law.logDensity(x).plus(law.logCdf(x).times(0.7)).plus(law.logCcdf(x).times(0.4)));
    definition.addTerm(law.logProbability(x, x.plus(law.isDiscrete() ? 1 : 0.2)));
    Target target = definition.compile(false);
    At.assertDerivatives(target, At.random(target.dimension(), 1));
  }

  @ParameterizedTest
  @MethodSource("joint")
  void threeOrdersOfAJointDensityMatchDifferences(Exact row) {
    var definition = new Definition();
    Operand[] arguments = row.operands();
    Arrays.setAll(arguments, k -> moved(definition, "a" + k, arguments[k]));
    var x = (Tensor) row.values().getFirst();
    boolean data = row.name().contains("multinomial");
    definition.state(
        data ? x : (Tensor) moved(definition, "x", x),
        Families.joint().get(row.name()).of(arguments),
        null);
    Target target = definition.compile(false);
    At.assertDerivatives(target, At.random(target.dimension(), 1));
  }

  @ParameterizedTest
  @MethodSource("univariate")
  void drawsFollowTheCdfAndAPlantedBiasDoesNot(Exact row) {
    Univariate law = law(row, row.operands());
    var random = new SplitMix64(1);
    assertThat(fit(law, () -> law.draw(random), DRAWS)).isGreaterThan(1e-3);
    // One draw in three is the larger of two.
    assertThat(
            fit(
                law,
                () ->
                    Math.max(law.draw(random), random.nextInt(3) == 0 ? law.draw(random) : -1e300),
                DRAWS))
        .isLessThan(1e-3);
  }

  @Test
  void drawsFollowTheCdfAtExtremeArgumentsAndFarInATail() {
    var random = new SplitMix64(1);
    for (Distribution distribution :
        List.of(
            Distributions.poisson(3e6),
            Distributions.binomial(2_000_000, 0.3),
            Distributions.gammaRate(0.02, 1),
            Distributions.vonMises(1, 900),
            Distributions.vonMises(1, 0.3),
            Distributions.normal(0, 1).truncated(50, Double.POSITIVE_INFINITY),
            Distributions.normal(0, 1).truncated(-0.5, 2),
            Distributions.gammaRate(2, 1).truncated(900, 901),
            Distributions.studentT(3, 0, 1).truncated(Double.NEGATIVE_INFINITY, -1e4),
            Distributions.poisson(20).truncated(60, 70),
            Distributions.mixture(0.3, Distributions.poisson(0), Distributions.poisson(4)),
            Distributions.mixture(0.3, Distributions.normal(0, 1), Distributions.normal(3, 2))
                .truncated(20, 30))) {
      Univariate law = distribution.law;
      assertThat(fit(law, () -> law.draw(random), 400)).as("%s", law).isGreaterThan(1e-3);
    }
  }

  /** Under its own draws, the slope of a log density in any argument has mean zero. */
  @ParameterizedTest
  @MethodSource("joint")
  void jointDrawsHaveAScoreOfMeanZero(Exact row) {
    Family<Joint> family = Families.joint().get(row.name());
    Joint law = family.of(row.operands());
    var x = (Tensor) row.values().getFirst();
    for (int k = 0; k < row.arguments().size() && law.hasDraws(); k++) {
      Operand[] near = row.operands();
      near[k] = tilted(row, k, 1e-6);
      Operand[] biased = row.operands();
      biased[k] = tilted(row, k, 0.5);
      assertThat(score(law, family.of(near), law, x)).isLessThan(4);
      assertThat(score(law, family.of(near), family.of(biased), x)).isGreaterThan(4);
    }
    assertThat(law.hasDraws()).isEqualTo(!row.name().equals("lkj_cov"));
  }

  private static Univariate law(Exact row, Operand[] arguments) {
    return Families.univariate().get(row.name()).of(arguments);
  }

  private static Scalar variable(Definition definition, String name) {
    return definition.declare(Shape.of(name), Transforms.none(Shape.of(name)), false)[0];
  }

  /** Returns an operand times a variable factor near 1, with its zeros kept. */
  private static Operand moved(Definition definition, String name, Operand operand) {
    Scalar factor = variable(definition, name).times(0.1).plus(1);
    return operand instanceof Tensor tensor
        ? tensor.map(s -> s.is(0) ? s : s.times(factor))
        : ((Scalar) operand).times(factor);
  }

  /** Moves an argument, and keeps a matrix positive definite and shares summing to 1. */
  private static Operand tilted(Exact row, int k, double step) {
    if (!(row.arguments().get(k) instanceof Tensor a)) {
      return ((Scalar) row.arguments().get(k)).times(1 + step);
    }
    if (a.shape().rank() == 2) {
      return Tensor.matrix(
          3, 3, (i, j) -> a.get(i, j).times(i.equals(j) ? 1 + step * i : 1 - step));
    }
    Tensor tilted = Tensor.vector(a.size(), i -> a.get(i).times(1 + step * (1 + i)));
    return row.name().equals("multinomial") ? tilted.map(p -> p.div(Maths.sum(tilted))) : tilted;
  }

  /** Returns how many standard errors the mean change in log density lies from zero. */
  private static double score(Joint law, Joint near, Joint source, Tensor like) {
    var random = new SplitMix64(1);
    double sum = 0;
    double squares = 0;
    for (int n = 0; n < DRAWS / 2; n++) {
      var x =
          new Tensor(
              like.shape(),
              Arrays.stream(source.draw(random, law.extentOf(like)))
                  .mapToObj(Scalar::of)
                  .toArray(Scalar[]::new));
      double change = near.logDensity(x).value() - law.logDensity(x).value();
      sum += change;
      squares += change * change;
    }
    return Math.abs(sum) / Math.sqrt(squares);
  }

  /**
   * Returns Kolmogorov's p-value for the draws' places in the cdf, spread over each of its steps.
   */
  private static double fit(Univariate law, DoubleSupplier draws, int count) {
    var random = new SplitMix64(2);
    double[] places = new double[count];
    Arrays.setAll(
        places,
        _ -> {
          Scalar x = Scalar.of(draws.getAsDouble());
          double step = law.isDiscrete() ? Math.exp(law.logDensity(x).value()) : 0;
          return Math.exp(law.logCdf(x).value()) - step * random.nextDouble();
        });
    Arrays.sort(places);
    double gap =
        IntStream.range(0, count)
            .mapToDouble(i -> Math.abs(places[i] - (i + 0.5) / count))
            .max()
            .orElseThrow();
    return 2 * Math.exp(-2 * count * gap * gap);
  }
}
