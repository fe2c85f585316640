# Fits Poisson Lee-Carter with gnm, and prints the seconds and the deviance.
# Usage: Rscript gnm_fit.R DATA.csv, with the columns of graunt-cli data.
suppressMessages(library(gnm))
cells <- read.csv(commandArgs(trailingOnly = TRUE)[1])
cells$age <- factor(cells$age)
cells$year <- factor(cells$year)
set.seed(1)
seconds <- system.time(
  fitted <- suppressWarnings(gnm(deaths ~ Mult(age, year), eliminate = age, offset = log(exposure),
                                 family = poisson, data = cells, verbose = FALSE))
)[["elapsed"]]
cat(seconds, format(deviance(fitted), digits = 12), "\n")
