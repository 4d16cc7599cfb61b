using System.Collections.Concurrent;
using System.Diagnostics;

namespace SisEdge.Benchmarks.Service;

/// <summary>
/// Twenty PLCs of 250 signals each. Every analogue value changes at every poll, and every signal is in a condition.
/// </summary>
internal sealed class LargePlant : IDisposable
{
    public const int Devices = 20;
    public const int PollMilliseconds = 250;

    // Each pump has two float32 pressures, two scaled int16 temperatures and one bit.
    private const int PumpsPerDevice = 50;
    private const int PumpsPerHazard = 10;

    private readonly Plc[] plcs;

    public LargePlant() => plcs = [.. Polls.Select(polls => new Plc(read => Values(read, polls)))];

    /// <summary>For each device, when each poll began.</summary>
    public ConcurrentQueue<long>[] Polls { get; } =
    [.. Enumerable.Range(0, Devices).Select(_ => new ConcurrentQueue<long>())];

    public IEnumerable<int> Ports => plcs.Select(plc => plc.Port);

    /// <summary>Returns the gateway file's path.</summary>
    public string WriteFiles(TempFolder folder, string broker)
    {
        var pumps = Enumerable.Range(0, Devices * PumpsPerDevice).ToList();
        var hazards = Enumerable.Range(0, pumps.Count / PumpsPerHazard).ToList();
        folder.Write(
            "plant.yaml",
            $"""
            format: 1
            id: large
            equipment:
            {Lines(pumps.Select(p => $"P{p}: {{running_when: run{p}}}"))}
            causes:
            {Lines(
                pumps.Select(p =>
                    $"P{p}.F: {{equipment: P{p}, rate: 0.01/y, occurs_when: in{p} > 95 or out{p} > 95 or front{p} > 130 or back{p} > 130}}"
                )
            )}
            measures:
            {Lines(
                hazards.SelectMany(h =>
                    new[] { $"S{h}: {{cost: 100, pfd: 0.01, installed: true}}", $"D{h}: {{cost: 20, pfd: 0.1}}" }
                )
            )}
            hazards:
            {Lines(hazards.Select(h => $"H{h}: {{target: 2e-3/y, scenarios: [{Scenarios(h)}]}}"))}
            """
        );
        return folder.Write(
            "gateway.yaml",
            $$"""
            format: 1
            plant: plant.yaml
            data: data
            simulated: true
            devices:
            {{Lines(
                plcs.Select((plc, d) => $"plc{d}: {{modbus: 'tcp://127.0.0.1:{plc.Port}', poll: {PollMilliseconds}ms}}")
            )}}
            signals:
            {{Lines(pumps.SelectMany(Signals))}}
            mqtt: {broker: "{{broker}}", topic: large}
            """
        );
    }

    public void Dispose() => Array.ForEach(plcs, plc => plc.Dispose());

    private static string Lines(IEnumerable<string> lines) => "  " + string.Join("\n  ", lines);

    private static string Scenarios(int hazard) =>
        string.Join(
            ", ",
            Enumerable
                .Range(hazard * PumpsPerHazard, PumpsPerHazard)
                .Select(p => $"{{cause: P{p}.F, measures: [S{hazard}, D{hazard}]}}")
        );

    private static string[] Signals(int pump)
    {
        var (device, slot) = Math.DivRem(pump, PumpsPerDevice);
        return
        [
            $"run{pump}: {{device: plc{device}, table: discrete, address: {slot}}}",
            $"in{pump}: {{device: plc{device}, table: input, address: {4 * slot}, type: float32, range: [0, 100]}}",
            $"out{pump}: {{device: plc{device}, table: input, address: {(4 * slot) + 2}, type: float32, range: "
                + $"[0, 100]}}",
            $"front{pump}: {{device: plc{device}, table: holding, address: {2 * slot}, type: int16, scale: 0.1}}",
            $"back{pump}: {{device: plc{device}, table: holding, address: {(2 * slot) + 1}, type: int16, scale: 0.1}}",
        ];
    }

    private static Func<int, int> Values(Read read, ConcurrentQueue<long> polls)
    {
        if (read.Function == 2)
        {
            polls.Enqueue(Stopwatch.GetTimestamp());
            return address => address % 5 == 0 ? 0 : 1;
        }

        var phase = 0.3f * polls.Count;
        return read.Function == 4
            ? address => Plc.Half(50 + (30 * MathF.Sin(phase + (address / 2))), address)
            : address => 600 + (int)(200 * MathF.Sin(phase + address));
    }
}
