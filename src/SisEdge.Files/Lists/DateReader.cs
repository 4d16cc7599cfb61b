using System.Globalization;
using SisEdge.Files.Exports;
using SisEdge.Files.Sheets;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lists;

/// <summary>Reads a column of dates, all with day and month in one order.</summary>
internal sealed class DateReader(SheetTable table, Role role, DateOrder? statedOrder, LocalZone? zone)
{
    private readonly DateOrder? order = statedOrder
        ?? table
            .Rows.Select(row => TimeParser.Parse(row[table.At(row, role).Column?.Index ?? 0].Text, null))
            .FirstOrDefault(time => time is { Order: not null, IsAmbiguous: false })
            ?.Order;

    /// <summary>
    /// The start of that day in UTC, whatever the time and the zone. Null after a fault, which has been reported.
    /// </summary>
    public DateTimeOffset? Day(Row row) =>
        Written(table.At(row, role)) is { } time
            ? new(time.Ticks - (time.Ticks % TimeSpan.TicksPerDay), TimeSpan.Zero)
            : null;

    /// <summary>A date alone needs no zone, and is then the start of that day in UTC.</summary>
    public DateTimeOffset? Time(Row row)
    {
        var at = table.At(row, role);
        if (Written(at) is not { } time || TimeOfDay(table.At(row, Role.Clock)) is not { } clock)
        {
            return null;
        }

        var ticks = time.Ticks % TimeSpan.TicksPerDay == 0 ? time.Ticks + clock.Ticks : time.Ticks;
        var isDate = ticks % TimeSpan.TicksPerDay == 0;
        if (time.IsUtc || at.Column!.Heading.Has(["utc"]) || (zone is null && isDate))
        {
            return new(ticks, TimeSpan.Zero);
        }

        // Where summer time begins at midnight, the day begins an hour later.
        var utc = zone?.ToUtc(ticks) ?? (isDate ? zone?.ToUtc(ticks + TimeSpan.TicksPerHour) : null);
        if (utc is null)
        {
            at.Error(
                zone is null
                    ? "the time has no offset; name its time zone with --zone, as in --zone Europe/Berlin"
                    : $"the clocks of {zone.Name} skipped that time; correct it, or --zone"
            );
        }

        return utc is var (first, _) ? new(first, TimeSpan.Zero) : null;
    }

    public static TimeSpan? ParseTimeOfDay(Cell cell) =>
        cell.Kind != CellKind.Text && double.TryParse(cell.Text, CultureInfo.InvariantCulture, out var days)
            ? days is >= 0 and < 1
                ? TimeSpan.FromSeconds(Math.Round(days * TimeSpan.SecondsPerDay))
                : null
            : TimeParser.Parse($"2000-01-01 {cell.Text}", null) is { IsUtc: false } time && cell.Text.Contains(':')
                ? new TimeSpan(time.Ticks % TimeSpan.TicksPerDay)
                : null;

    private static TimeSpan? TimeOfDay(CellLocation at)
    {
        var time = at.IsGiven ? ParseTimeOfDay(at.Cell) : TimeSpan.Zero;
        if (time is null)
        {
            at.Error($"{at.Quoted} is not a time of day; write it as in 14:30");
        }

        return time;
    }

    private WrittenTime? Written(CellLocation at)
    {
        var time = TimeParser.Parse(at.Cell.Text, order);
        if (time is null && at.Cell.Kind != CellKind.Broken)
        {
            var written = TimeParser.Parse(at.Cell.Text, null) is null
                ? at.IsBlank
                    ? "it has no date"
                    : $"{at.Quoted} is not a date"
                : $"{at.Quoted} has day and month in another order than the rest";
            at.Error($"{written}; write it as in 2026-03-01");
        }
        else if (time is { IsAmbiguous: true } && order is null)
        {
            at.Error(WrittenTime.Ambiguity(at.Cell.Text));
            return null;
        }

        return time;
    }
}
