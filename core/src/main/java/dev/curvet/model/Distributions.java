package dev.curvet.model;

import dev.curvet.model.families.BernoulliLogit;
import dev.curvet.model.families.Beta;
import dev.curvet.model.families.Binomial;
import dev.curvet.model.families.BinomialLogit;
import dev.curvet.model.families.Categorical;
import dev.curvet.model.families.Exponential;
import dev.curvet.model.families.Gamma;
import dev.curvet.model.families.InverseGamma;
import dev.curvet.model.families.LogNormal;
import dev.curvet.model.families.Logistic;
import dev.curvet.model.families.NegativeBinomial;
import dev.curvet.model.families.Normal;
import dev.curvet.model.families.Poisson;
import dev.curvet.model.families.StudentT;
import dev.curvet.model.families.Uniform;
import dev.curvet.model.families.Weibull;
import dev.curvet.model.laws.Family;
import dev.curvet.model.laws.Mixture;
import dev.curvet.model.laws.Univariate;
import dev.curvet.model.symbolic.Operand;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * Distributions of one number, with their constants, for static import.
 *
 * <p>Each argument is a literal or a {@link Real}. A constant out of range is an {@link
 * IllegalArgumentException}; where an expression leaves its range, the density is zero. A prior on
 * a constrained variable is cut off at the constraint, and not normalised again.
 */
public final class Distributions {

  private Distributions() {}

  /** The normal distribution, with standard deviation {@code sd}. */
  public static Distribution normal(Number mean, Number sd) {
    return of(Normal.FAMILY, "normal", mean, sd);
  }

  /** Student's t distribution, with {@code df} degrees of freedom. */
  public static Distribution studentT(Number df, Number location, Number scale) {
    return of(StudentT.FAMILY, "studentT", df, location, scale);
  }

  /** The Cauchy distribution. */
  public static Distribution cauchy(Number location, Number scale) {
    return of(StudentT.CAUCHY, "cauchy", location, scale);
  }

  /** The logistic distribution. */
  public static Distribution logistic(Number location, Number scale) {
    return of(Logistic.FAMILY, "logistic", location, scale);
  }

  /** The distribution whose logarithm is normal, with this mean and standard deviation. */
  public static Distribution logNormal(Number mean, Number sd) {
    return of(LogNormal.FAMILY, "logNormal", mean, sd);
  }

  /** The gamma distribution with mean shape / rate. */
  public static Distribution gammaRate(Number shape, Number rate) {
    return of(Gamma.RATE, "gammaRate", shape, rate);
  }

  /** The gamma distribution with mean shape × scale. */
  public static Distribution gammaScale(Number shape, Number scale) {
    return of(Gamma.SCALE, "gammaScale", shape, scale);
  }

  /** The distribution of 1 / x for x ~ {@code gammaRate(shape, scale)}. */
  public static Distribution inverseGammaScale(Number shape, Number scale) {
    return of(InverseGamma.FAMILY, "inverseGammaScale", shape, scale);
  }

  /** The exponential distribution with mean 1 / rate. */
  public static Distribution exponentialRate(Number rate) {
    return of(Exponential.RATE, "exponentialRate", rate);
  }

  /** The exponential distribution with mean {@code scale}. */
  public static Distribution exponentialScale(Number scale) {
    return of(Exponential.SCALE, "exponentialScale", scale);
  }

  /** The Weibull distribution, whose survival function is exp(−(x / scale)^shape). */
  public static Distribution weibullScale(Number shape, Number scale) {
    return of(Weibull.FAMILY, "weibullScale", shape, scale);
  }

  /** The beta distribution with mean a / (a + b). */
  public static Distribution beta(Number a, Number b) {
    return of(Beta.FAMILY, "beta", a, b);
  }

  /** The uniform distribution. Give a variable the same bounds with {@link Constraints#between}. */
  public static Distribution uniform(Number lower, Number upper) {
    return of(Uniform.FAMILY, "uniform", lower, upper);
  }

  /** The distribution that is 1 with this probability, and otherwise 0. */
  public static Distribution bernoulli(Number probability) {
    return of(Binomial.BERNOULLI, "bernoulli", probability);
  }

  /** {@link #bernoulli} with probability invLogit(logOdds). */
  public static Distribution bernoulliLogit(Number logOdds) {
    return of(BernoulliLogit.FAMILY, "bernoulliLogit", logOdds);
  }

  /** The number of successes in a known number of trials. */
  public static Distribution binomial(Number trials, Number probability) {
    return of(Binomial.FAMILY, "binomial", trials, probability);
  }

  /** {@link #binomial} with probability invLogit(logOdds). */
  public static Distribution binomialLogit(Number trials, Number logOdds) {
    return of(BinomialLogit.FAMILY, "binomialLogit", trials, logOdds);
  }

  /** The Poisson distribution. */
  public static Distribution poisson(Number mean) {
    return of(Poisson.FAMILY, "poisson", mean);
  }

  /** {@link #poisson} with mean exp(logMean). */
  public static Distribution poissonLog(Number logMean) {
    return of(Poisson.LOG, "poissonLog", logMean);
  }

  /** The negative binomial distribution with variance mean + mean² / size. */
  public static Distribution negativeBinomial(Number mean, Number size) {
    return of(NegativeBinomial.MEAN, "negativeBinomial", mean, size);
  }

  /** {@link #negativeBinomial} with mean exp(logMean). */
  public static Distribution negativeBinomialLog(Number logMean, Number size) {
    return of(NegativeBinomial.LOG, "negativeBinomialLog", logMean, size);
  }

  /** The distribution of an index, counted from 0, into probabilities that sum to 1. */
  public static Distribution categorical(Reals probabilities) {
    return new Distribution(Categorical.from(0).of(probabilities.tensor()));
  }

  /** {@link #categorical} from the logs of probabilities that sum to 1. */
  public static Distribution categoricalLog(Reals logProbabilities) {
    return new Distribution(Categorical.logFrom(0).of(logProbabilities.tensor()));
  }

  /** {@link #categorical} with probabilities proportional to exp(logits). */
  public static Distribution categoricalLogit(Reals logits) {
    return new Distribution(Categorical.logitFrom(0).as("categoricalLogit").of(logits.tensor()));
  }

  /** The mixture that follows {@code first} with probability {@code weight}. */
  public static Distribution mixture(Number weight, Distribution first, Distribution second) {
    return new Distribution(Mixture.OF_TWO.of(Real.unwrap(weight), first.law, second.law));
  }

  /** The mixture that follows {@code component.apply(k)} with probability {@code weights[k]}. */
  public static Distribution mixture(Reals weights, IntFunction<Distribution> component) {
    var operands = new Operand[1 + weights.length()];
    Arrays.setAll(operands, k -> k == 0 ? weights.tensor() : component.apply(k - 1).law);
    return new Distribution(Mixture.OF_MANY.of(operands));
  }

  private static Distribution of(Family<Univariate> family, String name, Number... arguments) {
    var operands = new Operand[arguments.length];
    Arrays.setAll(operands, k -> Real.unwrap(arguments[k]));
    return new Distribution(family.as(name).of(operands));
  }
}
