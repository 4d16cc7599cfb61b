using SisEdge.Core.Observation;
using SisEdge.Files;
using SisEdge.Ledger;

namespace SisEdge.App.Tests.WireTrial;

/// <summary>One seeded life of a gateway, from a fresh ledger through a series of faults.</summary>
internal sealed class TrialRun : IDisposable
{
    public const int Faults = 50;

    private const double ScanSeconds = 0.05;
    private const int ScansInSecond = 20;

    /// <summary>A scan counter, a count of seconds, and a bit that toggles twice a second.</summary>
    private static readonly Func<int, int>[] Heartbeats =
    [
        scans => scans,
        scans => scans / ScansInSecond,
        scans => scans / (ScansInSecond / 2) % 2,
    ];

    private readonly TempFolder folder = new();
    private readonly VirtualClock clock = new();
    private readonly Random random;
    private readonly GatewayDocument document;
    private readonly TroubledPlc[] plcs;
    private TrialService? service;
    private WireFault? ending;
    private long scans;
    private double nextFault = 10;
    private double downUntil;
    private double ripplesUntil;

    public TrialRun(int seed)
    {
        random = new(seed);
        Truth = new(clock, new(seed + 1_000_000));
        var heartbeat = Heartbeats[seed % Heartbeats.Length];
        var redundant = seed % 4 == 3;
        plcs = [.. Enumerable.Range(0, redundant ? 2 : 1).Select(_ => new TroubledPlc(clock, heartbeat, Pass))];
        document = TrialFiles.Write(folder, pollMilliseconds: random.Next(2) == 0 ? 100 : 250, redundant);
    }

    public TrueProcess Truth { get; }

    /// <summary>When anything was wrong with a PLC, its wire or the service.</summary>
    public Spells Trouble { get; } = new();

    /// <summary>Each fault, with its time and length.</summary>
    public List<string> Diary { get; } = [];

    /// <summary>
    /// The longest that the plant had been unsafe while the verdict was still "met", and when that was.
    /// </summary>
    public (double Seconds, double At) LongestFalseAllClear { get; private set; }

    public double AllClearSeconds { get; private set; }

    public double Seconds => clock.Seconds;

    public async Task<IReadOnlyList<PlantEvent>> RunAsync()
    {
        var poll = document.Gateway.Devices[0].Poll.TotalSeconds;
        while (Diary.Count < Faults || Seconds < nextFault + 20 || service is null)
        {
            if (ending is { } how && service is not null)
            {
                await EndServiceAsync(cleanly: how == WireFault.Restart);
            }

            ending = null;
            service ??= Seconds >= downUntil ? new(document, clock, plcs) : null;
            await (service?.PollAsync() ?? Task.CompletedTask);
            Pass(poll - ((Seconds + 1e-6) % poll) + (random.NextDouble() * poll / 10));
        }

        await EndServiceAsync(cleanly: true);
        using var ledger = LedgerWriter.Open(document.Gateway.DataFolder);
        return [.. ledger.Reader.Events(new()).OrderBy(item => item.Sequence)];
    }

    public void Dispose() => folder.Dispose();

    private async Task EndServiceAsync(bool cleanly)
    {
        if (cleanly)
        {
            service!.Stop();
        }

        await service!.DisposeAsync();
        service = null;
    }

    private void Pass(double seconds)
    {
        var end = Seconds + seconds;
        while ((scans + 1) * ScanSeconds <= end)
        {
            clock.MoveTo(++scans * ScanSeconds);
            Scan();
        }

        clock.MoveTo(end);
    }

    private void Scan()
    {
        if (Seconds >= nextFault && Diary.Count < Faults)
        {
            BeginFault();
        }

        Truth.Scan(ripples: Seconds < ripplesUntil);
        Array.ForEach(plcs, plc => plc.Scan(Truth.Image));
        Trouble.Note(
            service is null || ending is not null || Seconds < ripplesUntil || plcs.Any(plc => plc.IsTroubled),
            Seconds
        );
        if (scans % ScansInSecond == 0)
        {
            service?.Tick();
        }

        if (service?.ShowsAllClear == true)
        {
            AllClearSeconds += ScanSeconds;
            var late = Danger();
            LongestFalseAllClear = late > LongestFalseAllClear.Seconds ? (late, Seconds) : LongestFalseAllClear;
        }
    }

    /// <summary>
    /// How long a layer has been out, or a cause under way. A cause's hold starts again after trouble.
    /// </summary>
    private double Danger()
    {
        var calm = Seconds - (Trouble.All is [.., var last] ? last.To : 0);
        var cause = Math.Min(Truth.StuckGauge.LastedUpTo(Seconds), calm) - TrialFiles.HoldSeconds;
        return Math.Max(cause, Math.Max(Truth.Bypass.LastedUpTo(Seconds), Truth.AirLoss.LastedUpTo(Seconds)));
    }

    /// <summary>A third of the faults come in the middle of the one before, or just after it.</summary>
    private void BeginFault()
    {
        var kinds = Enum.GetValues<WireFault>();
        var fault = kinds[random.Next(kinds.Length)];
        var seconds = Math.Pow(15, random.NextDouble());
        var plc = random.Next(plcs.Length);
        switch (fault)
        {
            case WireFault.Ripple:
                ripplesUntil = Seconds + seconds;
                break;
            case WireFault.Restart or WireFault.Crash:
                ending = fault;
                downUntil = Seconds + seconds;
                break;
            default:
                plcs[plc].Suffer(fault, seconds);
                break;
        }

        Diary.Add($"{Seconds:0.00} s: {fault} of PLC {plc + 1} for {seconds:0.00} s");
        nextFault = Seconds + (random.NextDouble() * (random.Next(3) == 0 ? seconds + 2 : 40));
    }
}
