"""Writes the tables beside this file from textbook formulas, with mpmath and SciPy."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import mpmath as mp
import numpy as np
from mpmath import exp, gamma, inf, log, mpf, ncdf, npdf, pi, sqrt
from scipy import stats

mp.mp.dps = 60
Formula = Callable[..., Any]
Tails = tuple[Any, Any]


def both(cdf: Any, survival: Any = None) -> Tails:
    return cdf, 1 - cdf if survival is None else survival


def hazard(cumulative: Any) -> Tails:
    return -mp.expm1(-cumulative), exp(-cumulative)


def gamma_tails(a: Any, x: Any) -> Tails:
    return mp.gammainc(a, 0, x, regularized=True), mp.gammainc(a, x, inf, regularized=True)


def beta_tails(a: Any, b: Any, x: Any) -> Tails:
    return mp.betainc(a, b, 0, x, regularized=True), mp.betainc(b, a, 0, 1 - x, regularized=True)


def student_tails(n: Any, t: Any) -> Tails:
    small = mp.betainc(n / 2, 0.5, 0, n / (n + t * t), regularized=True) / 2
    return (small, 1 - small) if t < 0 else (1 - small, small)


def integral(f: Formula, start: Any, end: Any) -> Any:
    """Cuts ever closer to the start, where the integrand may fall steeply."""
    with mp.workdps(25):
        cuts = [start] + [start + (end - start) * mpf(4) ** -k for k in range(8, -1, -1)]
        return abs(mp.quad(lambda u: f(u) / f(start), cuts, method="gauss-legendre")) * f(start)


def by_quadrature(f: Formula, x: Any, mode: Any, low: Any, high: Any) -> Tails:
    small = integral(f, x, low if x < mode else high)
    return (small, 1 - small) if x < mode else (1 - small, small)


def sigmoid(x: Any) -> Any:
    return 1 / (1 + exp(-x))


def gamma_pdf(x: Any, a: Any, b: Any) -> Any:
    return b**a * x ** (a - 1) * exp(-b * x) / gamma(a)


def beta_pdf(x: Any, a: Any, b: Any) -> Any:
    return x ** (a - 1) * (1 - x) ** (b - 1) / mp.beta(a, b)


def student_pdf(x: Any, n: Any, m: Any, s: Any) -> Any:
    return (1 + ((x - m) / s) ** 2 / n) ** (-(n + 1) / 2) / (sqrt(n) * mp.beta(0.5, n / 2) * s)


def skew_pdf(x: Any, m: Any, s: Any, a: Any) -> Any:
    return 2 * npdf(x, m, s) * ncdf(a * (x - m) / s)


def mises_pdf(x: Any, m: Any, k: Any) -> Any:
    return exp(k * mp.cos(x - m)) / (2 * pi * mp.besseli(0, k))


def excess(x: Any, m: Any, s: Any, r: Any) -> Any:
    return exp(r * (m - x) + (r * s) ** 2 / 2) * ncdf((x - m) / s - r * s)


def skew_laplace_tails(x: Any, m: Any, s: Any, t: Any) -> Tails:
    if x < m:
        return both(t * exp(2 * (1 - t) * (x - m) / s))
    return both((1 - t) * exp(-2 * t * (x - m) / s))[::-1]


def binomial(k: Any, n: Any, p: Any) -> Any:
    return mp.binomial(n, k) * p**k * (1 - p) ** (n - k)


def failures(k: Any, r: Any, p: Any) -> Any:
    return mp.binomial(k + r - 1, k) * p**r * (1 - p) ** k


def poisson(k: Any, m: Any) -> Any:
    return m**k * exp(-m) / mp.factorial(k)


def ordinal(cdf: Formula) -> Formula:
    def mass(k: Any, eta: Any, cuts: Any) -> Any:
        ends = [-inf, *cuts, inf]
        return cdf(ends[int(k)] - eta) - cdf(ends[int(k) - 1] - eta)

    return mass


# Name: density, tails, and cases of (arguments, values). The first case is an ordinary one.
CONTINUOUS: dict[str, tuple[Formula, Formula, list[Any]]] = {
    "normal": (npdf, lambda x, m, s: (ncdf(x, m, s), ncdf(-x, -m, s)), [((1, 2), (0.3, -90, 200))]),
    "std_normal": (npdf, lambda x: (ncdf(x), ncdf(-x)), [((), (0.3, -50, 9))]),
    "student_t": (student_pdf, lambda x, n, m, s: student_tails(n, (x - m) / s),
                  [((3.5, 1, 2), (0.3, 1, 4, 5, -1e30, 1e5)), ((2000, 0, 1), (-40, 1.5, 2)),
                   ((0.1, 0, 1), (-0.2, 3))]),
    "cauchy": (lambda x, m, s: s / pi / (s * s + (x - m) ** 2),
               lambda x, m, s: both(0.5 + mp.atan((x - m) / s) / pi), [((1, 2), (0.3, -1e20, 1e9))]),
    "logistic": (lambda x, m, s: sigmoid((x - m) / s) * sigmoid((m - x) / s) / s,
                 lambda x, m, s: (sigmoid((x - m) / s), sigmoid((m - x) / s)),
                 [((1, 2), (0.3, -3000, 70))]),
    "double_exponential": (lambda x, m, s: exp(-abs(x - m) / s) / 2 / s,
                           lambda x, m, s: skew_laplace_tails(x, m, s, mpf(0.5)),
                           [((1, 2), (0.3, -3000, 3000))]),
    "skew_double_exponential": (
        lambda x, m, s, t: 2 * t * (1 - t) / s * exp(-2 * (x - m) / s * (t - (x < m))),
        skew_laplace_tails, [((1, 2, 0.3), (0.3, 2, -3000, 3000))]),
    "gumbel": (lambda x, m, s: exp((m - x) / s - exp((m - x) / s)) / s,
               lambda x, m, s: hazard(exp((m - x) / s))[::-1], [((1, 2), (0.3, -20, 16, 3000))]),
    "skew_normal": (skew_pdf, lambda x, m, s, a: by_quadrature(
        lambda u: skew_pdf(u, m, s, a), x, m, x - 12 * s, x + 12 * s),
        [((1, 2, 1.5), (0.3, 1, 2, 5, -40, 90)), ((0, 1, -30), (-3, -0.01, 0.02, 1)),
         ((0, 1, 0), (0.5,))]),
    "exp_mod_normal": (lambda x, m, s, r: r * excess(x, m, s, r), lambda x, m, s, r: (
        ncdf(x, m, s) - excess(x, m, s, r), ncdf(-x, -m, s) + excess(x, m, s, r)),
        [((1, 2, 0.7), (0.3, -90, 3000)), ((0, 1, 60), (1,))]),
    "von_mises": (mises_pdf, lambda x, m, k: by_quadrature(
        lambda u: mises_pdf(u, m, k), x, m, m - pi, m + pi),
        [((1, 2), (0.3, -2.1, 3)), ((0, 900), (-2, 0.01, 3)), ((0, 0.01), (1,)), ((0, 30), (-1,))]),
    "uniform": (lambda x, a, b: 1 / (b - a), lambda x, a, b: both((x - a) / (b - a)),
                [((-1, 2), (0.3, 1.999))]),
    "lognormal": (lambda x, m, s: npdf(log(x), m, s) / x,
                  lambda x, m, s: (ncdf(log(x), m, s), ncdf(-log(x), -m, s)),
                  [((1, 0.5), (2, 1e-30, 1e30))]),
    "exponential": (lambda x, b: b * exp(-b * x), lambda x, b: hazard(b * x),
                    [((2,), (0.3, 1e-200, 1e4))]),
    "gamma": (gamma_pdf, lambda x, a, b: gamma_tails(a, b * x),
              [((2.5, 2), (0.9, 2, 1e-200, 1e4)), ((0.001, 1), (1e-5, 0.9, 3)),
               ((5000, 1), (100, 4990, 5100, 9000)), ((3, 1), (9,))]),
    "chi_square": (lambda x, n: gamma_pdf(x, n / 2, mpf(0.5)), lambda x, n: gamma_tails(n / 2, x / 2),
                   [((3,), (2, 1e-9, 4000))]),
    "inv_gamma": (lambda x, a, b: gamma_pdf(1 / x, a, b) / x**2,
                  lambda x, a, b: gamma_tails(a, b / x)[::-1], [((2.5, 2), (0.9, 1e-4, 1e90))]),
    "inv_chi_square": (lambda x, n: gamma_pdf(1 / x, n / 2, mpf(0.5)) / x**2,
                       lambda x, n: gamma_tails(n / 2, 0.5 / x)[::-1], [((3,), (0.5, 1e-4, 1e9))]),
    "scaled_inv_chi_square": (lambda x, n, s: gamma_pdf(1 / x, n / 2, n * s * s / 2) / x**2,
                              lambda x, n, s: gamma_tails(n / 2, n * s * s / 2 / x)[::-1],
                              [((3, 2), (4, 1e-3, 1e9))]),
    "weibull": (lambda x, k, s: k / s * (x / s) ** (k - 1) * exp(-((x / s) ** k)),
                lambda x, k, s: hazard((x / s) ** k), [((2.5, 2), (1.5, 1e-200, 90))]),
    "frechet": (lambda x, k, s: k / s * (x / s) ** (-k - 1) * exp(-((x / s) ** -k)),
                lambda x, k, s: hazard((x / s) ** -k)[::-1], [((2.5, 2), (1.5, 0.01, 1e200))]),
    "rayleigh": (lambda x, s: x / s**2 * exp(-x * x / 2 / s**2),
                 lambda x, s: hazard(x * x / 2 / s**2), [((2,), (1.5, 1e-200, 300))]),
    "loglogistic": (lambda x, s, k: k / s * (x / s) ** (k - 1) / (1 + (x / s) ** k) ** 2,
                    lambda x, s, k: (1 / (1 + (x / s) ** -k), 1 / (1 + (x / s) ** k)),
                    [((2, 2.5), (1.5, 1e-200, 1e200))]),
    "pareto": (lambda x, m, a: a * m**a / x ** (a + 1), lambda x, m, a: hazard(a * log(x / m)),
               [((2, 2.5), (3, 2 + 2**-30, 1e200))]),
    "pareto_type_2": (lambda x, m, s, a: a / s * (1 + (x - m) / s) ** (-a - 1),
                      lambda x, m, s, a: hazard(a * mp.log1p((x - m) / s)),
                      [((-1, 2, 2.5), (0.3, 1e200))]),
    "beta": (beta_pdf, lambda x, a, b: beta_tails(a, b, x),
             [((2.5, 1.5), (0.3, 0.8, 1e-200, 1 - 2**-40)), ((0.01, 0.02), (1e-9, 0.5)),
              ((900, 2000), (0.01, 0.3, 0.32, 0.9)), ((2, 3), (0.2,))]),
    "beta_proportion": (lambda x, m, k: beta_pdf(x, m * k, k - m * k),
                        lambda x, m, k: beta_tails(m * k, k - m * k, x), [((0.4, 5), (0.3, 1e-9))]),
}

# Name: probability, the range to sum over, and cases. A last value of None means no end.
DISCRETE: dict[str, tuple[Formula, Formula, list[Any]]] = {
    "bernoulli": (lambda k, p: binomial(k, 1, p), lambda p: (0, 1), [((0.3,), (0, 1))]),
    "bernoulli_logit": (lambda k, z: sigmoid(z if k else -z), lambda z: (0, 1),
                        [((0.3,), (0, 1)), ((900,), (0,))]),
    "binomial": (binomial, lambda n, p: (0, n), [((40, 0.3), (11, 0, 39, 40)), ((900, 0.3), (2, 880))]),
    "binomial_logit": (lambda k, n, z: binomial(k, n, sigmoid(z)), lambda n, z: (0, n),
                       [((9, 0.3), (4, 0)), ((9, -900), (4,))]),
    "beta_binomial": (lambda k, n, a, b: mp.binomial(n, k) * mp.beta(k + a, n - k + b) / mp.beta(a, b),
                      lambda n, a, b: (0, n), [((9, 2.5, 1.5), (4, 0, 9)), ((50, 4e17, 6e17), (22, 49)),
                                               ((5, 1e-12, 1e-9), (0, 2))]),
    "hypergeometric": (lambda k, n, a, b: mp.binomial(a, k) * mp.binomial(b, n - k) / mp.binomial(a + b, n),
                       lambda n, a, b: (max(0, n - b), min(n, a)), [((9, 12, 7), (5, 2, 9))]),
    "discrete_range": (lambda k, a, b: 1 / (b - a + 1), lambda a, b: (a, b), [((-3, 4), (-1, -3, 4))]),
    "poisson": (poisson, lambda m: (0, 900), [((3.5,), (2, 0, 400)), ((200,), (3, 210))]),
    "poisson_log": (lambda k, z: poisson(k, exp(z)), lambda z: (0, 300), [((4,), (50,)), ((-900,), (2,))]),
    "neg_binomial": (lambda k, a, b: failures(k, a, b / (1 + b)), lambda a, b: (0, 1200),
                     [((2.5, 0.9), (2, 0, 900))]),
    "neg_binomial_2": (lambda k, m, r: failures(k, r, r / (r + m)), lambda m, r: (0, 1200),
                       [((3.5, 2.5), (2, 0, 900)), ((3.5, 1e12), (2, 30))]),
    "neg_binomial_2_log": (lambda k, z, r: failures(k, r, r / (r + exp(z))), lambda z, r: (0, 300),
                           [((1, 2.5), (2, 60))]),
    "beta_neg_binomial": (
        lambda k, r, a, b: mp.binomial(k + r - 1, k) * mp.beta(a + r, b + k) / mp.beta(a, b),
        lambda r, a, b: (0, None), [((2.5, 3.5, 1.5), (2, 0, 90))]),
    "yule_simon": (lambda k, a: a * mp.beta(k, a + 1), lambda a: (1, None), [((2.5,), (2, 1, 900))]),
    "categorical": (lambda k, p: p[int(k) - 1], lambda p: (1, len(p)), [(([0.25, 0.125, 0.625],), (2, 3))]),
    "categorical_logit": (lambda k, z: exp(z[int(k) - 1]) / sum(map(exp, z)), lambda z: (1, len(z)),
                          [(([0.5, -1, 2],), (2, 1))]),
    "ordered_logistic": (ordinal(sigmoid), lambda e, c: (1, len(c) + 1),
                         [((0.3, [-1, 0.5, 2]), (2, 1, 4)), ((-60, [-1, 0.5, 2]), (3,))]),
    "ordered_probit": (ordinal(ncdf), lambda e, c: (1, len(c) + 1),
                       [((0.3, [-1, 0.5, 2]), (2, 1, 4)), ((-9, [-1, 0.5, 2]), (3,))]),
}

SOME = [(0.3,), (-2.5,), (1e-12,), (30,)]
POSITIVE = [(0.3,), (1e-200,), (7.5,), (1e15,)]
UNIT = [(0.3,), (1e-12,), (1 - 2**-40,)]
FUNCTIONS: dict[str, tuple[Formula, list[Any]]] = {
    **{n: (getattr(mp, n), SOME) for n in "sin cos tan sinh cosh tanh atan asinh exp expm1 erf erfc floor ceil".split()},
    **{n: (getattr(mp, n), POSITIVE) for n in "log log10 log1p sqrt cbrt".split()},
    **{n: (getattr(mp, n), UNIT) for n in "asin acos atanh".split()},
    "abs": (abs, SOME),
    "acosh": (mp.acosh, [(1.3,), (1 + 2**-40,), (1e200,)]),
    "log2": (lambda x: log(x, 2), POSITIVE + [(8,)]),
    "exp2": (lambda x: 2**x, SOME),
    "round": (lambda x: mp.sign(x) * mp.floor(abs(x) + 0.5), SOME + [(0.5 - 2**-54,)]),
    "trunc": (int, SOME),
    "log1m_exp": (lambda x: log(-mp.expm1(x)), [(-0.3,), (-1e-200,), (-60,)]),
    "log1m_inv_logit": (lambda x: log(sigmoid(-x)), SOME + [(900,)]),
    "inv_cloglog": (lambda x: -mp.expm1(-exp(x)), SOME + [(-7,), (-300,)]),
    "Phi_approx": (lambda x: sigmoid(mpf("0.07056") * x**3 + mpf("1.5976") * x), SOME),
    "inv_Phi": (lambda p: sqrt(2) * mp.erfinv(2 * p - 1), UNIT),
    "inv_erfc": (lambda p: mp.erfinv(1 - p), UNIT),
    "std_normal_log_qf": (lambda q: mp.findroot(lambda z: log(ncdf(z)) / q - 1, -sqrt(-q) if q < -1 else 2),
                          [(-0.01,), (-5,), (-1e4,)]),
    "lgamma": (lambda x: log(abs(gamma(x))), POSITIVE + [(-2.5,)]),
    "tgamma": (gamma, SOME),
    "digamma": (mp.digamma, POSITIVE + [(-2.3,)]),
    "trigamma": (lambda x: mp.psi(1, x), SOME),
    "lambert_w0": (mp.lambertw, POSITIVE + [(-0.3,), (-0.3678,), (-0.2,), (1e300,)]),
    "lambert_wm1": (lambda x: mp.lambertw(x, -1), [(-0.3,), (-0.3678,), (-0.2,), (-1e-200,)]),
    "atan2": (mp.atan2, [(1, 2), (-3, 2), (1, -2), (-1, -2)]),
    "hypot": (mp.hypot, [(1, 2)]),
    "fmod": (lambda a, b: a - b * int(a / b), [(7.5, 2), (-7.5, 2)]),
    "log_diff_exp": (lambda a, b: log(exp(a) - exp(b)), [(1, 0.3), (-900, -901)]),
    "log_inv_logit_diff": (lambda a, b: log(sigmoid(a) - sigmoid(b)), [(1, 0.3), (61, 60)]),
    "log_mix": (lambda w, a, b: log(w * exp(a) + (1 - w) * exp(b)), [(0.3, -900, -901)]),
    "lbeta": (lambda a, b: log(mp.beta(a, b)), [(2.5, 1.5), (1e15, 2.5), (1e-9, 1e9), (1e9, 2e9)]),
    "lchoose": (lambda n, k: log(mp.binomial(n, k)), [(7.5, 2), (1e15, 3)]),
    "log_rising_factorial": (lambda x, n: log(mp.rf(x, n)), [(2.5, 3), (1e18, 3), (1e-9, 2.5)]),
    "log_falling_factorial": (lambda x, n: log(mp.ff(x, n)), [(7.5, 3), (1e18, 3)]),
    "rising_factorial": (mp.rf, [(-2.5, 3)]),
    "falling_factorial": (mp.ff, [(2.5, 4)]),
    "lmgamma": (lambda k, x: 1.5 * log(pi) + sum(mp.loggamma(x - j / 2) for j in range(3)), [(3, 2.5)]),
    "gamma_p": (lambda a, x: gamma_tails(a, x)[0], [(2.5, 1), (90, 1)]),
    "gamma_q": (lambda a, x: gamma_tails(a, x)[1], [(2.5, 1), (2.5, 300)]),
    "inc_beta": (lambda a, b, x: beta_tails(a, b, x)[0], [(2.5, 1.5, 0.3), (90, 2, 0.01)]),
    "inv_inc_beta": (lambda a, b, p: exp(mp.findroot(
        lambda u: log(beta_tails(a, b, exp(u))[0] / p), (-200, -0.01), solver="anderson")),
                     [(2.5, 1.5, 0.3), (0.5, 3, 1e-30), (4, 2, 0.6)]),
    "student_t_qf": (lambda p, n, m, s: m + s * mp.findroot(lambda t: student_tails(n, t)[0] - p, 0.1),
                     [(0.9, 3.5, 1, 2), (0.4, 30, 0, 1)]),
    "owens_t": (lambda h, a: mp.sign(a) * integral(lambda t: exp(-h * h * (1 + t * t) / 2) / (1 + t * t), mpf(0), abs(a)) / 2 / pi,
                [(0.3, 1.5), (20, 0.5), (0, -300), (1, 1e-7), (-2, 0.01)]),
    "log_modified_bessel_first_kind": (lambda v, z: log(mp.besseli(v, z)),
                                       [(0, 0.3), (0, 1e-9), (1.5, 20), (0, 26), (2.5, 1e6), (90, 2000)]),
    "modified_bessel_first_kind": (mp.besseli, [(2, 0.3), (-3, -5)]),
    "modified_bessel_second_kind": (mp.besselk, [(0, 0.3), (2, 1e-9), (1, 300), (40, 3)]),
    "bessel_first_kind": (mp.besselj, [(0, 0.3), (1, -7), (40, 3), (2, 900)]),
    "bessel_second_kind": (mp.bessely, [(0, 0.3), (1, 7), (40, 3), (-3, 900)]),
    "hypergeometric_1F0": (lambda a, z: (1 - z) ** -a, [(2.5, 0.3)]),
    "hypergeometric_2F1": (mp.hyp2f1, [(2.5, 1, 1.5, 0.3), (0.5, 2, 4, -30), (1, 1, 2, 0.99)]),
}


def joint() -> list[Any]:
    mean, x, y = [0.5, -1, 2], [0.25, 0.5, 1], [3, 0, 4]
    root, lower = np.array([[2, 0, 0], [0.5, 1, 0], [-1, 0.25, 1.5]]), np.array([[1.5, 0, 0], [1, 2, 0], [0.5, -1, 3]])
    scale, value = root @ root.T, lower @ lower.T
    jacobian = 3 * np.log(2) + np.log(np.diag(lower)) @ [3, 2, 1]
    sds = np.sqrt(np.diag(value))
    correlation = value / np.outer(sds, sds)
    # Lewandowski, Kurowicka and Joe (2009), equation 16, for a shape of 2.5.
    total = sum((3 + 3 - k) * (3 - k) * log(2) + (3 - k) * log(mp.beta(2.5 + (2 - k) / 2, 2.5 + (2 - k) / 2)) for k in (1, 2))
    lkj = 1.5 * np.log(np.linalg.det(correlation)) - float(total)
    normal, student = stats.multivariate_normal(mean, scale).logpdf(x), stats.multivariate_t(mean, scale, 3.5).logpdf(x)
    process = sum(stats.multivariate_normal(cov=scale / w).logpdf(row) for w, row in ((2, x), (0.5, mean)))
    shares = [0.25, 0.125, 0.625]
    counts = stats.multinomial(7, shares).logpmf(y)
    direct, inverse = stats.wishart(4.5, scale).logpdf(value), stats.invwishart(4.5, scale).logpdf(value)
    spread = mp.factorial(7) * mp.fprod(mp.rf(a, k) / mp.factorial(k) for a, k in zip(x, y)) / mp.rf(sum(x), 7)
    return [
        ("multi_normal", (mean, scale), x, normal),
        ("multi_normal_cholesky", (mean, root), x, normal),
        ("multi_normal_prec", (mean, np.linalg.inv(scale)), x, normal),
        ("multi_student_t", (3.5, mean, scale), x, student),
        ("multi_student_t_cholesky", (3.5, mean, root), x, student),
        ("multi_gp", (scale, [2, 0.5]), [x, mean], process),
        ("multi_gp_cholesky", (root, [2, 0.5]), [x, mean], process),
        ("dirichlet", (x,), shares, stats.dirichlet(x).logpdf(shares)),
        ("multinomial", (shares,), y, counts),
        ("multinomial_logit", (np.log(shares) + 1,), y, counts),
        ("dirichlet_multinomial", (x,), y, log(spread)),
        ("wishart", (4.5, scale), value, direct),
        ("wishart_cholesky", (4.5, root), lower, direct + jacobian),
        ("inv_wishart", (4.5, scale), value, inverse),
        ("inv_wishart_cholesky", (4.5, root), lower, inverse + jacobian),
        ("lkj_corr", (2.5,), correlation, lkj),
        ("lkj_corr_cholesky", (2.5,), lower / sds[:, None], lkj + np.log(lower[1, 1] / sds[1])),
        ("lkj_cov", (mean, x, 2.5), value, lkj + stats.lognorm(x, scale=np.exp(mean)).logpdf(sds).sum()),
    ]


def text(value: Any) -> str:
    """Parts a vector's elements by colons, and a matrix's rows by slashes."""
    if np.ndim(value) == 0:
        return repr(complex(value).real).replace("inf", "Infinity").removesuffix(".0")
    return (":" if np.ndim(value) == 1 else "/").join(map(text, value))


def precise(value: Any) -> Any:
    return [precise(v) for v in value] if isinstance(value, (list, tuple)) else mpf(value)


def logs(density: Any, cdf: Any, survival: Any) -> list[Any]:
    small = log(min(cdf, survival))
    large = mp.log1p(-exp(small))
    return [log(density)] + ([small, large] if cdf < survival else [large, small])


def write(name: str, header: str, rows: list[Any]) -> None:
    lines = [",".join([r[0], " ".join(map(text, r[1])), *map(text, r[2:])]) for r in rows]
    (Path(__file__).parent / name).write_text("\n".join([header, *lines, ""]))


def univariate() -> list[Any]:
    rows = []
    for name, (density, tails, cases) in CONTINUOUS.items():
        for arguments, values in precise_cases(cases):
            rows += [(name, arguments, x, *logs(density(x, *arguments), *tails(x, *arguments))) for x in values]
    for name, (mass, ends, cases) in DISCRETE.items():
        for arguments, values in precise_cases(cases):
            first, last = ends(*arguments)
            masses = [mass(mpf(k), *arguments) for k in range(int(first), int(last or max(values)) + 1)]
            for x in values:
                cut = int(x - first) + 1
                below = mp.fsum(masses[:cut])
                above = 1 - below if last is None else mp.fsum(masses[cut:])
                rows.append((name, arguments, x, *logs(masses[cut - 1], below, above)))
    return rows


def precise_cases(cases: list[Any]) -> list[Any]:
    return [(precise(arguments), precise(values)) for arguments, values in cases]


if __name__ == "__main__":
    write("univariate.csv", "family,arguments,x,log density,log cdf,log survival", univariate())
    write("joint.csv", "family,arguments,x,log density", joint())
    write("functions.csv", "function,arguments,value",
          [(n, a, f(*precise(a))) for n, (f, cases) in FUNCTIONS.items() for a in cases])
