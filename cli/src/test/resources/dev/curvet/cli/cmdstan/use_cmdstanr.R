# Run beside the programs, with CMDSTAN set. Given y = 1:4, mu is normal(5/3, sqrt(1/3)).
library(cmdstanr)
options(warn = 2)
data <- list(J = 4, y = 1:4)

model <- cmdstan_model("groups.stan", include_paths = ".")
stopifnot(model$variables()$generated_quantities$grid$dimensions == 2)
fit <- model$sample(data, seed = 1, chains = 2, parallel_chains = 2, adapt_delta = 0.9,
                    init = function() list(mu = 1), save_metric = TRUE, save_cmdstan_config = TRUE)
mu <- fit$summary("mu")
stopifnot(abs(mu$mean - 5 / 3) < 0.08, abs(mu$sd - sqrt(1 / 3)) < 0.06,
          round(fit$draws("grid[1,2]")) == 12, dim(fit$draws("y_new")) == c(1000, 2, 4),
          sum(fit$diagnostic_summary()$num_divergent) == 0, fit$time()$chains$total > 0,
          length(fit$inv_metric()) == 2, file.exists(fit$metric_files(), fit$config_files()),
          grepl("no problems detected", fit$cmdstan_diagnose()$stdout),
          grepl("theta", fit$cmdstan_summary()$stdout))

derived <- cmdstan_model("derived.stan")$generate_quantities(fit, data, seed = 1)
stopifnot(abs(c(derived$draws("gap")) - c(fit$draws("theta[2]")) + c(fit$draws("mu"))) < 1e-6)

dice <- cmdstan_model("dice.stan")
for (fixed in c(TRUE, FALSE)) {
  rolls <- suppressWarnings(dice$sample(seed = 1, chains = 1, fixed_param = fixed))$draws("die")
  stopifnot(length(rolls) == 1000, abs(mean(rolls) - 3.5) < 0.25)
}

options(warn = 1)
messages <- function(call) paste(capture.output(invisible(try(call)), type = "message"), collapse = "\n")
stopifnot(grepl("Curvet warns.*lost", messages(cmdstan_model("improper.stan")$sample(seed = 1, chains = 1))),
          grepl("not optimize", messages(model$optimize(data))),
          grepl("line 1, column 9", messages(cmdstan_model(write_stan_file("model { nu ~ normal(0, 1); }")))))
