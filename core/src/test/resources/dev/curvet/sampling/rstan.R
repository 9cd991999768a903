# Reads the chains in a folder with rstan, and prints a row of statistics for each variable.
# With no folder, reads the chains that come with rstan.
folder <- commandArgs(TRUE)
ours <- length(folder) > 0
files <- Sys.glob(
  if (ours) file.path(folder, "chain-*.csv")
  else file.path(system.file("misc", package = "rstan"), "rstan_doc_ex_?.csv")
)
writeLines(paste("file", files))
invisible(loadNamespace("rstan"))
invisible(loadNamespace("posterior"))
options(warn = 2) # rstan only warns when the comments and the rows disagree
fit <- rstan::read_stan_csv(files)
options(warn = 0)
if (ours) stopifnot(
  all(rstan::get_elapsed_time(fit) >= 0),
  ncol(rstan::get_sampler_params(fit)[[1]]) == 6
)
table <- rstan::summary(fit, probs = c(0.05, 0.5, 0.95))$summary
draws <- as.array(fit)
for (name in rownames(table)) {
  x <- draws[, , name]
  values <- c(
    table[name, c("mean", "sd", "5%", "50%", "95%")],
    posterior::mcse_mean(x), posterior::ess_bulk(x), posterior::ess_tail(x), posterior::rhat(x)
  )
  writeLines(paste(c("row", name, sprintf("%.15g", values)), collapse = " "))
}
