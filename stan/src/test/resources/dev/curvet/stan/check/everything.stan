// Every form of the language, for the fuzz test to damage.
functions {
  real decay(real t, data real rate);
  real decay(real t, data real rate) { return t <= 0 ? 1 : exp(-rate) * decay(t - 1, rate); }
  vector slope(real t, vector y, tuple(real, int) k) { return -k.1 * y ./ k.2; }
  real part_lpmf(array[] int y, int from, int to, vector eta) {
    return poisson_log_lupmf(y | eta[from:to]);
  }
  real own_lpdf(real y, real[] a) { return -y ^ 2 * sum(a); }
  real own_lcdf(real y, real[] a) { return log(Phi(y)); }
  void prior_lp(real x) { x ~ normal(0, 1) T[-1, ]; target += -x; return; }
  real positive_jacobian(real x) { jacobian += x; return exp(x); }
  int first_rng(vector p) { while (1) { if (bernoulli_rng(p[1])) return 1; else continue; } }
}
data {
  int<lower=1, upper=1_000> N;
  array[N] int<lower=0> y;
  real times[N];
  matrix[N, 2] x; /* two columns */
  array[2] tuple(simplex[3], real<upper=0>) pairs;
}
transformed data {
  row_vector[2] w = [1, .5e1], v;
  complex z = 1 + 2i;
  int a, b;
  (a, b) = (N %/% 2, N % 2);
  for (t in times) { if (!(t > 0) || t != t) reject("time ", t); }
  v = w / (x' * x) .^ 2;
}
parameters {
  real<offset=a, multiplier=2> mu;
  vector<lower=w'>[2] beta;
  cholesky_factor_cov[3, 2] L;
  sum_to_zero_vector[N] u;
}
transformed parameters {
  real s = positive_jacobian(mu);
  array[N] vector[2] path = ode_rk45(slope, beta, 0, times, (s, b));
}
model {
  profile("all") {
    vector[N] eta = x * beta + u;
    eta[2:] .*= tail(to_vector(path[:, 1]), N - 1);
    target += reduce_sum(part_lupmf, y, 1, eta) + decay(mu, 0.1);
  }
  {mu, s} ~ student_t(3, 0, 1);
  s ~ own(times) T[, 3];
  to_vector(L) ~ std_normal();
  prior_lp(mu);
}
generated quantities {
  array[2, 2] real q = {{mu, 1}, to_array_1d(crossprod(L) \ beta)};
  for (n in 1:N) { q[1][1] <- first_rng(pairs[1].1); break; }
  print("q = ", q, get_real(z));
  if (s < 0) fatal_error("never");
}
