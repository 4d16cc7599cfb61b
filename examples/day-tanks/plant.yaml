# Three day tanks with an overfill trip each: the smallest plant that shows steps for tonight
# and a plan of proof tests. Every figure is illustrative. Do not use them for a real plant.
format: 1
id: day-tanks
name: Day tanks
currency: EUR
horizon: 10y

equipment:
  A: {name: Tank A, stop_cost_per_day: 5000}
  B: {name: Tank B, stop_cost_per_day: 5000}
  C: {name: Tank C, stop_cost_per_day: 5000}

device_types:
  # A cautious handbook figure, for a valve of which the site has no experience yet.
  valve: {name: Inlet valve, lambda_du: 1e-5/h}

causes:
  A.FILL: {name: Filling of A does not stop, equipment: A, rate: 0.025/y}
  B.FILL: {name: Filling of B does not stop, equipment: B, rate: 0.025/y}
  C.FILL: {name: Filling of C does not stop, equipment: C, rate: 0.025/y}

measures:
  A.TRIP:
    name: Overfill trip of A
    installed: true
    subsystems: &trip
      valve: {type: valve, test_interval: 6mo, test_choices: [3mo, 6mo, 1y], test_cost: 900}
  B.TRIP: {name: Overfill trip of B, installed: true, subsystems: *trip}
  C.TRIP: {name: Overfill trip of C, installed: true, subsystems: *trip}
  WATCH: {name: Someone attends each filling, kind: human, pfd: 0.1, temporary: true, cost_per_day: 800}
  DIP: {name: Free space is dipped before each filling, kind: procedural, pfd: 0.1, temporary: true, cost_per_day: 150}

hazards:
  a-overflow: {target: 1e-3/y, scenarios: [{cause: A.FILL, measures: [A.TRIP, WATCH, DIP]}]}
  b-overflow: {target: 1e-3/y, scenarios: [{cause: B.FILL, measures: [B.TRIP, WATCH, DIP]}]}
  c-overflow: {target: 1e-3/y, scenarios: [{cause: C.FILL, measures: [C.TRIP, WATCH, DIP]}]}
