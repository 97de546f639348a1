# Bars in the rolling window that every model is fitted to, from 30 to 20000. Forecasts start when it is full.
window: 500

# What is modelled: "log" prices, or "none" for prices as they are, which may then be zero or negative.
transform: log

# The trend that is taken from the window before MAR is fitted to it: none, linear or cubic.
detrend: none

# What is pooled with the GARCH baseline: pool (MAR and ARMA), mar, arma, or var for a basket.
model: pool

# The errors of the MAR and ARMA members: t, stable, laplace or gaussian. Verdicts and bubble alerts always use t.
errors: t

mar:
  # The orders of the MAR members, at most 12 together. With more than one lead, forecasts use importance sampling.
  lags: 1
  leads: 1

arma:
  # The orders of the noninvertible ARMA members, each at most 6. With ma above 1, forecasts use importance sampling.
  ar: 1
  ma: 1

var:
  # The lags of a basket's VAR. Times its members, at most 12.
  order: 1

refit:
  # Bars between two full searches of each likelihood. In between, its known maxima are refitted warm.
  search-every: 40

forecast:
  # Forecasts run from 1 to this many bars ahead, at most 100.
  horizons: 10
  # Paths for each member at horizons beyond the first. More cost time and make the outer quantiles steadier.
  paths: 377
  # The share of the distance from the window's median whose loss counts as a crash.
  crash-share: 0.25

bubble:
  # The sensitivity, as false episodes per 1,000 bars of a random walk, from 0.05 to 2.
  false-alarms: 0.2

halt:
  # A symbol starts afresh as another asset when it has been silent for this long, and for ten bars,
  gap: 4d
  # and its price has since been multiplied or divided by this much.
  factor: 2
