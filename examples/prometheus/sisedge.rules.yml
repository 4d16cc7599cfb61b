# Alert rules for SisEdge gateways that Prometheus scrapes under the job name "sisedge". docs/alerts.md explains them.
groups:
  - name: sisedge
    rules:
      - alert: SisEdgeOverTarget
        expr: sisedge_hazard_verdict{verdict="over"} == 1
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.hazard }} is over its target at {{ $labels.instance }}."
          description: Open the gateway's dashboard, which gives the steps to take and the time allowed.

      - alert: SisEdgeCauseUnderWay
        expr: sisedge_cause_active == 1
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.cause }} is under way at {{ $labels.instance }}."
          description: The gateway's dashboard says which layers still stand in its way.

      # The delay rides out a restart of a PLC.
      - alert: SisEdgeCaution
        expr: sisedge_hazard_verdict{verdict="caution"} == 1
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.hazard }} is not all clear at {{ $labels.instance }}."
          description: Its frequency meets the target, but cannot be relied on. sisedge_hazard_caution says why.

      # A quarter or less of its time is left.
      - alert: SisEdgeBypassRunningOut
        expr: sisedge_bypass_left_seconds > 0 and sisedge_bypass_left_seconds <= sisedge_bypass_seconds / 3
        labels: {severity: warning}
        annotations:
          summary: "The bypass of {{ $labels.id }} at {{ $labels.instance }} has {{ $value | humanizeDuration }} left."
          description: Restore it, or put the advised cover in place.

      - alert: SisEdgeBypassOutOfTime
        expr: sisedge_bypass_left_seconds <= 0
        labels: {severity: critical}
        annotations:
          summary: "The bypass of {{ $labels.id }} at {{ $labels.instance }} has no time left."
          description: Restore it, or put the advised cover in place.

      # A silent gateway gives no figures, so every alert above ends although the plant may be no safer.
      - alert: SisEdgeSilent
        expr: up{job="sisedge"} == 0 or sisedge_up == 0 or (up{job="sisedge"} unless sisedge_up)
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "The gateway {{ $labels.instance }} is silent."
          description: Nothing is known of its plant. Check the service, its token and the network.

      - alert: SisEdgeNotScraped
        expr: absent(up{job="sisedge"})
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Prometheus scrapes no gateway.
          description: List the gateways under the job name "sisedge".

      - alert: SisEdgeNotRecording
        expr: sisedge_recording == 0
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "The gateway {{ $labels.instance }} cannot write its ledger."
          description: What happens is lost if it stops. Check its disk.
