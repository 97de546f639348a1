# Every setting, at its default. This file is packaged into the program, so put your values in a file of your own and
# name it with --config. docs/settings.md explains the other ways to set them, and docs/glossary.md explains the terms.

# The number of latest bars that every model is fitted to, from 30 to 20000. A series is live once it has this many.
window: 500

# "log" models the logarithms of the prices. "none" models the prices themselves, which may then be zero or negative.
transform: log

# The trend that is subtracted from the window before the members mar and marx are fitted: none, linear or cubic.
detrend: none

# The models whose forecasts are mixed with those of the two volatility models: pool (both MAR and ARMA), mar, arma,
# or var for a basket.
model: pool

# The distribution of the errors in the MAR and ARMA members: t, stable, laplace or gaussian. Verdicts and bubble alerts
# always use t.
errors: t

mar:
  # The numbers of earlier values (lags) and later values (leads) in the MAR members, at most 12 together.
  # With more than one lead, forecasts are approximated by importance sampling.
  lags: 1
  leads: 1

arma:
  # The autoregressive and moving-average orders of the noninvertible ARMA members, each at most 6.
  # With ma above 1, forecasts are approximated by importance sampling.
  ar: 1
  ma: 1

var:
  # The number of lags in a basket's vector autoregression (VAR). This times the number of symbols may be at most 12.
  order: 1

refit:
  # Each model is refitted to convergence once in this many bars; 1 refits on every bar. On the bars in between, the
  # estimates are updated by about one Newton step, or by more steps after an unexpected move.
  every: 25
  # Each model is fitted from all its starting points once in this many bars, to find new maxima of its likelihood.
  search-every: 250

forecast:
  # Forecasts run from 1 to this many bars ahead, at most 100.
  horizons: 10
  # Forecasts from volatility alone start once a series has this many bars, at least 10. If this is blank, there is no
  # forecast until the window is full.
  from:
  # The number of paths that are simulated for forecasts of more than one bar ahead. The baseline gets this many, and
  # other members get fewer if their weight is low. More paths take longer, and make the outer quantiles less noisy.
  # At most 4 million divided by the number of horizons are used.
  paths: 377
  # A crash is a move back toward the window's median that covers this share of the price's distance from that median.
  crash-share: 0.25

bubble:
  # The sensitivity of bubble alerts: how many episodes may open in 1,000 bars of a random walk, from 0.05 to 2.
  false-alarms: 0.2
  # Separate rates for upward and for downward episodes, from 0.01 to 2. If blank, the upward rate is three quarters of
  # false-alarms, and the downward rate is one quarter.
  false-alarms-up:
  false-alarms-down:
  # The detectors that open episodes: any of sup-adf, sup-adf-bootstrap, sup-adf-clipped, rise and mar. The rate of
  # false alarms is divided equally among them. An empty list means sup-adf, mar and rise.
  detectors: []
  # Whether the stage "watch" also opens an episode, and so reaches the alerts topic and the webhooks. The rates above
  # do not count those episodes.
  watch-episodes: false

halt:
  # A symbol that returns from a long halt at a very different price is treated as a new asset, with an empty window.
  # The halt must last at least this long, and at least ten bars.
  gap: 4d
  # The price after the halt must be higher or lower than the price before it by at least this factor.
  factor: 2

bar:
  # The length of a bar: whole seconds (5s, 1m, 4h, 1d, 1w) or calendar months (1mo, 3mo, 1y). Bars are aligned to UTC.
  interval: 1m
  # How far out of order ticks may arrive. A bar closes when its symbol has a tick this long after the bar's end.
  # It closes earlier if the symbol would otherwise have more than 1,500 open bars.
  grace: 2s
  # How long a symbol must be silent before the bars that have ended are closed without a later tick.
  idle: 5s
  # How far ahead of this machine's clock a tick may be. A tick that is further ahead is refused.
  future: 5m
  # The smallest move, as a fraction of the price, that can be refused as a spike. 0 turns the spike filter off.
  spike: 0.03

# Further bar lengths for each symbol, such as [1h, 1d]. Each gives a separate series from the same ticks, with a name
# such as SYMBOL@1h.
timeframes: []

align:
  # How long a series waits for the bar of a regressor or of another symbol in its basket, before it goes on without it.
  wait: 30s

symbols:
  # The most symbols that one instance accepts. Ticks of further symbols become dead letters.
  limit: 20000
  # A symbol's state is deleted when it has been silent for this long, and for at least three bars of its longest
  # timeframe. 0s never deletes it.
  expiry: 90d

output:
  # The format of all records that Foreshock writes: avro or json. Both are always accepted as input.
  format: avro

topics:
  # Topics are named PREFIX.ticks, PREFIX.forecasts and so on. Forecasters with different prefixes are independent.
  prefix: foreshock
  # The number of partitions of each topic that Foreshock creates. It limits the number of threads that can share the
  # work, and is fixed at the first start.
  partitions: 4
  # The replication factor of each topic that Foreshock creates. If blank, the broker's default applies.
  replicas:

