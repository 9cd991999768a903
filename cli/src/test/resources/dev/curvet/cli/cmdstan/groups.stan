functions {
  #include halves.stan
}
data {
  int<lower=1> J;
  vector[J] y;
}
parameters {
  real mu;
  vector[J] theta;
}
transformed parameters {
  real half_mu = half(mu);
}
model {
  mu ~ normal(0, 1);
  theta ~ normal(mu, 1);
  y ~ normal(theta, 1);
}
generated quantities {
  array[J] real y_new = normal_rng(theta, 1);
  matrix[2, 2] grid = [[11, 12], [21, 22]] + mu / 100;
}
