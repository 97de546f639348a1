# These watch the forecaster itself. Market alerts go out by webhook.
groups:
  - name: foreshock
    rules:
      - alert: ForeshockDown
        expr: up{job="foreshock"} == 0 or foreshock_ready == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} is not processing ticks."

      # For markets that never close. Mute it outside the trading hours of any other.
      - alert: ForeshockNoTicks
        expr: sum(rate(foreshock_ticks_total[5m])) == 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: No ticks are arriving. Check the feed.

      - alert: ForeshockFallingBehind
        expr: foreshock_lag_records > 10000 and deriv(foreshock_lag_records[5m]) >= 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} is behind its input and not catching up. Add threads or instances."

      - alert: ForeshockDeadLetters
        expr: sum by (cause) (rate(foreshock_dead_letters_total[5m])) > 0.01 * scalar(sum(rate(foreshock_ticks_total[5m])))
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Over 1% of ticks are refused as {{ $labels.cause }}. See the dashboard's dead letters."

      - alert: ForeshockFitsFailing
        expr: sum(rate(foreshock_fit_failures_total[15m])) > 0.05 * sum(rate(foreshock_fits_total[15m]))
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Over 5% of fits fail. Search the dashboard for "failing".

      - alert: ForeshockWebhookFailing
        expr: >-
          sum by (endpoint) (rate(foreshock_webhook_deliveries_total{outcome="failed"}[5m])) > 0
          unless sum by (endpoint) (rate(foreshock_webhook_deliveries_total{outcome="delivered"}[5m])) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "Alerts are not reaching the webhook {{ $labels.endpoint }}."
