package dev.curvet.model;

import static dev.curvet.model.Functions.exp;
import static dev.curvet.model.Functions.lgamma;
import static dev.curvet.model.Functions.log;
import static dev.curvet.model.Functions.log1m;
import static dev.curvet.model.Functions.log1p;
import static dev.curvet.model.Functions.logSumExp;
import static dev.curvet.model.Functions.softplus;
import static dev.curvet.model.Functions.square;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogBeta;

/**
 * Distributions of one number, with their constants, for static import.
 *
 * <p>Each argument is a literal or a {@link Real}. A constant out of range is an {@link
 * IllegalArgumentException}; where an expression leaves its range, the density is zero. A prior on
 * a constrained variable is cut off at the constraint, and not normalised again.
 */
public final class Distributions {
  static final double LOG_SQRT_2PI = StrictMath.log(2 * Math.PI) / 2;

  private Distributions() {}

  /** The normal distribution, with standard deviation {@code sd}. */
  public static Distribution normal(Number mean, Number sd) {
    return normal(new Family("normal"), mean, sd);
  }

  private static Distribution normal(Family family, Number mean, Number sd) {
    Real mu = family.finite("mean", mean);
    Real sigma = family.scale("sd", sd);
    Real curvature = Logs.inverseSquare(sigma).times(-0.5);
    Real logNormaliser = log(sigma).plus(LOG_SQRT_2PI);
    return family.onReals(x -> square(x.minus(mu)).times(curvature).minus(logNormaliser));
  }

  /** Student's t distribution, with {@code df} degrees of freedom. */
  public static Distribution studentT(Number df, Number location, Number scale) {
    return studentT(new Family("studentT"), df, location, scale);
  }

  private static Distribution studentT(Family family, Number df, Number location, Number scale) {
    Real nu = family.scale("df", df);
    Real mu = family.finite("location", location);
    Real sigma = family.scale("scale", scale);
    Real constant = Family.logGammaRatio(nu.div(2), 0.5).minus(LOG_SQRT_2PI).minus(log(sigma));
    Real weight = Logs.inverseSquare(sigma).div(nu);
    Real power = nu.plus(1).div(2);
    return family.onReals(
        x -> constant.minus(power.times(log1p(square(x.minus(mu)).times(weight)))));
  }

  /** The Cauchy distribution. */
  public static Distribution cauchy(Number location, Number scale) {
    return studentT(new Family("cauchy"), 1, location, scale);
  }

  /** The logistic distribution. */
  public static Distribution logistic(Number location, Number scale) {
    var family = new Family("logistic");
    Real mu = family.finite("location", location);
    Real s = family.scale("scale", scale);
    return family.onReals(
        x -> {
          Real z = x.minus(mu).times(Logs.inverse(s));
          return z.minus(softplus(z).times(2)).minus(log(s));
        });
  }

  /** The distribution whose logarithm is normal, with this mean and standard deviation. */
  public static Distribution logNormal(Number mean, Number sd) {
    var family = new Family("logNormal");
    Distribution ofLog = normal(family, mean, sd);
    return family.onPositives(x -> ofLog.logDensity(log(x)).minus(log(x)));
  }

  /** The gamma distribution with mean shape / rate. */
  public static Distribution gammaRate(Number shape, Number rate) {
    var family = new Family("gammaRate");
    Real b = family.scale("rate", rate);
    return gamma(family, shape, b, log(b));
  }

  /** The gamma distribution with mean shape × scale. */
  public static Distribution gammaScale(Number shape, Number scale) {
    var family = new Family("gammaScale");
    Real s = family.scale("scale", scale);
    return gamma(family, shape, Logs.inverse(s), log(s).negate());
  }

  private static Distribution gamma(Family family, Number shape, Real rate, Real logRate) {
    Real a = family.positive("shape", shape);
    Real constant = a.times(logRate).minus(lgamma(a));
    return family.onPositives(x -> a.minus(1).times(log(x)).minus(rate.times(x)).plus(constant));
  }

