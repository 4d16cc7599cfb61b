using SisEdge.Files;

namespace SisEdge.App.Tests.WireTrial;

/// <summary>A plant on the tank farm's registers whose verdict is "met" unless something is out or under way.</summary>
internal static class TrialFiles
{
    public const double HoldSeconds = 2;
    public const double RearmSeconds = 10;
    public const double ResponseSeconds = 25;
    public const double WithinSeconds = 5;

    public static GatewayDocument Write(TempFolder folder, int pollMilliseconds, bool redundant)
    {
        string Trip(int tank) =>
            $"{{cost: 1, pfd: 0.1, installed: true, demand_when: level{tank} >= 90, acted_when: shut{tank}, "
            + $"response_time: {ResponseSeconds}s, rearm: {RearmSeconds}s}}";

        // So high a rate and target for the gauge keep the failures of a run from putting it over target for good.
        folder.Write(
            "plant.yaml",
            $$"""
            format: 1
            id: trial
            equipment:
              AIR: {failed_when: air < 4}
            causes:
              FILL: {rate: 0.1/y}
              GAUGE: {rate: 1/h, occurs_when: level1 > 85 and gauge1 < 80 for {{HoldSeconds}}s, rearm: {{RearmSeconds}}s}
            measures:
              GUARD: {cost: 1, pfd: 0.001, installed: true, bypassed_when: bypass, depends_on: [AIR]}
              SPARE: {cost: 5, pfd: 0.01}
              TRIP1: {{Trip(1)}}
              TRIP2: {{Trip(2)}}
              TRIP3: {{Trip(3)}}
            hazards:
              spill: {target: 0.01/y, scenarios: [{cause: FILL, measures: [GUARD, SPARE]}]}
              high: {target: 1000/h, scenarios: [{cause: GAUGE, measures: [TRIP1, TRIP2, TRIP3]}]}
            """
        );
        var addresses = redundant ? "[tcp://127.0.0.1:1, tcp://127.0.0.1:2]" : "tcp://127.0.0.1:1";
        return GatewayFile.Read(
            folder.Write(
                "gateway.yaml",
                $$"""
                format: 1
                plant: plant.yaml
                simulated: true
                devices:
                  plc:
                    modbus: {{addresses}}
                    poll: {{pollMilliseconds}}ms
                    timeout: {{TroubledPlc.TimeoutSeconds}}s
                    max_gap: 7
                    heartbeat: {signal: beat, within: {{WithinSeconds}}s}
                signals:
                  gauge1: {device: plc, table: input, address: 0, type: float32}
                  level1: {device: plc, table: input, address: 2, type: float32}
                  level2: {device: plc, table: input, address: 6, type: float32}
                  level3: {device: plc, table: input, address: 10, type: float32}
                  air: {device: plc, table: input, address: 18, scale: 0.1}
                  beat: {device: plc, table: input, address: 19}
                  shut1: {device: plc, table: discrete, address: 1}
                  shut2: {device: plc, table: discrete, address: 3}
                  shut3: {device: plc, table: discrete, address: 5}
                  bypass: {device: plc, table: holding, address: 1, bit: 0}
                """
            )
        );
    }
}
