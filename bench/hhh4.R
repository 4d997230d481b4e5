# Usage: Rscript hhh4.R REGION FROM TO. Fits the spread model with one lag and the work-to-home network,
# and prints the seconds that the fit alone took and its log-likelihood.
suppressMessages(library(surveillance))
args <- commandArgs(trailingOnly = TRUE)
read <- function(name) read.csv(file.path(args[1], name))
places <- read("places.csv")
dates <- as.character(seq(as.Date(args[2]) - 1, as.Date(args[3]), by = "day"))
by_id <- function(ids) factor(ids, places$id)

cases <- read("cases.csv")
counts <- unclass(xtabs(cases$cases ~ factor(cases$date, dates) + by_id(cases$place)))
counts <- matrix(counts, nrow(counts), dimnames = list(NULL, places$id))
flows <- read("flows.csv")
commuters <- matrix(xtabs(flows$commuters ~ by_id(flows$origin) + by_id(flows$destination)), nrow(places))
diag(commuters) <- 0

s <- (seq_along(dates) - 1) / (length(dates) - 1)
standardised <- function(x) (x - mean(x[-1])) / sd(x[-1])
control <- list(
  ar = list(f = ~1),
  ne = list(f = ~1, weights = t(commuters) / svd(commuters)$d[1]),
  end = list(
    f = ~ -1 + fe(1, unitSpecific = TRUE) + linear + quadratic,
    offset = matrix(places$population / mean(places$population), length(dates), nrow(places), byrow = TRUE)
  ),
  family = "NegBin1",
  data = list(linear = standardised(s), quadratic = standardised(s^2)),
  optimizer = list(regression = list(iter.max = 1000, eval.max = 2000))
)
seconds <- system.time(fit <- hhh4(sts(counts), control))[["elapsed"]]
cat(sprintf("%.3f %.4f\n", seconds, fit$loglikelihood))
