using System.Collections.Immutable;
using SisEdge.Core.Gateways;
using SisEdge.Core.Signals;

namespace SisEdge.App.Service.Watching;

/// <summary>Each signal's last good value, when that was read, and whether it still holds.</summary>
internal sealed class SignalTable
{
    /// <summary>
    /// Without a deadband of its own, a signal with a known range is published when it moves this share of it.
    /// </summary>
    private const double RangeShare = 0.005;

    private readonly Row[] rows;
    private readonly Dictionary<string, Row> byId;
    private readonly ILookup<string, Row> byDevice;
    private ImmutableArray<string>? stale;

    public SignalTable(IReadOnlyList<SignalSettings> signals)
    {
        rows = [.. signals.Select(signal => new Row(signal))];
        byId = rows.ToDictionary(row => row.Settings.Id);
        byDevice = rows.ToLookup(row => row.Settings.Device);
    }

    public int Count => rows.Length;

    /// <summary>Rises when a signal changes quality or moves past its deadband.</summary>
    public long Version { get; private set; }

    /// <summary>Rises when a signal becomes good, or stops being so.</summary>
    public long QualityVersion { get; private set; }

    public ImmutableArray<string> Stale =>
        stale ??= [.. rows.Where(row => row.Quality != Quality.Good).Select(row => row.Settings.Id)];

    public string? DeviceOf(string signal) => byId.GetValueOrDefault(signal)?.Settings.Device;

    public double? ValueOf(string signal) =>
        byId.GetValueOrDefault(signal) is { Quality: Quality.Good } row ? row.Value : null;

    public bool AnyGood(string device) => byDevice[device].Any(row => row.Quality == Quality.Good);

    public void Apply(Reading[] readings, DateTimeOffset readAt)
    {
        foreach (var reading in readings)
        {
            var row = byId[reading.Signal];
            SetQuality(row, reading.Quality, reading.Problem);
            if (reading.Quality != Quality.Good)
            {
                continue;
            }

            row.Value = reading.Value;
            row.Time = readAt;
            if (reading.Value != row.Published && !(Math.Abs(reading.Value - row.Published) < row.Deadband))
            {
                row.Published = reading.Value;
                Version++;
            }
        }
    }

    /// <summary>Stops believing a device. Its values and their times stay as they were.</summary>
    public void Drop(string device, string problem)
    {
        foreach (var row in byDevice[device])
        {
            SetQuality(row, row.Quality == Quality.Bad ? Quality.Bad : Quality.Stale, problem);
        }
    }

    public SignalState[] States() =>
        Array.ConvertAll(rows, row => new SignalState(row.Settings.Id, row.Value, row.Quality, row.Time)
        {
            Units = row.Settings.Units,
            Problem = row.Problem,
        });

    private void SetQuality(Row row, Quality quality, string? problem)
    {
        if ((quality == Quality.Good) != (row.Quality == Quality.Good))
        {
            stale = null;
            QualityVersion++;
        }

        Version += quality == row.Quality ? 0 : 1;
        row.Quality = quality;
        row.Problem = problem;
    }

    private sealed class Row(SignalSettings settings)
    {
        public SignalSettings Settings => settings;

        public double Deadband { get; } =
            settings.Deadband
            ?? (
                (
                    (settings as ModbusSignal)?.Range
                    ?? (settings as BrokerSignal)?.Range
                    ?? (settings as CurrentLoopSignal)?.Span
                )
                    is { } range
                    ? Math.Abs(range.High - range.Low) * RangeShare
                    : 0
            );

        public Quality Quality { get; set; }

        public string? Problem { get; set; } = "It has not been read yet.";

        public double? Value { get; set; }

        public DateTimeOffset? Time { get; set; }

        public double Published { get; set; } = double.NaN;
    }
}
