parameters {
  real a;
  real lost;
}
model {
  a ~ normal(0, 1);
}
