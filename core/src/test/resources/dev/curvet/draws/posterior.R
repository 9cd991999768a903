# Writes posterior.txt: fixed chains, and what R's posterior package makes of them.
# Run in this folder: Rscript posterior.R
suppressMessages(library(posterior))
set.seed(1)

ar <- function(n, chains, phi) {
  replicate(chains, as.numeric(stats::filter(rnorm(n), phi, method = "recursive")))
}

cases <- list(
  independent = ar(100, 4, 0),
  odd_length = ar(151, 4, 0.8),
  antithetic = ar(100, 4, -0.7),
  random_walk = ar(500, 3, 1),
  single_chain = ar(200, 1, 0.5),
  heavy_tails = matrix(rcauchy(400), 100),
  counts = matrix(rpois(400, 6), 100),
  repeated_draws = apply(ar(50, 4, 0.3), 2, rep, each = 3),
  one_stuck = cbind(ar(100, 3, 0), 0.1),
  one_wider = cbind(ar(100, 3, 0), 4 * rnorm(100)),
  far_outlier = matrix(c(1e12, rnorm(199)), 100),
  short = ar(9, 4, 0.2),
  barely_longer = ar(15, 4, 0.2)
)

# Geyer (1992), from R's own autocovariance, and capped as posterior caps its estimates.
geyer <- function(x) {
  n <- length(x)
  if (var(x) == 0) return(NA)
  gamma <- as.numeric(acf(x, lag.max = n - 1, type = "covariance", plot = FALSE)$acf)
  pairs <- cummin(colSums(matrix(gamma[seq_len(n - n %% 2)], 2)))
  n / max(2 * sum(pairs[pairs > 0]) / gamma[1] - 1, 1 / log10(n))
}

out <- file("posterior.txt", "w")
line <- function(...) writeLines(paste(c(...), collapse = " "), out)
line("# Made by posterior.R with posterior", format(packageVersion("posterior")))
for (name in names(cases)) {
  text <- matrix(sprintf("%.5g", cases[[name]]), nrow(cases[[name]]))
  x <- matrix(as.numeric(text), nrow(text))
  for (chain in seq_len(ncol(x))) line(name, "chain", text[, chain])
  answers <- suppressWarnings(c(
    mean = mean(x), sd = sd(x), q5 = unname(quantile(x, 0.05)), median = median(x),
    q95 = unname(quantile(x, 0.95)), rhat = rhat(x), ess_bulk = ess_bulk(x),
    ess_tail = ess_tail(x), ess_mean = ess_mean(x), ess_q30 = ess_quantile(x, 0.3, names = FALSE),
    mcse_mean = mcse_mean(x), mcse_sd = mcse_sd(x),
    mcse_q5 = mcse_quantile(x, 0.05, names = FALSE), mcse_q95 = mcse_quantile(x, 0.95, names = FALSE),
    ess_geyer = sum(apply(x, 2, geyer)), lag3 = acf(x[, 1], plot = FALSE)$acf[4],
    ebfmi = sum(diff(x[, 1])^2) / sum((x[, 1] - mean(x[, 1]))^2)
  ))
  for (key in names(answers)) line(name, key, sub("NA", "NaN", sprintf("%.15g", answers[[key]])))
}
close(out)
