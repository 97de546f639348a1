http:
  # The address of the dashboard, the API, health and metrics. Any but loopback needs a token or allow-anonymous.
  host: 127.0.0.1
  # 0 takes a free port.
  port: 8080
  # Required of every request but the health checks: as a bearer token, or in a browser as the password.
  token:
  # Serves an address other than loopback without a token, as behind a proxy that does the login.
  allow-anonymous: false
  # Names accepted in the Host header beside the loopback ones, such as a proxy's. Off loopback, none means any.
  allowed-hosts: []

dashboard:
  # A line shown at the top of every page.
  notice:
  # Bars kept of each series for its charts, at about 70 bytes each.
  history: 240
  # Series kept. Beyond this, the tenth that has been silent longest leaves the page.
  max-series: 20000
  # How far back each topic is read at the start to fill the page, in records, newest first.
  backfill: 2000000

webhook:
  # Addresses that alerts are posted to, by the shape of the message. user:password@ in one is sent as Basic login.
  plain: []
  slack: []
  # Each ends in /api/v2/alerts.
  alertmanager: []
  # How often Alertmanager is reminded of the open episodes. Keep it well under its resolve_timeout.
  reminder: 1m
  # An alert is replayed history, and is not sent, when its bar ended longer than this, and longer than one bar,
  # before its ticks reached Kafka.
  history-age: 5m
  # How long an endpoint may take to answer.
  timeout: 10s
  # The wait after a failure doubles from the first of these to the second.
  first-retry: 1s
  longest-retry: 1m
