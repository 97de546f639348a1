# promtool test rules rules-test.yml
rule_files: [rules.yml]

tests:
  - name: a healthy forecaster that is working off a backlog
    interval: 1m
    input_series:
      - {series: 'up{job="foreshock"}', values: 1x40}
      - {series: foreshock_ready, values: 1x40}
      - {series: foreshock_ticks_total, values: 0+1000x40}
      - {series: foreshock_lag_records, values: 900000-1000x40}
      - {series: 'foreshock_dead_letters_total{cause="late"}', values: 0+5x40}
      - {series: foreshock_fits_total, values: 0+100x40}
      - {series: foreshock_fit_failures_total, values: 0+1x40}
      - {series: 'foreshock_webhook_deliveries_total{endpoint="slack-1",outcome="failed"}', values: 0+1x40}
      - {series: 'foreshock_webhook_deliveries_total{endpoint="slack-1",outcome="delivered"}', values: 0+1x40}
    promql_expr_test:
      - {expr: 'ALERTS', eval_time: 30m, exp_samples: []}

  - name: every fault at once
    interval: 1m
    input_series:
      - {series: foreshock_ready, values: 0x40}
      - {series: foreshock_ticks_total, values: 7x40}
      - {series: foreshock_lag_records, values: 20000+100x40}
      - {series: 'foreshock_dead_letters_total{cause="late"}', values: 0+5x40}
      - {series: foreshock_fits_total, values: 0+100x40}
      - {series: foreshock_fit_failures_total, values: 0+10x40}
      - {series: 'foreshock_webhook_deliveries_total{endpoint="slack-1",outcome="failed"}', values: 0+1x40}
      - {series: 'foreshock_webhook_deliveries_total{endpoint="slack-1",outcome="delivered"}', values: 3x40}
    promql_expr_test:
      - expr: sum by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples:
          - {labels: '{alertname="ForeshockDown"}', value: 1}
          - {labels: '{alertname="ForeshockNoTicks"}', value: 1}
          - {labels: '{alertname="ForeshockFallingBehind"}', value: 1}
          - {labels: '{alertname="ForeshockDeadLetters"}', value: 1}
          - {labels: '{alertname="ForeshockFitsFailing"}', value: 1}
          - {labels: '{alertname="ForeshockWebhookFailing"}', value: 1}
