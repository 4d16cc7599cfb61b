# A tank whose trip is in a control system that is reached through OPC UA. The figures are illustrative.
format: 1
id: opc-ua-tank
currency: EUR

causes:
  overfill: {name: Level control fails, rate: 0.1/y, occurs_when: level > 90}

measures:
  TRIP: {name: High level trip, cost: 20000, pfd: 0.01, installed: true, bypassed_when: trip_bypassed, max_bypass: 8h}
  WATCH: {name: An operator at the tank, pfd: 0.1, temporary: true, cost_per_day: 800}

hazards:
  spill:
    target: 2e-2/y
    scenarios:
      - {cause: overfill, measures: [TRIP, WATCH]}