  /** The distribution of 1 / x for x ~ {@code gammaRate(shape, scale)}. */
  public static Distribution inverseGammaScale(Number shape, Number scale) {
    var family = new Family("inverseGammaScale");
    Real a = family.positive("shape", shape);
    Real s = family.scale("scale", scale);
    Real constant = a.times(log(s)).minus(lgamma(a));
    return family.onPositives(
        x -> constant.minus(a.plus(1).times(log(x))).minus(s.times(Logs.inverse(x))));
  }

  /** The exponential distribution with mean 1 / rate. */
  public static Distribution exponentialRate(Number rate) {
    var family = new Family("exponentialRate");
    Real b = family.scale("rate", rate);
    return exponential(family, b, log(b));
  }

  /** The exponential distribution with mean {@code scale}. */
  public static Distribution exponentialScale(Number scale) {
    var family = new Family("exponentialScale");
    Real s = family.scale("scale", scale);
    return exponential(family, Logs.inverse(s), log(s).negate());
  }

  private static Distribution exponential(Family family, Real rate, Real logRate) {
    return family.onReals(
        x -> {
          Real logDensity = logRate.minus(rate.times(x));
          return x.isPositive() ? logDensity : logDensity.plus(x.atLeast(0).logIndicator());
        });
  }

  /** The Weibull distribution, whose survival function is exp(−(x / scale)^shape). */
  public static Distribution weibullScale(Number shape, Number scale) {
    var family = new Family("weibullScale");
    Real k = family.scale("shape", shape);
    Real s = family.scale("scale", scale);
    return family.onPositives(
        x -> {
          Real logHazard = k.times(log(x).minus(log(s))); // of the cumulative hazard
          return logHazard.minus(exp(logHazard)).plus(log(k)).minus(log(x));
        });
  }

  /** The beta distribution with mean a / (a + b). */
  public static Distribution beta(Number a, Number b) {
    var family = new Family("beta");
    Real p = family.positive("first shape", a);
    Real q = family.positive("second shape", b);
    Real logBeta = Family.logBeta(p, q);
    return family.onUnitInterval(
        x -> p.minus(1).times(log(x)).plus(q.minus(1).times(log1m(x))).minus(logBeta));
  }

  /** The uniform distribution. Give a variable the same bounds with {@link Constraints#between}. */
  public static Distribution uniform(Number lower, Number upper) {
    var family = new Family("uniform");
    Real a = family.finite("lower bound", lower);
    Real b = family.finite("upper bound", upper);
    Real logWidth = log(family.scale("width", b.minus(a)));
    return family.onReals(
        x -> x.atLeast(a).logIndicator().plus(x.atMost(b).logIndicator()).minus(logWidth));
  }

  /** The distribution that is 1 with this probability, and otherwise 0. */
  public static Distribution bernoulli(Number probability) {
    return binomial(new Family("bernoulli"), 1, probability);
  }

  /** {@link #bernoulli} with probability invLogit(logOdds). */
  public static Distribution bernoulliLogit(Number logOdds) {
    var family = new Family("bernoulliLogit");
    Real eta = family.finite("log odds", logOdds);
    return family.onCounts(
        y -> y > 1 ? Algebra.IMPOSSIBLE : softplus(eta.times(1 - 2 * y)).negate());
  }

  /** The number of successes in a known number of trials. */
  public static Distribution binomial(Number trials, Number probability) {
    return binomial(new Family("binomial"), trials, probability);
  }

  private static Distribution binomial(Family family, Number trials, Number probability) {
    Real p = family.probability("probability", probability);
    return successes(
        family,
        trials,
        y ->
            Logs.weighted(Real.of(y), log(p))
                .plus(Logs.weighted(Real.of(trials).minus(y), log1m(p))));
  }

  /** {@link #binomial} with probability invLogit(logOdds). */
  public static Distribution binomialLogit(Number trials, Number logOdds) {
    var family = new Family("binomialLogit");
    Real eta = family.finite("log odds", logOdds);
    return successes(family, trials, y -> eta.times(y).minus(softplus(eta).times(trials)));
  }

