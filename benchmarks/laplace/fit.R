# Fits a table of data.R by Laplace's method: fit.R PACKAGE FAMILY FILE. Ends with the first group's sd.
arguments <- commandArgs(TRUE)
family <- arguments[2]
table <- read.csv(arguments[3])
groups <- grep("^g", names(table), value = TRUE)
table[groups] <- lapply(table[groups], factor)
model <- reformulate(c("0", grep("^x", names(table), value = TRUE), sprintf("(1 | %s)", groups)), "y")
if (arguments[1] == "glmmTMB") {
  fit <- glmmTMB::glmmTMB(model, table, family = family)
  variances <- glmmTMB::VarCorr(fit)$cond
} else {
  fit <- if (family == "gaussian") lme4::lmer(model, table, REML = FALSE) else lme4::glmer(model, table, family)
  variances <- lme4::VarCorr(fit)
}
cat("sd1", sqrt(variances$g1[1]), "\n")
