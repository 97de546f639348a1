# Bars in the rolling window that every model is fitted to. Forecasts start when it is full.
window: 500

# What is modelled: "log" prices, or "none" for prices as they are, which may then be zero or negative.
transform: log
