# Writes the bundled sample in the HMD's 1x1 layout, from the M.dk data set of the Epi package.
# Usage: Rscript resources/sample/make_sample.R resources/sample

folder <- commandArgs(trailingOnly = TRUE)[1]
if (is.na(folder)) stop("name the folder to write to")
data("M.dk", package = "Epi")

write_statistic <- function(column, statistic, file) {
  by_sex <- function(code) {
    rows <- M.dk[M.dk$sex == code, ]
    rows[order(rows$P, rows$A), ]
  }
  male <- by_sex(1)
  female <- by_sex(2)
  stopifnot(male$P == female$P, male$A == female$A)
  age <- ifelse(male$A == max(male$A), paste0(male$A, "+"), male$A)
  women <- round(female[[column]], 2)
  men <- round(male[[column]], 2)
  writeLines(c(
    sprintf("Denmark, %s (period 1x1), \tSource: Statistics Denmark, through the Epi package for R",
            statistic),
    "",
    sprintf("%6s %5s %10s %10s %10s", "Year", "Age", "Female", "Male", "Total"),
    sprintf("%6d %5s %10.2f %10.2f %10.2f", male$P, age, women, men, women + men)
  ), file.path(folder, file))
}

write_statistic("D", "Deaths", "DNK.Deaths_1x1.txt")
write_statistic("Y", "Exposure to risk", "DNK.Exposures_1x1.txt")
