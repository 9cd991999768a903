# Records what Stan computes for some programs: Rscript record.R BUILD FOLDER...
# Each FOLDER holds model.stan and data.json. BUILD is a scratch folder, which may be used again.
# Prints a line for each program, as BrmsProgramsTest reads it: the name; the log density at three
# points; a weighted sum of the constrained values at the first; and the gradient there.
here <- dirname(sub("--file=", "", grep("--file=", commandArgs(), value = TRUE)))
build <- commandArgs(TRUE)[1]
dir.create(build, showWarnings = FALSE)
built <- function(name) file.path(build, name)

headers <- function(package, ...) system.file("include", ..., package = package)
includes <- c(headers("StanHeaders"), headers("StanHeaders", "src"), headers("RcppEigen"),
              headers("BH"), headers("RcppParallel"))
compile <- function(output, ...) {
  flags <- c("-std=c++14", "-O0", "-w", "-D_REENTRANT", "-DBOOST_DISABLE_ASSERTS",
             paste0("-I", includes[nzchar(includes)]))
  if (!file.exists(output)) stopifnot(system2("g++", shQuote(c(flags, ..., "-o", output))) == 0)
}
if (!file.exists(built("stan.hpp"))) writeLines("#include <stan/model/model_header.hpp>", built("stan.hpp"))
compile(built("stan.hpp.gch"), "-x", "c++-header", built("stan.hpp"))
compile(built("density.o"), "-include", built("stan.hpp"), "-c", file.path(here, "density.cpp"))

# JSON has the last index fastest, and R's dump format the first.
dump_entry <- function(name, value) {
  shape <- integer()
  inner <- value
  while (is.list(inner)) {
    shape <- c(shape, length(inner))
    inner <- if (length(inner)) inner[[1]]
  }
  numbers <- as.numeric(rapply(list(value), as.numeric))
  if (length(shape) > 1) numbers <- aperm(array(numbers, rev(shape)))
  # Stan's reader misplaces an infinity that follows whole numbers.
  text <- paste(sprintf(if (all(is.finite(numbers))) "%.17g" else "%.16e", numbers), collapse = ",")
  if (length(shape) > 0) {
    text <- sprintf("structure(%s, .Dim = c(%s))",
                    if (length(numbers)) paste0("c(", text, ")") else "integer(0)", toString(shape))
  }
  paste(name, "<-", text)
}

for (folder in commandArgs(TRUE)[-1]) {
  model <- built(basename(folder))
  cpp <- paste0(model, ".cpp")
  dump <- paste0(model, ".data.R")
  suppressMessages(loadNamespace("rstan"))
  writeLines(rstan::stanc(file.path(folder, "model.stan"))$cppcode, cpp)
  compile(model, "-include", built("stan.hpp"), cpp, built("density.o"), "-ltbb", "-pthread")
  data <- jsonlite::read_json(file.path(folder, "data.json"))
  writeLines(mapply(dump_entry, names(data), data), dump)

  evaluate <- function(points) {
    lines <- system2(model, shQuote(dump), stdout = TRUE, input = sprintf("%.17g", points))
    stopifnot(is.null(attr(lines, "status")))
    lapply(strsplit(lines, " "), as.numeric)
  }
  size <- evaluate(0[0])[[1]]
  # The first coordinates are positive, as those of the nonlinear model must be.
  # The Gaussian process gets a short length scale, or its covariance would be singular to rounding.
  shifts <- c(0.55, 0.55, if (basename(folder) == "gp") -5.5 else 0.55, numeric(size))
  point <- function(i, k) 0.5 * sin(1.7 * i + k) + shifts[i]
  result <- evaluate(outer(seq_len(size), 1:3, point))[-1]
  constrained <- result[[2]]
  cat(basename(folder), sprintf("%.15g", c(result[[1]][1], result[[3]][1], result[[5]][1])),
      sprintf("%.11g", c(sum(constrained * cos(seq_along(constrained))), result[[1]][-1])), sep = " ")
  cat("\n")
}
