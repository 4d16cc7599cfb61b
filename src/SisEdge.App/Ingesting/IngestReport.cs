using System.Text.Json.Serialization;
using SisEdge.Core;
using SisEdge.Core.Observation;
using SisEdge.Core.Observation.Past;
using SisEdge.Files.Exports;

namespace SisEdge.App.Ingesting;

internal sealed record EventCount(string Type, string Subject, int Count);

internal sealed record EquipmentHours(string Id, double ObservedHours, double OperatingHours, long Starts);

/// <summary>What an ingest found and did.</summary>
internal sealed class IngestReport(string file, ExportSummary summary, PastFindings findings)
{
    public string File => file;

    public required bool DryRun { get; init; }

    /// <summary>Of the event whose void takes it back; null if nothing was recorded.</summary>
    public required long? Sequence { get; init; }

    public bool Simulated => summary.Simulated;

    public string Layout => summary.Layout;

    public long Rows => summary.Rows;

    public DateTimeOffset From => findings.Period.From;

    public DateTimeOffset To => findings.Period.To;

    public double NewHours => findings.AddedHours;

    public double AlreadyObservedHours => findings.RepeatedHours;

    public double UnobservedHours => findings.UnobservedHours;

    public IReadOnlyList<EventCount> Events =>
        [
            .. findings
                .Added.SelectMany(seen => seen.Events)
                .CountBy(item => (item.Type, item.Subject))
                .Select(group => new EventCount(group.Key.Type, group.Key.Subject, group.Value)),
        ];

    public IReadOnlyList<EquipmentHours> Equipment =>
        [
            .. from seen in findings.Added
            from counter in seen.End.Counters.Equipment
            where counter.Value.Observed > 0
            group counter.Value by counter.Key into counters
            select new EquipmentHours(
                counters.Key,
                counters.Sum(counter => counter.Observed),
                counters.Sum(counter => counter.Operating),
                counters.Sum(counter => counter.Starts)
            ),
        ];

    /// <summary>Failures and outages in time that was observed already, which the ledger does not have.</summary>
    public IReadOnlyList<PlantEvent> NotCounted => findings.Lacking;

    public IReadOnlyList<string> UnknownTags => summary.UnknownTags;

    public IReadOnlyList<string> SignalsWithoutRows => summary.SignalsWithoutRows;

    /// <summary>How many values were not good, by what stood in their place.</summary>
    public IReadOnlyDictionary<string, long> NotGood =>
        summary
            .Unreadable.Append(new("a value outside its range", findings.OutOfRange))
            .Where(kind => kind.Value > 0)
            .ToDictionary();

    public required IReadOnlyList<HazardChange> Hazards { get; init; }
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(IngestReport))]
internal sealed partial class IngestJson : JsonSerializerContext
{
    public static IngestJson Indented { get; } = new(CoreJson.Settings(indented: true));
}
