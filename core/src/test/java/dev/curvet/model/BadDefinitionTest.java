package dev.curvet.model;

import static dev.curvet.model.Constraints.between;
import static dev.curvet.model.Constraints.positive;
import static dev.curvet.model.Constraints.simplex;
import static dev.curvet.model.Constraints.sumToZero;
import static dev.curvet.model.Distributions.bernoulli;
import static dev.curvet.model.Distributions.bernoulliLogit;
import static dev.curvet.model.Distributions.binomialLogit;
import static dev.curvet.model.Distributions.categorical;
import static dev.curvet.model.Distributions.gammaRate;
import static dev.curvet.model.Distributions.negativeBinomialLog;
import static dev.curvet.model.Distributions.normal;
import static dev.curvet.model.Distributions.poisson;
import static dev.curvet.model.Distributions.poissonLog;
import static dev.curvet.model.Fields.ar1;
import static dev.curvet.model.Fields.gaussianField;
import static dev.curvet.model.Functions.dot;
import static dev.curvet.model.Functions.exp;
import static dev.curvet.model.Functions.sqrt;
import static dev.curvet.model.Multivariate.multivariateNormal;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.curvet.sparse.Pattern;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class BadDefinitionTest {
  @Test
  void anIndexOutOfRangeNamesTheVariable() {
    refuses(m -> m.latent("x", 3).get(3), "index 3 is out of range for x, of length 3");
    refuses(m -> m.latent("x", 3).slice(1, 4), "from 1 to 4 is out of range for x");
    refuses(m -> m.latent("x", 3, 2).get(0, 2), "column 2 is out of range for x (3 by 2)");
    refuses(
        m -> {
          Reals a = m.latent("a", 2);
          m.observe("y", new int[] {1, 1, 1}, i -> poissonLog(a.get(i)));
        },
        "y.3: index 2 is out of range for a");
    refuses(
        m -> m.add(2, categorical(m.parameter("p", 2, simplex()))),
        "index 2 is out of range for p");
    refuses(
        _ -> Neighbours.of(2, new int[] {0, 1}, new int[] {1, 2}), "edge 2 joins indices 1 and 2");
    refuses(_ -> Neighbours.of(2, new int[] {1}, new int[] {1}), "edge 1 joins an area to itself");
  }

  @Test
  void aBadCountNamesTheObservation() {
    observing(-1, a -> poissonLog(a), "y.2: the value of poissonLog is -1");
    observing(2.5, a -> negativeBinomialLog(a, 1), "y.2: the value of negativeBinomialLog is 2.5");
    observing(4, a -> binomialLogit(3, a), "y.2: 4 is impossible under binomialLogit");
    observing(2, a -> bernoulliLogit(a), "y.2: 2 is impossible");
    refuses(m -> m.add(m.latent("k"), poisson(1)), "must be data, not k");
    refuses(m -> m.latent("x", -1), "x cannot have size -1");
  }

  @Test
  void anImpossibleOrMissingObservationIsNamed() {
    observing(-2, a -> gammaRate(1, exp(a)), "y.2: -2 is impossible under gammaRate");
    observing(Double.NaN, a -> normal(a, 1), "y.2: the value for normal is NaN");
    observing(Double.POSITIVE_INFINITY, a -> normal(a, 1), "y.2: the value for normal is Infinity");
  }

  @Test
  void aPredictorThatIsNotANumberNamesItsCoefficient() {
    double[][] x = {{1, 2}, {3, Double.NaN}};
    refuses(
        m -> {
          Reals b = m.parameter("b", 2);
          m.observe("y", new double[2], i -> normal(dot(x[i], b), 1));
        },
        "y.2: predictor 2, which multiplies b.2, is NaN");
    refuses(m -> m.parameter("b", 2).get(1).times(Double.NaN), "NaN multiplies b.2");
    refuses(m -> exp(m.parameter("b")).times(Math.log(0)), "an expression in b, -Infinity");
    refuses(m -> dot(new double[3], m.parameter("b", 2)), "3 values with b, of length 2");
  }

  @Test
  void namesMustBeNewAndFitACsvHeader() {
    refuses(m -> m.derived("x", m.latent("x")), "the name x is declared twice");
    for (String name : List.of("", "a.1", "a,b", "lp__", "1a")) {
      refuses(m -> m.latent(name), "cannot be a name");
    }
  }

  @Test
  void aValueFromAnotherModelIsNamed() {
    List<Real> leaked = new ArrayList<>();
    Model.define(
        m -> {
          Reals old = m.latent("old", 2);
          leaked.add(old.get(1));
          m.add(old, normal(0, 1));
        });
    refuses(m -> m.add(leaked.getFirst(), normal(0, 1)), "old.2 belongs to another model");
    refuses(m -> leaked.getFirst().plus(m.latent("x")), "old.2 belongs to another model");
    refuses(m -> m.derived("d", leaked.getFirst()), "old.2 belongs to another model");
    refuses(
        outer -> {
          Real a = outer.latent("a");
          Model.define(inner -> inner.addLogDensity(a));
        },
        "a belongs to another model");
  }

  @Test
  void aVariableThatNoTermMentionsIsNamed() {
    refuses(m -> m.add(m.latent("x", 2).get(0), normal(0, 1)), "no term of the model mentions x.2");
    refuses(
        m -> {
          m.add(m.latent("x"), normal(0, 1));
          m.derived("d", exp(m.parameter("sigma", positive())));
        },
        "mentions sigma");
    refuses(_ -> {}, "no variable");
  }

  @Test
  void constantsOutOfRangeAreRefused() {
    refuses(_ -> normal(0, -1), "the sd of normal is -1");
    refuses(_ -> bernoulli(1.5), "the probability of bernoulli is 1.5");
    refuses(_ -> categorical(Reals.of(0.5, 0.6)), "sum to 1.1");
    refuses(_ -> sqrt(-1), "sqrt(-1) is not a number");
    refuses(_ -> ar1(0, 1, 1), "not stationary");
    refuses(m -> m.parameter("p", between(1, 1)), "p cannot lie between 1 and 1");
    refuses(m -> m.parameter("p", simplex()), "p is a scalar");
    refuses(
        m -> m.latent("x", 3, sumToZero(Neighbours.of(2, new int[0], new int[0]))),
        "x cannot have length 3");
    refuses(
        _ -> multivariateNormal(Reals.of(0, 0), RealMatrix.of(new double[][] {{1, 2}, {2, 1}})),
        "not positive definite at row 2");
    refuses(
        _ -> multivariateNormal(Reals.of(0, 0), RealMatrix.of(new double[][] {{1, 0.5}, {0, 1}})),
        "not symmetric");
    refuses(
        _ -> gaussianField(Pattern.of(1, new int[1], new int[1]), new double[] {-1}, 1),
        "not positive definite");
    refuses(m -> m.latent("x").doubleValue(), "x has no value");
    refuses(
        m -> {
          m.add(m.parameter("s", positive()), normal(0, 1));
          m.start("s", -1);
        },
        "the start value of s is -1");
  }

  @Test
  void aFinishedBuilderCannotBeChanged() {
    List<ModelBuilder> leaked = new ArrayList<>();
    Model.define(
        m -> {
          leaked.add(m);
          m.add(m.latent("x"), normal(0, 1));
        });
    assertThatIllegalStateException().isThrownBy(() -> leaked.getFirst().latent("late"));
  }

  private static void observing(
      double second, Function<Real, Distribution> distribution, String message) {
    refuses(
        m -> {
          Real a = m.parameter("a");
          m.observe("y", new double[] {1, second}, _ -> distribution.apply(a));
        },
        message);
  }

  private static void refuses(Consumer<ModelBuilder> definition, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Model.define(definition))
        .withMessageContaining(message);
  }
}
