using System.Globalization;
using SisEdge.App.Terminal;
using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using SisEdge.Core.Units;

namespace SisEdge.App.History;

internal static class TimelineTable
{
    public static void Write(TextWriter output, IReadOnlyList<TimelineEntry> entries, bool simulated)
    {
        if (entries.Count == 0)
        {
            return;
        }

        if (simulated)
        {
            output.WriteLine("SIMULATED: this ledger records a simulation, not a plant.");
        }

        var table = new Table("Time (UTC)", "Sequence", "Type", "Subject", "By", "What");
        foreach (var entry in entries)
        {
            var what = entry.Event is { } item ? Describe(item, entry.VoidedBy) : Describe(entry.Advice!);
            table.Add(
                Figures.Time(entry.Time),
                entry.Sequence.ToString(CultureInfo.InvariantCulture),
                entry.Type,
                entry.Subject,
                entry.Event?.By,
                what
            );
        }

        table.Write(output);
    }

    private static string Describe(PlantEvent item, PlantEvent? voidedBy) =>
        (voidedBy is null ? "" : $"[VOIDED by event {voidedBy.Sequence}] ")
        + item.Message
        + (item.Reference is { } workOrder ? $" (work order {workOrder})" : "")
        + (
            item.IsLate
                ? $" (entered {Figures.Time(item.Recorded!.Value)}{(item.Forced == true ? ", with --force" : "")})"
                : ""
        )
        + (string.IsNullOrEmpty(item.Note) ? "" : $" (note: {item.Note})");

    private static string Describe(Advice advice) =>
        (advice.Quality == AdviceQuality.Degraded ? "[DEGRADED] " : "") + advice.Summary;
}
