using System.Text.Json.Serialization;
using SisEdge.App.Terminal;
using SisEdge.Core;
using SisEdge.Core.Units;

namespace SisEdge.App.Ingesting;

/// <summary>What a list of work orders held, and what it did.</summary>
/// <param name="Sequence">Of the event whose void takes it back; null if nothing was recorded.</param>
/// <param name="Records">How many rows stood for a record.</param>
/// <param name="Repeated">How many of those the ledger had already.</param>
/// <param name="Skipped">How many rows were left out, each with a warning.</param>
/// <param name="Events">The records that are new to the ledger.</param>
internal sealed record WorkOrderReport(
    string File,
    bool DryRun,
    long? Sequence,
    int Records,
    int Repeated,
    int Skipped,
    DateTimeOffset? From,
    DateTimeOffset? To,
    IReadOnlyList<EventCount> Events,
    IReadOnlyList<HazardChange> Hazards
)
{
    public string ToText(string gatewayPath)
    {
        var sheet = new Sheet(all: true);
        var period = From is { } from && To is { } to ? $", from {Figures.Time(from)} to {Figures.Time(to)}" : "";
        sheet.Paragraph(
            $"{File} has {Figures.Count(Records, "record")}{period}.",
            Repeated > 0 ? $"In the ledger already, and not counted again: {Figures.Count(Repeated, "record")}." : null,
            Skipped > 0 ? $"Left out, with a warning for each: {Figures.Count(Skipped, "row")}." : null
        );
        IngestView.WriteEvents(sheet, Events);
        HazardChange.WriteTo(sheet, Hazards);
        sheet.Paragraph(IngestView.Outcome(DryRun, Sequence, gatewayPath));
        return sheet.ToString();
    }
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(WorkOrderReport))]
internal sealed partial class WorkOrderJson : JsonSerializerContext
{
    public static WorkOrderJson Indented { get; } = new(CoreJson.Settings(indented: true));
}
