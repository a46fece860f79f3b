# Prometheus alert rules for OpenIBRD. They expect one scrape job, named ibrd, with every site as a target.
# Each site serves the manual, so if a runbook_url does not answer, open the same path at another site.
groups:
  - name: ibrd
    rules:
      - alert: IbrdNotWatched
        expr: absent(up{job="ibrd"})
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: Prometheus has no target in the job ibrd
          description: See "Not watched" in docs/alarms.md.

      - alert: IbrdSiteDown
        expr: up{job="ibrd"} == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.instance }} does not answer Prometheus"
          runbook_url: "https://{{ $labels.instance }}/manual/alarms#site-down"

      - alert: IbrdNotServing
        expr: ibrd_serving == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.instance }} runs, but cannot answer look-ups"
          runbook_url: "https://{{ $labels.instance }}/manual/alarms#not-serving"

      # Between them, these two rules cover every cause, also those of a later version.
      - alert: IbrdUrgentAlarm
        expr: ibrd_alarms{cause=~"database|low_disk|locked_out|secret|bulk_reading"} > 0
        labels: { severity: critical }
        annotations:
          summary: "{{ $labels.instance }} has the alarm {{ $labels.cause }}"
          runbook_url: "https://{{ $labels.instance }}/manual/alarms#{{ $labels.cause }}"

      - alert: IbrdAlarm
        expr: ibrd_alarms{cause!~"database|low_disk|locked_out|secret|bulk_reading"} > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} has the alarm {{ $labels.cause }}"
          runbook_url: "https://{{ $labels.instance }}/manual/alarms#{{ $labels.cause }}"

      - alert: IbrdSlowLookUps
        expr: rate(ibrd_query_seconds_total{query="look-up"}[10m]) / rate(ibrd_queries_total{query="look-up"}[10m]) > 1
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "A look-up at {{ $labels.instance }} takes more than a second on average"
          runbook_url: "https://{{ $labels.instance }}/manual/alarms#slow-look-ups"

      - alert: IbrdRestarting
        expr: changes(ibrd_start_time_seconds[30m]) > 3
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.instance }} has started more than three times in 30 minutes"
          runbook_url: "https://{{ $labels.instance }}/manual/alarms#restarting"

      - alert: IbrdDiskFilling
        expr: predict_linear(ibrd_disk_free_bytes[6h], 2 * 86400) < 0
        for: 6h
        labels: { severity: warning }
        annotations:
          summary: "At this rate, the disk of {{ $labels.instance }} is full within two days"
          runbook_url: "https://{{ $labels.instance }}/manual/alarms#low_disk"
