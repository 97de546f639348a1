feed:
  # Bars of candle history to send before the live trades. Blank is the window plus 50; 0 sends none, and fills no gap.
  history:
  # Trades that may wait while Kafka is away. Further trades are dropped, counted and logged.
  buffer: 200000
  # The first wait before reconnecting. It doubles with each failure, up to a minute.
  backoff: 1s
  binance:
    # The WebSocket address.
    url: wss://data-stream.binance.vision
    # The address of the REST API, for candles.
    history-url: https://data-api.binance.vision
    # How long without a message or a ping before reconnecting. Binance pings every 20 s.
    silence: 45s
    # trade for every trade, or aggTrade for one message for each order and price.
    stream: trade
  coinbase:
    # The WebSocket address.
    url: wss://ws-feed.exchange.coinbase.com
    # The address of the REST API, for candles.
    history-url: https://api.exchange.coinbase.com
    # How long without a message before reconnecting. Coinbase sends a heartbeat every second.
    silence: 10s
  kraken:
    # The WebSocket address, of version 2.
    url: wss://ws.kraken.com/v2
    # The address of the REST API, for candles.
    history-url: https://api.kraken.com
    # How long without a message before reconnecting. Kraken sends a heartbeat every second.
    silence: 5s
