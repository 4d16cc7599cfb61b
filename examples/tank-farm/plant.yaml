# A gasoline terminal: three tanks filled from a pipeline, two loading pumps and a road gantry.
# Every rate, probability, cost and target is illustrative. Do not use them for a real plant.
format: 1
id: tank-farm
name: Tank farm
currency: EUR
horizon: 10y

equipment:
  T1: {name: Tank 1, running_when: t1_filling, duty: 0.25, stop_cost_per_day: 12000}
  T2: {name: Tank 2, running_when: t2_filling, duty: 0.25, stop_cost_per_day: 12000}
  T3: {name: Tank 3, running_when: t3_filling, duty: 0.25, stop_cost_per_day: 12000}
  G1: {name: Gauge of tank 1, unavailability: 0.01}
  G2: {name: Gauge of tank 2, unavailability: 0.01}
  G3: {name: Gauge of tank 3, unavailability: 0.01}
  P1: {name: Loading pump 1, running_when: p1_running, duty: 0.5, hour_meter: p1_hours, stop_cost_per_day: 4000}
  P2: {name: Loading pump 2, running_when: p2_running, duty: 0.5, hour_meter: p2_hours, stop_cost_per_day: 4000}
  GANTRY: {name: Road gantry, stop_cost_per_day: 20000}
  # The inlet valves have double-acting actuators, which stay where they are without air.
  AIR: {name: Instrument air, unavailability: 5e-4, failed_when: air_pressure < 4}
  SIS: {name: Safety logic solver, unavailability: 1e-4}
  DCS: {name: Control system, unavailability: 1e-3}

device_types:
  radar: {name: Radar level transmitter, lambda_du: 150 FIT, lambda_dd: 900 FIT, lambda_s: 800 FIT, sil_capability: 3}
  fork: {name: Vibrating fork level switch, lambda_du: 300 FIT, lambda_dd: 200 FIT, lambda_s: 400 FIT, beta_between: 0.05}
  valve: {name: Ball valve with actuator and solenoid, lambda_du: 900 FIT, lambda_s: 500 FIT, sil_capability: 3}
  contactor: {name: Motor contactor with its relay, lambda_du: 800 FIT, lambda_s: 300 FIT, beta_between: 0.02}
  rtd: {name: Temperature sensor and transmitter, lambda_du: 400 FIT, lambda_dd: 2000 FIT, lambda_s: 1000 FIT}
  gas: {name: Infrared gas detector, lambda_du: 1500 FIT, lambda_dd: 3000 FIT, lambda_s: 2000 FIT}
  foam: {name: Foam valve and proportioner, lambda_du: 6000 FIT}

instruments:
  LT-101A: {name: Level transmitter A of T1, type: radar, bypassed_when: t1_transmitter_bypass, max_bypass: 72h}
  LT-101B: {name: Level transmitter B of T1, type: radar}
  LT-101C: {name: Level transmitter C of T1, type: radar}
  XV-101:
    name: Inlet valve of T1
    type: valve
    test_interval: 1y
    test_choices: [6mo, 1y, 2y]
    test_cost: 1800
    test_coverage: 0.95
    mission_time: 10y
    partial_test: {interval: 3mo, coverage: 0.6}
    demand_is_test: true
  XV-102: {name: Second inlet valve of T1, type: valve, test_interval: 1y, test_cost: 1800, test_coverage: 0.95, mission_time: 10y}
  LT-201A: {name: Level transmitter A of T2, type: radar}
  LT-201B: {name: Level transmitter B of T2, type: radar}
  XV-201:
    name: Inlet valve of T2
    type: valve
    test_interval: 1y
    test_choices: [6mo, 1y, 2y]
    test_cost: 1800
    test_coverage: 0.95
    mission_time: 10y
    demand_is_test: true
  XV-202: {name: Second inlet valve of T2, type: valve, test_interval: 1y, test_cost: 1800, test_coverage: 0.95, mission_time: 10y}
  LT-301: {name: Level transmitter of T3, type: radar}
  LS-302: {name: High-high level switch of T3, type: fork}
  XV-301:
    name: Inlet valve of T3
    type: valve
    test_interval: 1y
    test_choices: [6mo, 1y, 2y]
    test_cost: 1800
    test_coverage: 0.95
    mission_time: 10y
    demand_is_test: true
  XV-302: {name: Second inlet valve of T3, type: valve, test_interval: 1y, test_cost: 1800, test_coverage: 0.95, mission_time: 10y}

