using System.Globalization;
using System.Text.Json;
using SisEdge.App.Terminal;
using SisEdge.Core.Advising;
using SisEdge.Core.Units;

namespace SisEdge.App.History;

/// <summary>
/// One line for each event or advice, safe to open in a spreadsheet. The columns never depend on the data.
/// </summary>
internal static class TimelineCsv
{
    public static void Write(TextWriter output, IReadOnlyList<TimelineEntry> entries, bool simulated)
    {
        (string Name, Func<TimelineEntry, string> Cell)[] columns =
        [
            ("time", entry => Figures.Time(entry.Time)),
            ("sequence", entry => Number(entry.Sequence)),
            ("type", entry => Text(entry.Type)),
            ("subject", entry => Text(entry.Subject)),
            ("message", entry => Text(entry.Message)),
            ("by", entry => Text(entry.Event?.By)),
            ("source", entry => Text(entry.Event?.Source)),
            ("note", entry => Text(entry.Event?.Note)),
            ("id", entry => Text(entry.Event?.Id)),
            ("parts", entry => Ids(entry.Event?.Parts)),
            ("seconds", entry => Number(entry.Event?.Seconds)),
            ("voids", entry => Number(entry.Event?.Voids)),
            ("voided_by", entry => Number(entry.VoidedBy?.Sequence)),
            ("status", entry => Name(entry.Advice?.Status)),
            ("quality", entry => Name(entry.Advice?.Quality)),
            ("add", entry => Ids(entry.Advice?.Add)),
            ("test", entry => Ids(entry.Advice?.Test)),
            ("unavailable", entry => Ids(entry.Advice?.Unavailable)),
            ("cost", entry => Number(entry.Advice?.Cost)),
            ("worst_hazard", entry => Text(Worst(entry)?.Id)),
            ("current", entry => Number(Worst(entry)?.Current)),
            ("target", entry => Number(Worst(entry)?.Target)),
            ("model", entry => Text(entry.Advice?.Model)),
            ("simulated", _ => simulated ? "true" : "false"),
            ("work_order", entry => Text(entry.Event?.Reference)),
            ("recorded", entry => entry.Event?.Recorded is { } time ? Figures.Time(time) : ""),
            ("batch", entry => Number(entry.Event?.Batch)),
        ];

        output.WriteLine(string.Join(',', columns.Select(column => column.Name)));
        foreach (var entry in entries)
        {
            output.WriteLine(string.Join(',', columns.Select(column => column.Cell(entry))));
        }
    }

    private static HazardAdvice? Worst(TimelineEntry entry) =>
        entry.Advice?.Hazards.MaxBy(hazard => hazard.Current / hazard.Target);

    private static string Number(double? value) => value?.ToString(CultureInfo.InvariantCulture) ?? "";

    private static string Name(Enum? value) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value?.ToString() ?? "");

    private static string Ids(IReadOnlyList<string>? ids) => Text(string.Join(' ', ids ?? []));

    // Quotes do not stop a spreadsheet from running a formula; a leading apostrophe does.
    private static string Text(string? value)
    {
        var line = Printable.Line(value ?? "");
        var text = line.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + line : line;
        return text.AsSpan().ContainsAny(",;\"") ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
