// The same posterior as cev.stan, rescaled and decorrelated by hand.
data { int n; vector[n] y; }
transformed data { real dt = 1.0 / 252; real level = mean(y); real log_level = mean(log(y)); }
parameters { vector[n] z; real drift; real beta; real log_var_mid; real gamma; real log_var_y; }
transformed parameters {
  real alpha = 0.01 * drift + beta * level;
  real log_var_x = log_var_mid - 2 * gamma * log_level;
}
model {
  vector[n] rate = y + 0.0005 * z;
  vector[n - 1] before = rate[1:(n - 1)];
  target += normal_lpdf(alpha | 0, 10 / dt);
  beta ~ normal(1 / dt, 10 / dt);
  target += normal_lpdf(rate[1] | 0.09569, 0.01);
  target += normal_lpdf(rate[2:n] | before + dt * (alpha - beta * before), exp(0.5 * (log_var_x + log(dt)) + gamma * log(before)));
  y ~ normal(rate, exp(log_var_y / 2));
}
generated quantities { vector[n] x = y + 0.0005 * z; }
