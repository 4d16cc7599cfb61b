using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Optimization;
using SisEdge.Files;
using SisEdge.Simulator.Modbus;

namespace SisEdge.App.Tests.WireTrial;

/// <summary>
/// One cause and one trip, whose PLC and wire do as a test says. It is polled every 100 ms of virtual time.
/// </summary>
internal sealed class ScriptedPlant : IAsyncDisposable
{
    private const double Poll = 0.1;

    private readonly TempFolder folder = new();
    private readonly VirtualClock clock = new();
    private readonly ProcessImage image = new();
    private readonly TroubledPlc[] plcs;
    private readonly TrialService service;
    private int eventsBefore;

    private ScriptedPlant(string keys, string device, bool redundant)
    {
        plcs =
        [
            .. Enumerable
                .Range(0, redundant ? 2 : 1)
                .Select(plc => new TroubledPlc(clock, scans => scans + (1000 * plc), Pass)),
        ];
        folder.Write(
            "plant.yaml",
            $$"""
            format: 1
            id: scripted
            causes: {HOT: {rate: 0.1/y} }
            measures:
              TRIP: {cost: 1, pfd: 4.5e-3, installed: true, {{keys}} }
            hazards: {fire: {target: 1e-3/y, scenarios: [{cause: HOT, measures: [TRIP]}]} }
            """
        );
        var gateway = folder.Write(
            "gateway.yaml",
            $$"""
            format: 1
            plant: plant.yaml
            devices:
              plc: {modbus: [tcp://127.0.0.1:1{{(redundant ? ", tcp://127.0.0.1:2" : "")}}], poll: 100ms{{device}} }
            signals:
              bypass: {device: plc, table: holding, address: 0}
              high: {device: plc, table: holding, address: 1}
              open: {device: plc, table: holding, address: 2}
              beat: {device: plc, table: input, address: 19}
            """
        );
        service = new(GatewayFile.Read(gateway), clock, plcs);
    }

    public TroubledPlc Plc => plcs[0];

    public LiveState State => service.State!;

    /// <summary>Every advice that has been shown since <see cref="BeginToLookAsync"/>.</summary>
    public List<Advice> Shown { get; } = [];

    /// <summary>The events since then.</summary>
    public IReadOnlyList<PlantEvent> Events => [.. service.Events.Skip(eventsBefore)];

    public string[] Types => [.. Events.Select(item => item.Type)];

    /// <summary>The valve is open, and the service has given good advice.</summary>
    /// <param name="keys">The trip's conditions.</param>
    /// <param name="device">More keys of the PLC, each with a comma before it.</param>
    public static async Task<ScriptedPlant> StartAsync(string keys, string device = "", bool redundant = false)
    {
        var plant = new ScriptedPlant(keys, device, redundant);
        plant.Set(open: true);
        await plant.BeginToLookAsync();
        return plant;
    }

    public void Set(bool bypass = false, bool high = false, bool open = true)
    {
        image.Holdings[0] = Convert.ToUInt16(bypass);
        image.Holdings[1] = Convert.ToUInt16(high);
        image.Holdings[2] = Convert.ToUInt16(open);
    }

    /// <summary>Lets the service settle, and forgets what it has shown and recorded so far.</summary>
    public async Task BeginToLookAsync()
    {
        await RunAsync(3);
        await Wait.Until(
            () =>
            {
                service.Tick();
                return service.State?.Advice is { Status: not SolveStatus.Unknown, Quality: AdviceQuality.Good };
            },
            "good advice"
        );
        eventsBefore = service.Events.Count;
        Shown.Clear();
    }

    public async Task RunAsync(double seconds)
    {
        var end = clock.Seconds + seconds - 1e-6;
        while (clock.Seconds < end)
        {
            Array.ForEach(plcs, plc => plc.Scan(image));
            await service.PollAsync();
            Pass(Poll - ((clock.Seconds + 1e-6) % Poll) + 1e-6);
            if (service.State is { } state)
            {
                Shown.Add(state.Advice);
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        await service.DisposeAsync();
        folder.Dispose();
    }

    private void Pass(double seconds)
    {
        var second = (long)clock.Seconds;
        clock.MoveTo(clock.Seconds + seconds);
        if ((long)clock.Seconds != second)
        {
            service.Tick();
        }
    }
}