causes:
  G1.STUCK: {name: Gauge of T1 sticks, equipment: G1, rate: 0.1/y, occurs_when: t1_level > 85 and t1_gauge < 80}
  G2.STUCK: {name: Gauge of T2 sticks, equipment: G2, rate: 0.1/y, occurs_when: t2_level > 85 and t2_gauge < 80}
  G3.STUCK: {name: Gauge of T3 sticks, equipment: G3, rate: 0.1/y, occurs_when: t3_level > 85 and t3_gauge < 80}
  T1.PARCEL: {name: Too large a parcel is sent to T1, equipment: T1, rate: 0.4/y, occurs_when: t1_gauge > 85}
  T2.PARCEL: {name: Too large a parcel is sent to T2, equipment: T2, rate: 0.4/y, occurs_when: t2_gauge > 85}
  T3.PARCEL: {name: Too large a parcel is sent to T3, equipment: T3, rate: 0.4/y, occurs_when: t3_gauge > 85}
  T1.CHOKED: {name: Breather of T1 is choked, equipment: T1, rate: 0.02/y}
  T2.CHOKED: {name: Breather of T2 is choked, equipment: T2, rate: 0.02/y}
  T3.CHOKED: {name: Breather of T3 is choked, equipment: T3, rate: 0.02/y}
  P1.HOT:
    name: P1 runs hot
    equipment: P1
    rate: 0.1/y
    history: {hours: 20000h, failures: 0}
    occurs_when: p1_temp > 95 for 10s
  P1.LEAK: {name: Seal of P1 fails, equipment: P1, rate: 0.1/y, wear_out: {shape: 2.5, life: 100000h}}
  P2.HOT:
    name: P2 runs hot
    equipment: P2
    rate: 0.1/y
    history: {hours: 20000h, failures: 0}
    occurs_when: p2_temp > 95 for 10s
  P2.LEAK: {name: Seal of P2 fails, equipment: P2, rate: 0.1/y, wear_out: {shape: 2.5, life: 100000h}}
  PRESET: {name: Batch controller overruns, equipment: GANTRY, rate: 0.1/y}
  DRIVE-OFF: {name: Truck drives off while coupled, equipment: GANTRY, rate: 0.05/y}

