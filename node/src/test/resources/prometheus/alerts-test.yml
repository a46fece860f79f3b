# For `promtool test rules`. Each rule is silent at first, and then fires.
rule_files: [../../../../../docs/monitoring/ibrd-alerts.yml]
tests:
  - interval: 1m
    input_series:
      - { series: 'up{job="ibrd", instance="north"}', values: 1x9 stale }
    alert_rule_test:
      - { alertname: IbrdNotWatched, eval_time: 14m }
      - alertname: IbrdNotWatched
        eval_time: 15m
        exp_alerts:
          - exp_labels: { severity: critical, job: ibrd }
            exp_annotations:
              summary: Prometheus has no target in the job ibrd
              description: See "Not watched" in docs/alarms.md.

  - interval: 1m
    input_series:
      - { series: 'up{job="ibrd", instance="north"}', values: 1 0 1 0x5 }
      - { series: 'up{job="ibrd", instance="south"}', values: 1x9 }
      - { series: 'up{job="printer", instance="hall"}', values: 0x9 }
      - { series: 'ibrd_serving{instance="south"}', values: 1 0 1 0x5 }
    alert_rule_test:
      - { alertname: IbrdSiteDown, eval_time: 4m }
      - alertname: IbrdSiteDown
        eval_time: 5m
        exp_alerts:
          - exp_labels: { severity: critical, job: ibrd, instance: north }
            exp_annotations:
              summary: north does not answer Prometheus
              runbook_url: https://north/manual/alarms#site-down
      - { alertname: IbrdNotServing, eval_time: 4m }
      - alertname: IbrdNotServing
        eval_time: 5m
        exp_alerts:
          - exp_labels: { severity: critical, instance: south }
            exp_annotations:
              summary: south runs, but cannot answer look-ups
              runbook_url: https://south/manual/alarms#not-serving

  - interval: 1m
    input_series:
      - { series: 'ibrd_alarms{instance="north", cause="locked_out"}', values: 0 1x9 }
      - { series: 'ibrd_alarms{instance="north", cause="silent_peer"}', values: 0 2x9 }
      - { series: 'ibrd_alarms{instance="north", cause="mail"}', values: 0x10 }
    alert_rule_test:
      - { alertname: IbrdUrgentAlarm, eval_time: 0m }
      - alertname: IbrdUrgentAlarm
        eval_time: 1m
        exp_alerts:
          - exp_labels: { severity: critical, instance: north, cause: locked_out }
            exp_annotations:
              summary: north has the alarm locked_out
              runbook_url: https://north/manual/alarms#locked_out
      - { alertname: IbrdAlarm, eval_time: 5m }
      - alertname: IbrdAlarm
        eval_time: 6m
        exp_alerts:
          - exp_labels: { severity: warning, instance: north, cause: silent_peer }
            exp_annotations:
              summary: north has the alarm silent_peer
              runbook_url: https://north/manual/alarms#silent_peer

  - interval: 1m
    input_series:
      - { series: 'ibrd_queries_total{instance="north", query="look-up"}', values: 0+10x40 }
      - { series: 'ibrd_query_seconds_total{instance="north", query="look-up"}', values: 0+1x20 50+30x19 }
      - { series: 'ibrd_queries_total{instance="north", query="search"}', values: 0+10x40 }
      - { series: 'ibrd_query_seconds_total{instance="north", query="search"}', values: 0+30x40 }
      - { series: 'ibrd_queries_total{instance="idle", query="look-up"}', values: 7x40 }
      - { series: 'ibrd_query_seconds_total{instance="idle", query="look-up"}', values: 20x40 }
    alert_rule_test:
      - { alertname: IbrdSlowLookUps, eval_time: 20m }
      - alertname: IbrdSlowLookUps
        eval_time: 35m
        exp_alerts:
          - exp_labels: { severity: warning, instance: north, query: look-up }
            exp_annotations:
              summary: A look-up at north takes more than a second on average
              runbook_url: https://north/manual/alarms#slow-look-ups

  - interval: 1m
    input_series:
      - { series: 'ibrd_start_time_seconds{instance="north"}', values: 0+60x4 }
    alert_rule_test:
      - { alertname: IbrdRestarting, eval_time: 3m }
      - alertname: IbrdRestarting
        eval_time: 4m
        exp_alerts:
          - exp_labels: { severity: warning, instance: north }
            exp_annotations:
              summary: north has started more than three times in 30 minutes
              runbook_url: https://north/manual/alarms#restarting

  - interval: 1m
    input_series:
      - { series: 'ibrd_disk_free_bytes{instance="north"}', values: 20000000000-10000000x400 }
      # One backup takes 2 GB at once, and nothing follows.
      - { series: 'ibrd_disk_free_bytes{instance="south"}', values: 20000000000x30 18000000000x370 }
    alert_rule_test:
      - { alertname: IbrdDiskFilling, eval_time: 5h }
      - alertname: IbrdDiskFilling
        eval_time: 395m
        exp_alerts:
          - exp_labels: { severity: warning, instance: north }
            exp_annotations:
              summary: At this rate, the disk of north is full within two days
              runbook_url: https://north/manual/alarms#low_disk
