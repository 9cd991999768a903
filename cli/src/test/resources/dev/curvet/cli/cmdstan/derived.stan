data {
  int<lower=1> J;
}
parameters {
  vector[J] theta;
  real mu;
}
generated quantities {
  real gap = theta[2] - mu;
  int coin = bernoulli_rng(0.5);
}