  private static Distribution successes(Family family, Number trials, IntFunction<Real> kernel) {
    int n = family.count("number of trials", trials);
    return family.onCounts(
        y ->
            y > n
                ? Algebra.IMPOSSIBLE
                : kernel.apply(y).minus(StrictMath.log1p(n) + LogBeta.value(y + 1.0, n - y + 1.0)));
  }

  /** The Poisson distribution. */
  public static Distribution poisson(Number mean) {
    var family = new Family("poisson");
    Real mu = family.nonNegative("mean", mean);
    return poisson(family, mu, log(mu));
  }

  /** {@link #poisson} with mean exp(logMean). */
  public static Distribution poissonLog(Number logMean) {
    var family = new Family("poissonLog");
    Real eta = family.finite("log mean", logMean);
    return poisson(family, exp(eta), eta);
  }

  private static Distribution poisson(Family family, Real mean, Real logMean) {
    return family.onCounts(
        y -> {
          Real kernel = mean.isPositive() ? logMean.times(y) : Logs.weighted(Real.of(y), logMean);
          return kernel.minus(mean).minus(lgamma(y + 1.0));
        });
  }

  /** The negative binomial distribution with variance mean + mean² / size. */
  public static Distribution negativeBinomial(Number mean, Number size) {
    var family = new Family("negativeBinomial");
    return negativeBinomial(family, log(family.scale("mean", mean)), size);
  }

  private static Distribution negativeBinomial(Family family, Real logMean, Number size) {
    Real phi = family.scale("size", size);
    Real logSpread = softplus(logMean.minus(log(phi))); // log(1 + mean / size)
    return family.onCounts(
        y ->
            logMean
                .times(y)
                .minus(phi.plus(y).times(logSpread))
                .plus(Family.logGammaRatio(phi, y))
                .minus(lgamma(y + 1.0)));
  }

  /** {@link #negativeBinomial} with mean exp(logMean). */
  public static Distribution negativeBinomialLog(Number logMean, Number size) {
    var family = new Family("negativeBinomialLog");
    return negativeBinomial(family, family.finite("log mean", logMean), size);
  }

  /** The distribution of an index, counted from 0, into probabilities that sum to 1. */
  public static Distribution categorical(Reals probabilities) {
    var family = new Family("categorical");
    family.simplex("probability", probabilities);
    return family.onCounts(y -> log(probabilities.get(y)));
  }

  /** {@link #categorical} from the logs of probabilities that sum to 1. */
  public static Distribution categoricalLog(Reals logProbabilities) {
    var family = new Family("categoricalLog");
    family.simplex("probability", logProbabilities.map(Functions::exp));
    return family.onCounts(logProbabilities::get);
  }

  /** {@link #categorical} with probabilities proportional to exp(logits). */
  public static Distribution categoricalLogit(Reals logits) {
    Real logTotal = logSumExp(logits);
    return new Family("categoricalLogit").onCounts(y -> logits.get(y).minus(logTotal));
  }

  /** The mixture that follows {@code first} with probability {@code weight}. */
  public static Distribution mixture(Number weight, Distribution first, Distribution second) {
    var family = new Family("mixture");
    Real w = family.probability("weight", weight);
    return mixture(family, Reals.of(log(w), log1m(w)), List.of(first, second));
  }

  /** The mixture that follows {@code component.apply(k)} with probability {@code weights[k]}. */
  public static Distribution mixture(Reals weights, IntFunction<Distribution> component) {
    var family = new Family("mixture");
    return mixture(
        family,
        family.simplex("weight", weights).map(Functions::log),
        IntStream.range(0, weights.length()).mapToObj(component).toList());
  }

  private static Distribution mixture(Family family, Reals logWeights, List<Distribution> parts) {
    return family.onReals(
        x ->
            logSumExp(
                Reals.generate(
                    parts.size(), k -> logWeights.get(k).plus(parts.get(k).logDensity(x)))));
  }
}
