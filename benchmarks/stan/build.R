# Compiles Stan programs into executables: Rscript build.R PROGRAM.stan...
# Prints one cache folder a program. It holds the executable, `model`. As in CmdStan, the driver
# and a precompiled header are built once for all programs.
here <- dirname(sub("--file=", "", grep("--file=", commandArgs(), value = TRUE)))
driver <- file.path(here, "driver.cpp")
cache <- Sys.getenv("XDG_CACHE_HOME")
cache <- file.path(if (nzchar(cache)) cache else "~/.cache", "curvet", "stan")
cache <- path.expand(cache)
compiler <- Sys.getenv("CXX", "g++")

headers <- function(package, ...) system.file("include", ..., package = package)
includes <- c(headers("StanHeaders"), headers("StanHeaders", "src"), headers("RcppEigen"),
              headers("BH"), headers("RcppParallel"))
flags <- c("-std=c++14", "-O3", "-march=native", "-fno-math-errno", "-w", "-DNDEBUG",
           "-DEIGEN_NO_DEBUG", "-DBOOST_DISABLE_ASSERTS", "-D_REENTRANT",
           paste0("-I", shQuote(includes[nzchar(includes)])))

digest <- function(...) {
  file <- tempfile()
  writeLines(c(...), file)
  substr(unname(tools::md5sum(file)), 1, 16)
}

compile <- function(...) {
  if (system2(compiler, c(flags, ...)) != 0) stop("the C++ compiler failed", call. = FALSE)
}

# Builds in a scratch folder and renames it, so that a stopped build leaves nothing half done.
cached <- function(name, build) {
  folder <- file.path(cache, name)
  if (!dir.exists(folder)) {
    message("Compiling ", name)
    scratch <- tempfile("partial-", cache)
    dir.create(scratch, recursive = TRUE)
    on.exit(unlink(scratch, recursive = TRUE))
    build(scratch)
    if (!dir.exists(folder)) file.rename(scratch, folder)
  }
  folder
}

# The compiler's own macros name its version and what -march=native means on this processor.
macros <- system2(compiler, c("-march=native", "-dM", "-E", "-x", "c++", "/dev/null"), stdout = TRUE)
toolchain <- digest(flags, sort(macros, method = "radix"), readLines(driver),
                    format(packageVersion("StanHeaders")), format(packageVersion("rstan")))

runtime <- function() cached(paste0("runtime-", toolchain), function(folder) {
  header <- file.path(folder, "stan.hpp")
  writeLines("#include <stan/model/model_header.hpp>", header)
  compile("-x", "c++-header", shQuote(header), "-o", shQuote(paste0(header, ".gch")))
  compile("-include", shQuote(header), "-c", shQuote(driver),
          "-o", shQuote(file.path(folder, "driver.o")))
})

for (program in commandArgs(TRUE)) {
  name <- paste0(sub("\\.stan$", "", basename(program)), "-", digest(toolchain, readLines(program)))
  cat(cached(name, function(folder) {
    shared <- runtime()
    suppressMessages(loadNamespace("rstan"))
    source <- file.path(folder, "model.cpp")
    writeLines(rstan::stanc(program)$cppcode, source)
    compile("-include", shQuote(file.path(shared, "stan.hpp")), shQuote(source),
            shQuote(file.path(shared, "driver.o")), "-ltbb", "-pthread",
            "-o", shQuote(file.path(folder, "model")))
  }), "\n", sep = "")
}
