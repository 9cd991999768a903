data { int N; real x[N]; vector[N] y; }
transformed data { vector[N] zero = rep_vector(0, N); }
parameters { real<lower=0> rho; real<lower=0> alpha; real<lower=0> sigma; }
model {
  matrix[N, N] C = cov_exp_quad(x, alpha, rho);
  for (i in 1:N) C[i, i] += sigma;
  rho ~ gamma(25, 4);
  alpha ~ normal(0, 2);
  sigma ~ std_normal();
  y ~ multi_normal_cholesky(zero, cholesky_decompose(C));
}
