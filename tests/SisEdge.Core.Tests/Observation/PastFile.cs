using SisEdge.Core.Gateways;
using SisEdge.Core.Observation;
using SisEdge.Core.Observation.Past;

namespace SisEdge.Core.Tests.Observation;

/// <summary>A historian's export, row by row. Its times are seconds after the ledger began, or before if negative.</summary>
internal sealed class PastFile
{
    private readonly Rig rig;
    private readonly string[] ids;
    private readonly PastObserver observer;

    /// <param name="silence">The longest, in seconds.</param>
    /// <param name="special">The signals that have a range, a status or a debounce time.</param>
    public PastFile(Rig rig, double silence = 3600, params SignalSettings[] special)
    {
        this.rig = rig;
        SignalSettings[] signals = [.. special.UnionBy(rig.Plant.Signals().Select(Signal), signal => signal.Id)];
        ids = [.. signals.Select(signal => signal.Id)];
        observer = new(rig.Past(TimeSpan.FromSeconds(silence)), signals);
    }

    public PastFindings Findings => field ??= observer.Finish();

    public PlantEvent[] Events => [.. Findings.Added.SelectMany(seen => seen.Events)];

    /// <summary>The type of each event, and its second.</summary>
    public (string, double)[] Timeline => [.. Events.Select(item => (item.Type, Math.Round(SecondOf(item), 1)))];

    public static double SecondOf(PlantEvent item) => (item.Time - Sample.Start).TotalSeconds;

    public static ModbusSignal Signal(string id) =>
        new()
        {
            Id = id,
            Device = "plc",
            Table = ModbusTable.Holding,
            Address = 0,
        };

    /// <summary>Every signal reads zero, except these.</summary>
    public PastFile Begin(double second, params (string Signal, double? Value)[] values) =>
        At(second, [.. values.UnionBy(ids.Select(id => (Signal: id, Value: (double?)0)), value => value.Signal)]);

    /// <summary>With no values, a row about some other tag.</summary>
    public PastFile At(double second, params (string Signal, double? Value)[] values)
    {
        Take(second, PastValue.OtherTag, 0);
        Array.ForEach(values, value => Take(second, Array.IndexOf(ids, value.Signal), value.Value ?? double.NaN));
        return this;
    }

    public PastFile StopLogging(double second) => Take(second, PastValue.LoggingStopped, 0);

    public BatchResult Ingest() =>
        rig.Record(new Batch($"{Guid.NewGuid()}", "tester", "export.csv") { Past = Findings.Added });

    private PastFile Take(double second, int signal, double value)
    {
        observer.Take(new(Sample.Start.AddSeconds(second).UtcTicks, signal, value));
        return this;
    }
}
