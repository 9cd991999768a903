# Writes lme4's data sets as tables: y, the design's columns x1..., and the groups g1...
folder <- commandArgs(TRUE)[1]
save <- function(name, data, y, fixed, groups) {
  design <- model.matrix(fixed, data)
  table <- data.frame(y, design, lapply(data[groups], as.integer))
  names(table) <- c("y", paste0("x", seq_len(ncol(design))), paste0("g", seq_along(groups)))
  write.csv(table, file.path(folder, paste0(name, ".csv")), row.names = FALSE)
}
data(VerbAgg, grouseticks, InstEval, package = "lme4")
save("verbagg", VerbAgg, as.integer(VerbAgg$r2 == "Y"), ~ Anger + Gender + btype + situ, c("id", "item"))
save("grouseticks", grouseticks, grouseticks$TICKS, ~ YEAR + HEIGHT, c("BROOD", "INDEX", "LOCATION"))
save("insteval", InstEval, InstEval$y, ~ service, c("s", "d", "dept"))
