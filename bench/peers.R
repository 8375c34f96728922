# Rscript peers.R WORK FILE [WINDOW] prints the milliseconds per call on the series in FILE.
arguments <- commandArgs(trailingOnly = TRUE)
work <- arguments[1]
series <- scan(arguments[2], quiet = TRUE)
window <- as.numeric(arguments[3])

above <- function(x, count) sort(x, partial = length(x) - count)[length(x) - count]

garch_evt_var <- function(losses) {
  fit <- fGarch::garchFit(~ arma(1, 0) + garch(1, 1), losses, include.mean = FALSE, trace = FALSE)
  shocks <- fit@residuals / fit@sigma.t
  threshold <- above(shocks, window / 10)
  tail <- evd::fpot(shocks, threshold, std.err = FALSE)$estimate
  terms <- fit@fit$coef
  variance <- terms["omega"] + terms["alpha1"] * fit@residuals[window]^2 + terms["beta1"] * fit@h.t[window]
  terms["ar1"] * losses[window] + sqrt(variance) * evd::qgpd(0.9, threshold, tail["scale"], tail["shape"])
}

call <- switch(work,
  tseries = function(x) tseries::garch(x, trace = FALSE),
  garch = function(x) fGarch::garchFit(~ garch(1, 1), x, trace = FALSE),
  sstd = function(x) fGarch::garchFit(~ garch(1, 1), x, cond.dist = "sstd", trace = FALSE),
  aparch = function(x) fGarch::garchFit(~ aparch(1, 1), x, trace = FALSE),
  fpot = function(x) evd::fpot(x, 10),
  boot = function(x) boot::boot(x, function(losses, drawn) above(losses[drawn], 4), 1000),
  rolling = garch_evt_var
)

# Twenty evenly spaced windows stand for all of a rolling backtest.
items <- list(series)
calls_per_item <- 1
if (work == "rolling") {
  calls_per_item <- length(series) - window
  items <- lapply(floor(0:19 * calls_per_item / 20), function(start) series[start + 1:window])
}

clock <- function() as.numeric(Sys.time())
for (warming in 1:3) call(items[[1]])
invisible(gc())
start <- clock()
calls <- 0
while (clock() - start < 0.3) {
  for (x in items) call(x)
  calls <- calls + length(items)
}
cat(1000 * (clock() - start) / calls * calls_per_item)
