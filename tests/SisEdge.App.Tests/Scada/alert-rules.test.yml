# For "promtool test rules". The ALERTS series shows which alerts fire, so each check also shows that no other does.
rule_files: [../../../examples/prometheus/sisedge.rules.yml]
evaluation_interval: 1m
tests:
  - name: verdict
    interval: 1m
    input_series:
      - {series: 'up{job="sisedge",instance="g"}', values: 1x10}
      - {series: 'sisedge_up{job="sisedge",instance="g"}', values: 1x10}
      - {series: 'sisedge_hazard_verdict{instance="g",hazard="fire",verdict="met"}', values: 1 0 1 0 0 0 0 1}
      - {series: 'sisedge_hazard_verdict{instance="g",hazard="fire",verdict="caution"}', values: 0 1 0 1 1 1 0 0}
      - {series: 'sisedge_hazard_verdict{instance="g",hazard="fire",verdict="over"}', values: 0 0 0 0 0 0 1 0}
      - {series: 'sisedge_cause_active{instance="g",cause="PD.H"}', values: 0 0 0 1 0 0 0 0}
    promql_expr_test:
      - {expr: &firing 'count by (alertname) (ALERTS{alertstate="firing"})', eval_time: 1m, exp_samples: []}
      - {expr: *firing, eval_time: 3m, exp_samples: [{labels: '{alertname="SisEdgeCauseUnderWay"}', value: 1}]}
      - {expr: *firing, eval_time: 5m, exp_samples: [{labels: '{alertname="SisEdgeCaution"}', value: 1}]}
      - {expr: *firing, eval_time: 6m, exp_samples: [{labels: '{alertname="SisEdgeOverTarget"}', value: 1}]}
      - {expr: *firing, eval_time: 7m, exp_samples: []}

  - name: a bypass that is allowed 8 minutes
    interval: 1m
    input_series:
      - {series: 'up{job="sisedge",instance="g"}', values: 1x10}
      - {series: 'sisedge_up{job="sisedge",instance="g"}', values: 1x10}
      - {series: 'sisedge_bypass_seconds{instance="g",id="S3"}', values: 0+60x8 stale}
      - {series: 'sisedge_bypass_left_seconds{instance="g",id="S3"}', values: 480-60x8 stale}
    alert_rule_test:
      - alertname: SisEdgeBypassRunningOut
        eval_time: 6m
        exp_alerts:
          - exp_labels: {instance: g, id: S3, severity: warning}
            exp_annotations:
              summary: The bypass of S3 at g has 2m 0s left.
              description: Restore it, or put the advised cover in place.
    promql_expr_test:
      - {expr: *firing, eval_time: 5m, exp_samples: []}
      - {expr: *firing, eval_time: 8m, exp_samples: [{labels: '{alertname="SisEdgeBypassOutOfTime"}', value: 1}]}
      - {expr: *firing, eval_time: 9m, exp_samples: []}

  - name: gateways that are down, stalled, something else, and unable to record
    interval: 1m
    input_series:
      - {series: 'up{job="sisedge",instance="down"}', values: 1 0 0}
      - {series: 'sisedge_up{job="sisedge",instance="down"}', values: 1 stale}
      - {series: 'up{job="sisedge",instance="stalled"}', values: 1 1 1}
      - {series: 'sisedge_up{job="sisedge",instance="stalled"}', values: 1 0 0}
      - {series: 'up{job="sisedge",instance="other"}', values: _ 1 1}
      - {series: 'sisedge_recording{job="sisedge",instance="full"}', values: 0 0 0}
    promql_expr_test:
      - {expr: *firing, eval_time: 1m, exp_samples: []}
      - expr: *firing
        eval_time: 2m
        exp_samples:
          - {labels: '{alertname="SisEdgeSilent"}', value: 3}
          - {labels: '{alertname="SisEdgeNotRecording"}', value: 1}

  - name: no gateway at all
    interval: 1m
    promql_expr_test:
      - {expr: *firing, eval_time: 5m, exp_samples: [{labels: '{alertname="SisEdgeNotScraped"}', value: 1}]}
