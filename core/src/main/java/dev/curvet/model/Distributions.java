package dev.curvet.model;

import dev.curvet.model.families.BernoulliLogit;
import dev.curvet.model.families.Beta;
import dev.curvet.model.families.BetaBinomial;
import dev.curvet.model.families.BetaNegativeBinomial;
import dev.curvet.model.families.Binomial;
import dev.curvet.model.families.BinomialLogit;
import dev.curvet.model.families.Categorical;
import dev.curvet.model.families.DiscreteRange;
import dev.curvet.model.families.DoubleExponential;
import dev.curvet.model.families.ExpModNormal;
import dev.curvet.model.families.Exponential;
import dev.curvet.model.families.Frechet;
import dev.curvet.model.families.Gamma;
import dev.curvet.model.families.Gumbel;
import dev.curvet.model.families.Hypergeometric;
import dev.curvet.model.families.InverseGamma;
import dev.curvet.model.families.LogLogistic;
import dev.curvet.model.families.LogNormal;
import dev.curvet.model.families.Logistic;
import dev.curvet.model.families.NegativeBinomial;
import dev.curvet.model.families.Normal;
import dev.curvet.model.families.Ordinal;
import dev.curvet.model.families.Pareto;
import dev.curvet.model.families.Poisson;
import dev.curvet.model.families.Rayleigh;
import dev.curvet.model.families.SkewDoubleExponential;
import dev.curvet.model.families.SkewNormal;
import dev.curvet.model.families.StudentT;
import dev.curvet.model.families.Uniform;
import dev.curvet.model.families.VonMises;
import dev.curvet.model.families.Weibull;
import dev.curvet.model.families.YuleSimon;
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

  /** The Laplace, or double exponential, distribution. */
  public static Distribution laplace(Number location, Number scale) {
    return of(DoubleExponential.FAMILY, "laplace", location, scale);
  }

  /** The Laplace distribution, skewed so that this share of it lies below the location. */
  public static Distribution asymmetricLaplace(Number location, Number scale, Number quantile) {
    return of(SkewDoubleExponential.FAMILY, "asymmetricLaplace", location, scale, quantile);
  }

  /** Azzalini's skew normal distribution. */
  public static Distribution skewNormal(Number location, Number scale, Number shape) {
    return of(SkewNormal.FAMILY, "skewNormal", location, scale, shape);
  }

  /** The sum of a normal variate, with this mean and sd, and an exponential one. */
  public static Distribution exGaussian(Number mean, Number sd, Number rate) {
    return of(ExpModNormal.FAMILY, "exGaussian", mean, sd, rate);
  }

  /** Gumbel's distribution of maxima. */
  public static Distribution gumbel(Number location, Number scale) {
    return of(Gumbel.FAMILY, "gumbel", location, scale);
  }

  /** The von Mises distribution of an angle in radians, over any one turn. */
  public static Distribution vonMises(Number mean, Number concentration) {
    return of(VonMises.FAMILY, "vonMises", mean, concentration);
  }

  /** The chi-square distribution. */
  public static Distribution chiSquare(Number df) {
    return of(Gamma.CHI_SQUARE, "chiSquare", df);
  }

  /** The distribution of 1 / x for x ~ {@code chiSquare(df)}. */
  public static Distribution inverseChiSquare(Number df) {
    return of(InverseGamma.CHI_SQUARE, "inverseChiSquare", df);
  }

  /** The distribution of df × scale² / x for x ~ {@code chiSquare(df)}. */
  public static Distribution scaledInverseChiSquare(Number df, Number scale) {
    return of(InverseGamma.SCALED_CHI_SQUARE, "scaledInverseChiSquare", df, scale);
  }

  /** The distribution whose cdf is 1 / (1 + (x / scale)^−shape). */
  public static Distribution logLogistic(Number scale, Number shape) {
    return of(LogLogistic.FAMILY, "logLogistic", scale, shape);
  }

  /** The distribution whose cdf is exp(−(x / scale)^−shape). */
  public static Distribution frechet(Number shape, Number scale) {
    return of(Frechet.FAMILY, "frechet", shape, scale);
  }

  /** The length of a pair of normal(0, scale) variates. */
  public static Distribution rayleigh(Number scale) {
    return of(Rayleigh.FAMILY, "rayleigh", scale);
  }

  /** The distribution whose survival function is (x / minimum)^−shape. */
  public static Distribution pareto(Number minimum, Number shape) {
    return of(Pareto.FAMILY, "pareto", minimum, shape);
  }

  /** The distribution whose survival function is (1 + (x − minimum) / scale)^−shape. */
  public static Distribution paretoType2(Number minimum, Number scale, Number shape) {
    return of(Pareto.TYPE_2, "paretoType2", minimum, scale, shape);
  }

  /** The beta distribution with this mean, whose shapes sum to the precision. */
  public static Distribution betaProportion(Number mean, Number precision) {
    return of(Beta.PROPORTION, "betaProportion", mean, precision);
  }

  /** The binomial distribution whose probability is beta(a, b). The shapes may be of any size. */
  public static Distribution betaBinomial(Number trials, Number a, Number b) {
    return of(BetaBinomial.FAMILY, "betaBinomial", trials, a, b);
  }

  /** The successes among draws without replacement. All three arguments must be data. */
  public static Distribution hypergeometric(Number draws, Number successes, Number failures) {
    return of(Hypergeometric.FAMILY, "hypergeometric", draws, successes, failures);
  }

  /** The Poisson distribution whose mean is {@code gammaRate(shape, rate)}. */
  public static Distribution negativeBinomialRate(Number shape, Number rate) {
    return of(NegativeBinomial.SHAPE, "negativeBinomialRate", shape, rate);
  }

  /** The failures before this many successes, whose probability is beta(a, b). */
  public static Distribution betaNegativeBinomial(Number successes, Number a, Number b) {
    return of(BetaNegativeBinomial.FAMILY, "betaNegativeBinomial", successes, a, b);
  }

  /** The Yule-Simon distribution on 1, 2, and so on. */
  public static Distribution yuleSimon(Number shape) {
    return of(YuleSimon.FAMILY, "yuleSimon", shape);
  }

  /** The uniform distribution on the whole numbers from lower to upper, which must be data. */
  public static Distribution discreteRange(Number lower, Number upper) {
    return of(DiscreteRange.FAMILY, "discreteRange", lower, upper);
  }

  /** The number of cutpoints, which must increase, below the predictor plus logistic noise. */
  public static Distribution orderedLogistic(Number predictor, Reals cutpoints) {
    return new Distribution(
        Ordinal.logisticFrom(0)
            .as("orderedLogistic")
            .of(Real.unwrap(predictor), cutpoints.tensor()));
  }

  /** {@link #orderedLogistic} with standard normal noise. */
  public static Distribution orderedProbit(Number predictor, Reals cutpoints) {
    return new Distribution(
        Ordinal.probitFrom(0).as("orderedProbit").of(Real.unwrap(predictor), cutpoints.tensor()));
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
