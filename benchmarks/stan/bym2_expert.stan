// The same posterior as bym2.stan, which is non-centred already. The soft constraint makes the mean
// of phi a narrow direction that limits the step size: here it is stretched to unit scale, and the
// covariates are centred. Both changes are linear, so they need no Jacobian.
data {
  int N; int N_edges; int node1[N_edges]; int node2[N_edges];
  int y[N]; vector[N] E; real scaling_factor;
  int K; vector[N] covariate[K]; real beta_scale;
}
transformed data {
  vector[N] log_E = log(E);
  real shrink = 0.001 * sqrt(N);
  vector[K] centre;
  for (k in 1:K) centre[k] = mean(covariate[k]);
}
parameters {
  real level; vector[K] beta; real<lower=0> sigma; real<lower=0, upper=1> rho;
  vector[N] theta; vector[N] field;
}
transformed parameters {
  real beta0 = level;
  for (k in 1:K) beta0 -= beta[k] * centre[k];
}
model {
  real field_mean = mean(field);
  real spatial = sigma * sqrt(rho / scaling_factor);
  vector[N] eta = log_E + (beta0 - spatial * (1 - shrink) * field_mean)
      + (sigma * sqrt(1 - rho)) * theta + spatial * field;
  for (k in 1:K) eta += beta[k] * covariate[k];
  target += std_normal_lpdf(beta0);
  beta ~ normal(0, beta_scale);
  sigma ~ std_normal();
  rho ~ beta(0.5, 0.5);
  theta ~ std_normal();
  target += -0.5 * dot_self(field[node1] - field[node2]);
  target += normal_lpdf(shrink * field_mean | 0, 0.001);
  y ~ poisson_log(eta);
}
generated quantities { vector[N] phi = field - (1 - shrink) * mean(field); }
