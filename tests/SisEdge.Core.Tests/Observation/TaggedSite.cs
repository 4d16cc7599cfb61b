using SisEdge.Core.Plants;

namespace SisEdge.Core.Tests.Observation;

/// <summary>A plant with something for every kind of record to be about.</summary>
internal static class TaggedSite
{
    public static Plant Plant { get; } =
        Sample.Plant(
            """
            horizon: 10y
            equipment:
              AIR: {unavailability: 1e-4, failed_when: no_air}
              PUMP: {running_when: on, stop_cost_per_day: 900, duty: 0.5}
            device_types: {radar: {lambda_du: 1e-6/h}, valve: {lambda_du: 2e-6/h}}
            instruments:
              LT-A: {type: radar, test_interval: 1y}
              LT-B: {type: radar, test_interval: 1y}
              XV: {type: valve, test_interval: 2y, partial_test: {interval: 3mo, coverage: 0.6}}
            causes: {FILL: {rate: 0.1/y, equipment: PUMP, occurs_when: high}}
            measures:
              LEVEL:
                cost: 9
                installed: true
                depends_on: [AIR]
                bypassed_when: key
                subsystems:
                  sensors: {voting: 1oo2, channels: [LT-A, LT-B], beta: 0.1}
                  valve: {channels: [XV]}
              PRESSURE:
                cost: 9
                installed: true
                subsystems: {switch: {type: radar, test_interval: 1y}, valve: {channels: [XV]}}
              VENT:
                installed: small
                options:
                  small: {cost: 1, pfd: 0.1, test_interval: 1y}
                  large: {cost: 2, subsystems: {v: {type: valve, test_interval: 1y}}}
              WATCH: {temporary: true, cost_per_day: 800, pfd: 0.1}
            hazards:
              SPILL: {target: 1e-3/y, scenarios: [{cause: FILL, measures: [LEVEL, WATCH]}]}
              BURST: {target: 1e-3/y, scenarios: [{cause: FILL, measures: [PRESSURE, VENT]}]}
            """
        );
}
