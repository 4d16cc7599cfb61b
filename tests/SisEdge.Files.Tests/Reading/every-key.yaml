# Every key of the plant schema. A~B stands for A, and for B in the one variant that tries this value.
format: 1
id: a~b
name: a~b
currency: EUR~USD
rates: conservative~estimate
horizon: 10y~11y
margin: 0.1~0.2
equipment:
  air: {}
  pump:
    name: a~b
    running_when: s~t
    duty: 0.5~0.6
    age: 1y~2y
    unavailability: 0.01~0.02
    failed_when: s~t
    hour_meter: s~t
    stop_cost_per_day: 1~2
    stopped_when: s~t
    was: e1~e2
device_types:
  other: {lambda_du: 1e-6/h}
  valve:
    name: a~b
    lambda_du: 1e-6/h~2e-6/h
    lambda_dd: 1e-6/h~2e-6/h
    lambda_s: 1e-6/h~2e-6/h
    beta_between: 0.01~0.02
    sil_capability: 2~3
    prior_weight: 1~2
    was: d1~d2
instruments:
  A: {type: valve, test_interval: 1y}
  B: {type: valve, test_interval: 1y}
  XV:
    name: a~b
    type: valve~other
    test_interval: 1y~2y
    test_offset: 1mo~2mo
    test_choices: [6mo~3mo]
    test_cost: 1~2
    partial_test: {interval: 1mo~2mo, coverage: 0.5~0.6}
    mttr: 8h~9h
    test_coverage: 0.9~0.95
    mission_time: 10y~11y
    demand_is_test: true~false
    bypassed_when: s~t
    max_bypass: 8h~9h
    failed_when: s~t
    on_bypass: trip~fail
    on_fault: trip~fail
    test_passed_when: s~t
    test_failed_when: s~t
    last_tested: 2020-01-01~2020-01-02
    was: i1~i2
causes:
  other: {rate: 0.1/y}
  leak:
    name: a~b
    equipment: pump~air
    rate: 0.1/y~0.2/y
    wear_out: {shape: 2~3, life: 10y~11y}
    floor: 0.01/y~0.02/y
    prior_weight: 1~2
    history: {hours: 1000~2000, failures: 0~1}
    occurs_when: s~t
    rearm: 2min~3min
    reported: true~false
    was: c1~c2
measures:
  P: {cost: 1, pfd: 0.1}
  Q: {cost: 1, pfd: 0.1}
  R: {cost: 1, pfd: 0.1}
  S: {cost: 1, pfd: 0.1}
  plain:
    name: a~b
    kind: human~control
    cost: 1~2
    upkeep: 1~2
    pfd: 0.1~0.2
    test_interval: 1y~2y
    test_offset: 1mo~2mo
    test_choices: [6mo~3mo]
    test_cost: 1~2
    requires: [P~Q]
    excludes: [R~S]
    depends_on: [air~pump]
    prior_weight: 1~2
    bypassed_when: s~t
    max_bypass: 8h~9h
    failed_when: s~t
    demand_when: s~t
    acted_when: u~v
    response_time: 1s~2s
    demand_rate: 0.1/y~0.2/y
    testing_when: s~t
    test_passed_when: s~t
    test_failed_when: u~v
    last_tested: 2020-01-01~2020-01-02
    stroke: {commanded_when: s~t, arrived_when: u~v, limit: 1s~2s}
    rearm: 2min~3min
    max_test: 1h~2h
    justified: a~b
    trip_cost: 1~2
    lead_time: 1d~2d
    was: m1~m2
  alarm: {kind: human, cost: 1, pfd: 0.1, responder: a~b, installed: true~false}
  watch: {pfd: 0.1, temporary: true, cost_per_day: 1~2, applied_when: s~t}
  cover: {pfd: 0.1, temporary: true~false, cost_per_day~cost: 1}
  trip:
    cost: 1
    subsystems:
      tagged: {voting: 1oo2, channels: [XV, A~B], beta: 0.1, on_bypass: trip~fail, on_fault: trip~fail}
      typed:
        type: valve~other
        voting: 1oo2~2oo3
        beta: 0.1~0.2
        beta_d: 0.01~0.02
        beta_factor: 1.5~pds
        test_interval: 1y~2y
        test_offset: 1mo~2mo
        test_choices: [6mo~3mo]
        test_cost: 1~2
        partial_test: {interval: 1mo~2mo, coverage: 0.5~0.6}
        mttr: 8h~9h
        test_coverage: 0.9~0.95
        mission_time: 10y~11y
        demand_is_test: true~false
  choice:
    options:
      built: {cost: 1, subsystems: {part: {type: valve, test_interval: 1y~2y}}}
      bought:
        name: a~b
        cost: 1~2
        upkeep: 1~2
        pfd: 0.1~0.2
        test_interval: 1y~2y
        test_offset: 1mo~2mo
        test_choices: [6mo~3mo]
        test_cost: 1~2
        requires: [P~Q]
        excludes: [R~S]
hazards:
  fire:
    name: a~b
    area: a~b
    target: 1e-4/y~2e-4/y
    scenarios:
      - {cause: leak~other, modifiers: {ignition: 0.1~0.2}, measures: [trip, plain~choice]}