measures:
  # Tank 1
  T1.ULLAGE: {name: Second check of T1's free space, kind: procedural, cost: 1000, upkeep: 1500, pfd: 0.1, installed: true}
  T1.ALARM: {name: T1 high-level alarm, kind: human, cost: 3000, upkeep: 200, pfd: 0.1, installed: true, depends_on: [G1, DCS]}
  T1.TRIP:
    name: T1 overfill trip
    kind: shutdown
    installed: single
    depends_on: [AIR, SIS]
    options:
      single:
        cost: 60000
        upkeep: 2000
        subsystems:
          sensors: &t1-sensors
            channels: [LT-101A, LT-101B, LT-101C]
            voting: 2oo3
            beta: 0.05
            beta_d: 0.02
            beta_factor: pds
            test_interval: 1y
          valves: {channels: [XV-101]}
      double:
        cost: 95000
        upkeep: 3500
        subsystems:
          sensors: *t1-sensors
          valves: {channels: [XV-101, XV-102], voting: 1oo2, beta: 0.1}
    trip_cost: 25000
    lead_time: 6mo
    bypassed_when: t1_bypass
    max_bypass: 8h
    demand_when: t1_level >= 90
    acted_when: t1_valve_shut
    response_time: 60s
    testing_when: t1_testing
    test_passed_when: t1_test_passed
    stroke: {commanded_when: t1_shut_command, arrived_when: t1_valve_shut, limit: 30s}
  T1.SWITCH:
    name: T1 level switch that stops the transfer
    kind: interlock
    cost: 14000
    upkeep: 500
    lead_time: 2mo
    requires: [RELAYS]
    subsystems:
      switch: {type: fork, test_interval: 1y}
      contactor: {type: contactor, test_interval: 1y}
  T1.WATCH: {name: Attended filling of T1 with hourly dips, kind: procedural, pfd: 0.1, temporary: true, cost_per_day: 800}
  T1.VENT:
    name: T1 emergency vent
    kind: passive
    cost: 8000
    upkeep: 300
    installed: true
    pfd: 0.01
    test_interval: 3y
    test_choices: [2y, 3y, 5y]
    test_cost: 600

  # Tank 2
  T2.ULLAGE: {name: Second check of T2's free space, kind: procedural, cost: 1000, upkeep: 1500, pfd: 0.1, installed: true}
  T2.ALARM: {name: T2 high-level alarm, kind: human, cost: 3000, upkeep: 200, pfd: 0.1, installed: true, depends_on: [G2, DCS]}
  T2.TRIP:
    name: T2 overfill trip
    kind: shutdown
    installed: single
    depends_on: [AIR, SIS]
    options:
      single:
        cost: 60000
        upkeep: 2000
        subsystems:
          sensors: {channels: [LT-201A, LT-201B], voting: 1oo2, beta: 0.05, beta_d: 0.02, test_interval: 1y}
          valves: {channels: [XV-201]}
      double:
        cost: 95000
        upkeep: 3500
        subsystems:
          sensors: {channels: [LT-201A, LT-201B], voting: 1oo2, beta: 0.05, beta_d: 0.02, test_interval: 1y}
          valves: {channels: [XV-201, XV-202], voting: 1oo2, beta: 0.1}
    trip_cost: 25000
    lead_time: 6mo
    bypassed_when: t2_bypass
    max_bypass: 8h
    demand_when: t2_level >= 90
    acted_when: t2_valve_shut
    response_time: 60s
    testing_when: t2_testing
    test_passed_when: t2_test_passed
    stroke: {commanded_when: t2_shut_command, arrived_when: t2_valve_shut, limit: 30s}
  T2.SWITCH:
    name: T2 level switch that stops the transfer
    kind: interlock
    cost: 14000
    upkeep: 500
    lead_time: 2mo
    requires: [RELAYS]
    subsystems:
      switch: {type: fork, test_interval: 1y}
      contactor: {type: contactor, test_interval: 1y}
  T2.WATCH: {name: Attended filling of T2 with hourly dips, kind: procedural, pfd: 0.1, temporary: true, cost_per_day: 800}
  T2.VENT:
    name: T2 emergency vent
    kind: passive
    cost: 8000
    upkeep: 300
    installed: true
    pfd: 0.01
    test_interval: 3y
    test_choices: [2y, 3y, 5y]
    test_cost: 600

  # Tank 3
  T3.ULLAGE: {name: Second check of T3's free space, kind: procedural, cost: 1000, upkeep: 1500, pfd: 0.1, installed: true}
  T3.ALARM: {name: T3 high-level alarm, kind: human, cost: 3000, upkeep: 200, pfd: 0.1, installed: true, depends_on: [G3, DCS]}
  T3.TRIP:
    name: T3 overfill trip
    kind: shutdown
    installed: single
    depends_on: [AIR, SIS]
    options:
      single:
        cost: 60000
        upkeep: 2000
        subsystems:
          sensors: {channels: [LT-301], test_interval: 1y}
          valves: {channels: [XV-301]}
      double:
        cost: 95000
        upkeep: 3500
        subsystems:
          sensors: {channels: [LT-301], test_interval: 1y}
          valves: {channels: [XV-301, XV-302], voting: 1oo2, beta: 0.1}
    trip_cost: 25000
    lead_time: 6mo
    bypassed_when: t3_bypass
    max_bypass: 8h
    demand_when: t3_level >= 90
    acted_when: t3_valve_shut
    response_time: 60s
    testing_when: t3_testing
    test_passed_when: t3_test_passed
    stroke: {commanded_when: t3_shut_command, arrived_when: t3_valve_shut, limit: 30s}
  # It shuts the same valve as T3.TRIP, so it backs up only that trip's single transmitter.
  T3.BACKUP:
    name: T3 high-high switch that shuts the inlet valve
    kind: shutdown
    cost: 7000
    upkeep: 300
    installed: true
    depends_on: [AIR, SIS]
    subsystems:
      sensor: {channels: [LS-302], test_interval: 1y}
      valve: {channels: [XV-301]}
  T3.SWITCH:
    name: T3 level switch that stops the transfer
    kind: interlock
    cost: 14000
    upkeep: 500
    lead_time: 2mo
    requires: [RELAYS]
    subsystems:
      switch: {type: fork, test_interval: 1y}
      contactor: {type: contactor, test_interval: 1y}
  T3.WATCH: {name: Attended filling of T3 with hourly dips, kind: procedural, pfd: 0.1, temporary: true, cost_per_day: 800}
  T3.VENT:
    name: T3 emergency vent
    kind: passive
    cost: 8000
    upkeep: 300
    installed: true
    pfd: 0.01
    test_interval: 3y
    test_choices: [2y, 3y, 5y]
    test_cost: 600

  # Pump 1
  P1.TRIP:
    name: P1 casing temperature trip
    kind: shutdown
    cost: 9000
    upkeep: 400
    installed: true
    depends_on: [SIS]
    subsystems:
      sensors: {type: rtd, voting: 2oo2, test_interval: 1y, test_choices: [6mo, 1y, 2y], test_cost: 400}
      contactor: {type: contactor, test_interval: 1y}
  P1.FLOW: {name: P1 low-flow cut-out, kind: control, cost: 4000, upkeep: 200, pfd: 0.1, depends_on: [DCS]}
  P1.BUSH: {name: P1 throttle bush with leak switch, kind: diagnostic, cost: 2500, upkeep: 200, pfd: 0.1, installed: true}
  P1.BARRIER: {name: P1 second seal with barrier fluid, kind: passive, cost: 16000, upkeep: 900, pfd: 0.05}

  # Pump 2
  P2.TRIP:
    name: P2 casing temperature trip
    kind: shutdown
    cost: 9000
    upkeep: 400
    installed: true
    depends_on: [SIS]
    subsystems:
      sensors: {type: rtd, voting: 2oo2, test_interval: 1y, test_choices: [6mo, 1y, 2y], test_cost: 400}
      contactor: {type: contactor, test_interval: 1y}
  P2.FLOW: {name: P2 low-flow cut-out, kind: control, cost: 4000, upkeep: 200, pfd: 0.1, depends_on: [DCS]}
  P2.BUSH: {name: P2 throttle bush with leak switch, kind: diagnostic, cost: 2500, upkeep: 200, pfd: 0.1, installed: true}
  P2.BARRIER: {name: P2 second seal with barrier fluid, kind: passive, cost: 16000, upkeep: 900, pfd: 0.05}

  # Gantry
  PROBE: {name: Truck overfill probe, kind: interlock, cost: 12000, upkeep: 600, pfd: 0.01, test_interval: 1y, installed: true}
  DEADMAN: {name: Dead man's handle, kind: human, cost: 2000, upkeep: 100, pfd: 0.1, installed: true}
  BREAKAWAY: {name: Breakaway coupling, kind: passive, cost: 5000, upkeep: 300, pfd: 0.02, installed: true}
  BARRIER: {name: Barrier held down while coupled, kind: interlock, cost: 9000, upkeep: 400, pfd: 0.05, excludes: [KEYS]}
  KEYS: {name: Ignition key kept in a locked box, kind: procedural, cost: 800, upkeep: 1200, pfd: 0.1}

  # Site
  RELAYS: {name: Relay panel for hard-wired trips, cost: 20000, upkeep: 300, pfd: 1}
  PORTABLE: {name: Portable level switch that stops the pipeline, kind: interlock, pfd: 0.05, temporary: true, cost_per_day: 300}
  GAS:
    name: Gas detection that isolates ignition sources
    kind: shutdown
    installed: single
    depends_on: [SIS]
    options:
      single:
        cost: 30000
        upkeep: 2500
        subsystems:
          detectors: {type: gas, test_interval: 1y, test_coverage: 0.8, mission_time: 10y}
          breaker: {type: contactor, test_interval: 1y}
      triple:
        cost: 70000
        upkeep: 5000
        subsystems:
          detectors: {type: gas, voting: 1oo3, beta: 0.1, beta_factor: pds, test_interval: 1y, test_coverage: 0.8, mission_time: 10y}
          breaker: {type: contactor, test_interval: 1y}
  CAMERAS: {name: Thermal cameras on the bunds, kind: human, responder: guard, cost: 25000, upkeep: 1500, pfd: 0.1, depends_on: [DCS]}
  FOAM:
    name: Foam deluge over pumps and gantry
    kind: shutdown
    cost: 120000
    upkeep: 6000
    depends_on: [AIR]
    subsystems:
      valves: {type: foam, test_interval: 6mo}

hazards:
  t1-overflow:
    name: T1 overflows into its bund
    area: Tanks
    target: 1e-4/y
    scenarios:
      # The alarm reads the gauge that has stuck, so it gets no credit here.
      - cause: G1.STUCK
        modifiers: {parcel exceeds free space: 0.1}
        measures: [T1.ALARM, T1.TRIP, T1.SWITCH, T1.WATCH, PORTABLE]
      - {cause: T1.PARCEL, measures: [T1.ULLAGE, T1.ALARM, T1.TRIP, T1.SWITCH, T1.WATCH, PORTABLE]}
  t2-overflow:
    name: T2 overflows into its bund
    area: Tanks
    target: 1e-4/y
    scenarios:
      # The alarm reads the gauge that has stuck, so it gets no credit here.
      - cause: G2.STUCK
        modifiers: {parcel exceeds free space: 0.1}
        measures: [T2.ALARM, T2.TRIP, T2.SWITCH, T2.WATCH, PORTABLE]
      - {cause: T2.PARCEL, measures: [T2.ULLAGE, T2.ALARM, T2.TRIP, T2.SWITCH, T2.WATCH, PORTABLE]}
  t3-overflow:
    name: T3 overflows into its bund
    area: Tanks
    target: 1e-4/y
    scenarios:
      # The alarm reads the gauge that has stuck, so it gets no credit here.
      - cause: G3.STUCK
        modifiers: {parcel exceeds free space: 0.1}
        measures: [T3.ALARM, T3.TRIP, T3.BACKUP, T3.SWITCH, T3.WATCH, PORTABLE]
      - {cause: T3.PARCEL, measures: [T3.ULLAGE, T3.ALARM, T3.TRIP, T3.BACKUP, T3.SWITCH, T3.WATCH, PORTABLE]}
  explosion:
    name: Vapour cloud explodes
    area: Tanks
    target: 1e-6/y
    scenarios:
      - cause: G1.STUCK
        modifiers: {parcel exceeds free space: 0.1, still air: 0.1, ignition: 0.6}
        measures: [T1.TRIP, T1.SWITCH, T1.WATCH, PORTABLE, GAS, CAMERAS]
      - cause: T1.PARCEL
        modifiers: {still air: 0.1, ignition: 0.6}
        measures: [T1.ULLAGE, T1.ALARM, T1.TRIP, T1.SWITCH, T1.WATCH, PORTABLE, GAS, CAMERAS]
      - cause: G2.STUCK
        modifiers: {parcel exceeds free space: 0.1, still air: 0.1, ignition: 0.6}
        measures: [T2.TRIP, T2.SWITCH, T2.WATCH, PORTABLE, GAS, CAMERAS]
      - cause: T2.PARCEL
        modifiers: {still air: 0.1, ignition: 0.6}
        measures: [T2.ULLAGE, T2.ALARM, T2.TRIP, T2.SWITCH, T2.WATCH, PORTABLE, GAS, CAMERAS]
      - cause: G3.STUCK
        modifiers: {parcel exceeds free space: 0.1, still air: 0.1, ignition: 0.6}
        measures: [T3.TRIP, T3.BACKUP, T3.SWITCH, T3.WATCH, PORTABLE, GAS, CAMERAS]
      - cause: T3.PARCEL
        modifiers: {still air: 0.1, ignition: 0.6}
        measures: [T3.ULLAGE, T3.ALARM, T3.TRIP, T3.BACKUP, T3.SWITCH, T3.WATCH, PORTABLE, GAS, CAMERAS]
  roof-failure:
    name: Overpressure tears a tank roof
    area: Tanks
    target: 2e-4/y
    scenarios:
      - {cause: T1.CHOKED, measures: [T1.VENT, T1.WATCH]}
      - {cause: T2.CHOKED, measures: [T2.VENT, T2.WATCH]}
      - {cause: T3.CHOKED, measures: [T3.VENT, T3.WATCH]}
  pump-fire:
    name: Fire in the pump bay
    area: Loading
    target: 2e-4/y
    scenarios:
      - {cause: P1.HOT, modifiers: {ignition: 0.1}, measures: [P1.TRIP, P1.FLOW, FOAM]}
      - {cause: P1.LEAK, modifiers: {ignition: 0.1}, measures: [P1.BUSH, P1.BARRIER, GAS, FOAM]}
      - {cause: P2.HOT, modifiers: {ignition: 0.1}, measures: [P2.TRIP, P2.FLOW, FOAM]}
      - {cause: P2.LEAK, modifiers: {ignition: 0.1}, measures: [P2.BUSH, P2.BARRIER, GAS, FOAM]}
  gantry-fire:
    name: Fire at the gantry
    area: Loading
    target: 5e-5/y
    scenarios:
      - {cause: PRESET, modifiers: {ignition: 0.03}, measures: [PROBE, DEADMAN, FOAM]}
      - {cause: DRIVE-OFF, modifiers: {ignition: 0.03}, measures: [BREAKAWAY, BARRIER, KEYS, FOAM]}
