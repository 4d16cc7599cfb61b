using SisEdge.App.Terminal;
using SisEdge.Core.Units;

namespace SisEdge.App.Ingesting;

/// <summary>What <c>ingest</c> prints.</summary>
internal static class IngestView
{
    public static string Of(IngestReport report, string gatewayPath, bool all)
    {
        var sheet = new Sheet(all);
        sheet.Paragraph(
            report.Simulated ? "SIMULATED: the simulator wrote this file." : null,
            $"{report.File} has {Figures.Count(report.Rows, "row")}, "
                + $"from {Figures.Time(report.From)} to {Figures.Time(report.To)}.",
            $"It was read as {report.Layout}.",
            Share(report.NewHours, "New to the ledger"),
            Share(report.AlreadyObservedHours, "Observed already, and not counted again"),
            Share(
                report.UnobservedHours,
                "Unobserved, because the file is silent for longer than --max-gap or has no good value"
            )
        );
        WriteEvents(sheet, report.Events);
        sheet.Table(
            null,
            report.Equipment,
            ("Equipment", e => e.Id),
            ("Observed", e => $"{e.ObservedHours:N1} h"),
            ("Running", e => $"{e.OperatingHours:N1} h"),
            ("Starts", e => $"{e.Starts:N0}")
        );
        sheet.Bullets(
            "Tags that match no signal; to use one, give its signal a 'tag' in the gateway file",
            report.UnknownTags
        );
        sheet.Bullets("Signals with no rows; what hangs on them stays unobserved", report.SignalsWithoutRows);
        sheet.Bullets(
            "Values that were taken as not good",
            [.. report.NotGood.Select(kind => $"{kind.Key}: {Figures.Count(kind.Value, "time")}")]
        );
        sheet.Bullets(
            "WARNING: the ledger lacks these, and they fall in time that it has observed, so they are NOT counted. "
                + "Enter those that are true with 'sisedge record'",
            [.. report.NotCounted.Select(item => $"{Figures.Time(item.Time)}: {item.Message}")]
        );
        HazardChange.WriteTo(sheet, report.Hazards);
        sheet.Paragraph(Outcome(report.DryRun, report.Sequence, gatewayPath));
        return sheet.ToString();
    }

    private static string? Share(double hours, string what) => hours > 0 ? $"{what}: {Figures.Hours(hours)}." : null;

    public static void WriteEvents(Sheet sheet, IEnumerable<EventCount> events) =>
        sheet.Table(null, events, ("Event", e => e.Type), ("Subject", e => e.Subject), ("Count", e => $"{e.Count}"));

    public static string[] Outcome(bool isDryRun, long? sequence, string gatewayPath) =>
        sequence switch
        {
            _ when isDryRun => ["This was a dry run. Nothing was recorded."],
            not null =>
            [
                $"Recorded as event {sequence}. To take all of it back:",
                $"    sisedge record {gatewayPath} void {sequence} --by NAME --note WHY",
            ],
            _ => ["The file holds nothing new. Nothing was recorded."],
        };
}
