# Run with CMDSTAN set. Each fit is held to lme4's estimates.
suppressMessages(library(brms))
options(brms.backend = "cmdstanr", mc.cores = 2)
data(sleepstudy, VerbAgg, package = "lme4")
VerbAgg$y <- as.integer(VerbAgg$r2 == "Y")

check <- function(fit, peer, group) {
  effects <- summary(fit)$fixed
  stopifnot(abs(effects$Estimate - lme4::fixef(peer)) < effects$Est.Error / 2, effects$Rhat < 1.02,
            cor(ranef(fit)[[group]][, "Estimate", 1], lme4::ranef(peer)[[group]][, 1]) > 0.98,
            dim(posterior_predict(fit, ndraws = 50)) == c(50, nobs(peer)),
            nrow(ggplot2::ggplot_build(pp_check(fit, ndraws = 5))$data[[1]]) > 0,
            is.finite(suppressWarnings(loo(fit, cores = 1))$estimates))
}

slopes <- Reaction ~ Days + (Days | Subject)
check(brm(slopes, sleepstudy, seed = 1, chains = 2), lme4::lmer(slopes, sleepstudy), "Subject")

crossed <- y ~ Anger + Gender + btype + situ + (1 | id) + (1 | item)
check(brm(crossed, VerbAgg, bernoulli(), seed = 1, chains = 2),
      lme4::glmer(crossed, VerbAgg, binomial(), nAGQ = 0), "id")
