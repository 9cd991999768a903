# Writes reference.txt with the loo package: Rscript reference.R > reference.txt
# LooTest makes the same log likelihoods.
cat("# loo", format(packageVersion("loo")), "\n")
log_lik <- function(draws, chains, phi, shift) {
  y <- c(-1.2, -0.4, 0, 0.3, 0.9, 1.7, 3, 5, 9)
  state <- 1
  uniform <- function() (state <<- (state * 16807) %% 2147483647) / 2147483647
  result <- array(0, c(draws, chains, length(y)))
  for (chain in 1:chains) {
    z <- 0
    for (draw in 1:draws) {
      radius <- sqrt(-2 * log(uniform()))
      z <- phi * z + sqrt(1 - phi^2) * radius * cos(2 * pi * uniform())
      result[draw, chain, ] <- -(y - shift - 0.6 * z)^2 / 2
    }
  }
  result
}
fit <- function(...) {
  x <- log_lik(...)
  suppressWarnings(loo::loo(x, r_eff = loo::relative_eff(exp(x))))
}
for (case in list(c(1000, 4, 0), c(1000, 4, 0.9), c(501, 2, -0.5), c(2000, 1, 0.5), c(40, 1, 0))) {
  a <- fit(case[1], case[2], case[3], 0)
  b <- fit(case[1], case[2], case[3], 0.5)
  difference <- loo::loo_compare(a, b)[2, 1:2]
  values <- c(case, t(a$estimates[1:2, ]), difference, a$pointwise[, "elpd_loo"], a$diagnostics$pareto_k)
  cat(sprintf("%.12g", values), "\n")
}
