# Rscript peers.R WORK FILE prints the milliseconds per call. FILE has one series in each column.
arguments <- commandArgs(trailingOnly = TRUE)
work <- arguments[1]
series <- as.list(read.table(arguments[2]))
window <- 1000

above <- function(x, count) sort(x, partial = length(x) - count)[length(x) - count]

garch_evt_var <- function(losses) {
  fit <- fGarch::garchFit(~ arma(1, 0) + garch(1, 1), losses, include.mean = FALSE, trace = FALSE)
  shocks <- fit@residuals / fit@sigma.t
  threshold <- above(shocks, 100)
  tail <- evd::fpot(shocks, threshold, std.err = FALSE)$estimate
  terms <- fit@fit$coef
  variance <- terms["omega"] + terms["alpha1"] * fit@residuals[window]^2 + terms["beta1"] * fit@h.t[window]
  terms["ar1"] * losses[window] + sqrt(variance) * evd::qgpd(0.9, threshold, tail["scale"], tail["shape"])
}

# Each case is a call on one item, and the items. Ten windows stand for all of a rolling backtest.
call <- switch(work,
  tseries = function(x) tseries::garch(x, trace = FALSE),
  fGarch = function(x) fGarch::garchFit(~ garch(1, 1), x, trace = FALSE),
  fpot = function(x) evd::fpot(x$losses, x$threshold),
  boot = function(x) boot::boot(x, function(losses, drawn) above(losses[drawn], 4), 1000),
  rolling = garch_evt_var
)
if (work == "fpot") series <- lapply(series, function(x) list(losses = x, threshold = above(x, 100)))
calls_per_item <- 1
if (work == "rolling") {
  calls_per_item <- length(series[[1]]) - window
  series <- lapply(seq(0, calls_per_item - 1, by = calls_per_item / 10), function(start) series[[1]][start + 1:window])
}

for (x in series[1:3]) call(x)
start <- Sys.time()
calls <- 0
repeat {
  for (x in series) call(x)
  calls <- calls + length(series)
  seconds <- as.numeric(Sys.time() - start, units = "secs")
  if (seconds > 0.3) break
}
cat(1000 * seconds / calls * calls_per_item)
