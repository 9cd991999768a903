// BYM2 with K covariates (none for New York, one for Scotland) and a soft sum-to-zero constraint.
data {
  int N; int N_edges; int node1[N_edges]; int node2[N_edges];
  int y[N]; vector[N] E; real scaling_factor;
  int K; vector[N] covariate[K]; real beta_scale;
}
transformed data { vector[N] log_E = log(E); }
parameters {
  real beta0; vector[K] beta; real<lower=0> sigma; real<lower=0, upper=1> rho;
  vector[N] theta; vector[N] phi;
}
model {
  vector[N] eta = log_E + beta0 + (sigma * sqrt(1 - rho)) * theta
      + (sigma * sqrt(rho / scaling_factor)) * phi;
  for (k in 1:K) eta += beta[k] * covariate[k];
  beta0 ~ std_normal();
  beta ~ normal(0, beta_scale);
  sigma ~ std_normal();
  rho ~ beta(0.5, 0.5);
  theta ~ std_normal();
  target += -0.5 * dot_self(phi[node1] - phi[node2]);
  target += normal_lpdf(sum(phi) | 0, 0.001 * N);
  y ~ poisson_log(eta);
}