ticks:
  # A topic of your own to read in addition to PREFIX.ticks. It must already exist.
  topic:
  # The number of partitions of PREFIX.ticks. If blank, topics.partitions applies. If you set neither, the topic gets 1
  # partition on the embedded broker, so that ticks without a key stay in order.
  partitions:
  # Where your JSON or Avro records keep each value. A dot selects a field of a nested record, as in data.p.
  fields:
    # A record without this field takes its Kafka key as the symbol.
    symbol: symbol
    time: time
    price: price
    volume: volume
    id: id
  # The unit of times that are given as numbers since 1970: s, ms, us or ns. A number that is clearly in another unit
  # is refused.
  unit: ms
  # The .avsc schema file of your own Avro records, if they have no header or are in single-object encoding. Records
  # that use a schema registry need no file.
  schema:

registry:
  # The address of a Confluent-compatible schema registry. With one, Avro is read and written in Confluent's framing.
  url:
  # The login for basic authentication.
  user:
  password:
  # A PEM, PKCS #12 or JKS file of the certificates to trust for an https address. If blank, the JVM's are trusted.
  truststore:
  # The password of a PKCS #12 or JKS file.
  truststore-password:

data:
  # The folder for local state and for the embedded broker's topics. One instance at a time may use it.
  dir: foreshock-data

state:
  # Megabytes of the heap for caching series while their history loads. A series with a window of 500 takes 0.04 MB.
  cache: 48

rocksdb:
  # Megabytes outside the heap that all local stores share for their caches and write buffers.
  memory: 128

embedded:
  # The loopback port of the embedded broker. All commands connect to it unless kafka.bootstrap.servers is set.
  # 0 takes a free port.
  port: 9092

# Kafka's own settings, such as bootstrap.servers, security.protocol or num.stream.threads. They are passed to
# Kafka Streams and to every other Kafka client.
kafka: {}

feed:
  # The number of past bars to send before the live trades. If blank, it is the window plus 50. With 0, the feed sends
  # no history, and does not fill gaps in the trades either.
  history:
  # The number of trades that may wait in memory while Kafka is unavailable. Further trades are dropped, counted and logged.
  buffer: 200000
  # The first wait before reconnecting or asking for candles again. It doubles with each failure, up to a minute.
  # Each wait is shortened at random by up to a quarter.
  backoff: 1s
  binance:
    # The WebSocket address.
    url: wss://data-stream.binance.vision
    # The address of the REST API, for candles.
    history-url: https://data-api.binance.vision
    # The feed reconnects after this long without a message or a ping. Binance pings every 20 s.
    silence: 45s
    # "trade" receives every trade. "aggTrade" receives one message for all the trades of an order at one price.
    stream: trade
  coinbase:
    # The WebSocket address.
    url: wss://ws-feed.exchange.coinbase.com
    # The address of the REST API, for candles.
    history-url: https://api.exchange.coinbase.com
    # The feed reconnects after this long without a message. Coinbase sends a heartbeat every second.
    silence: 10s
  kraken:
    # The address of version 2 of the WebSocket API.
    url: wss://ws.kraken.com/v2
    # The address of the REST API, for candles.
    history-url: https://api.kraken.com
    # The feed reconnects after this long without a message. Kraken sends a heartbeat every second.
    silence: 5s

http:
  # The address on which the dashboard, the API, the health checks and the metrics are served. An address other than
  # loopback needs a token or allow-anonymous.
  host: 127.0.0.1
  # 0 takes a free port.
  port: 8080
  # If set, every request except the health checks must give this token: as a bearer token, or in a browser as the
  # password.
  token:
  # Allows an address other than loopback without a token, for example behind a proxy that handles the login.
  allow-anonymous: false
  # Names that are accepted in the Host header in addition to the loopback names, such as a proxy's name. If host is
  # not a loopback address, an empty list accepts any name.
  allowed-hosts: []

dashboard:
  # A line shown at the top of every page.
  notice:
  # The number of recent bars of each series that are kept in memory. Each takes about 190 bytes. Older bars are read
  # from the signals topic when a page asks for them.
  history: 240
  # The most series that the dashboard keeps. Beyond this, it drops the 10% of them that have been silent longest.
  max-series: 20000
  # The most records of each topic that are read at the start to fill the dashboard. The newest are read first.
  backfill: 2000000

webhook:
  # The addresses that alerts are posted to, listed by the format of the message. A user:password@ in an address is
  # sent as Basic authentication. These addresses get the alert record as JSON.
  plain: []
  # Slack's incoming webhooks. Each instance posts to each address at most once a second.
  slack: []
  # Alertmanager's addresses, which end in /api/v2/alerts.
  alertmanager: []
  # How often Alertmanager is reminded of the open episodes. Keep it well under its resolve_timeout.
  reminder: 1m
  # Alerts from replayed history are not posted. An alert counts as history if the tick that closed its bar reached
  # Kafka more than this long, and more than one bar, after the bar's end.
  history-age: 5m
  # How long an endpoint may take to answer.
  timeout: 10s
  # The wait after a failed post starts at first-retry, and doubles with each failure up to longest-retry.
  first-retry: 1s
  longest-retry: 1m
