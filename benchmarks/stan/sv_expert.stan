// The same posterior as sv.stan, non-centred by hand.
functions {
  vector path(vector z, real mu, real logit_phi, real log_var) {
    real phi = 2 * inv_logit(logit_phi) - 1;
    vector[rows(z)] x = z * exp(log_var / 2);
    x[1] /= sqrt(1 - square(phi));
    for (t in 2:rows(z)) x[t] += phi * x[t - 1];
    return x + mu;
  }
}
data { int n; vector[n] y; }
parameters { vector[n] z; real mu; real logit_phi; real log_var; }
model {
  real p = inv_logit(logit_phi);
  z ~ std_normal();
  mu ~ normal(0, 10);
  target += 20 * log(p) + 1.5 * log1m(p) - 2.5 * log_var - 0.025 * exp(-log_var);
  y ~ normal(0, exp(path(z, mu, logit_phi, log_var) / 2));
}
generated quantities { vector[n] x = path(z, mu, logit_phi, log_var); }
