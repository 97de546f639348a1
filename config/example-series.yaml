# Worked examples of overrides and named series. Copy what you need, and pass it with --config.

# Each symbol in the input automatically becomes a series, with these settings.
window: 500
bar:
  interval: 1m

# Each symbol also gets an hourly and a daily series, such as SPY@1h and SPY@1d.
timeframes: [1h, 1d]

# Settings for the symbols and series whose names match a pattern. If several patterns match, the later one wins.
overrides:
  # Coins: mix only MAR, which models bubbles, with the volatility models. Stable errors allow for very large moves.
  "*-USD":
    model: mar
    errors: stable
  # This price can fall below zero, where it has no logarithm, so the price itself is modelled.
  WTI:
    transform: none
  # An index: mix only noninvertible ARMA with the volatility models, and use a longer window.
  SPY:
    model: arma
    window: 1000
  # Every daily series: a window of about three years of trading days.
  "*@1d":
    window: 750

# Further series, published under these names. The symbols of one series need the same bar interval.
series:
  # Brent, with an exchange rate and a share index as regressors.
  oil:
    symbol: BRENT
    regressors: [EURUSD, SPY]
  # Two coins, modelled together by a noncausal vector autoregression (VAR). The first coin is forecast.
  majors:
    basket: [BTC-USD, ETH-USD]
    var:
      order: 1
