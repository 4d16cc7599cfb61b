using System.Globalization;
using SisEdge.Core;

namespace SisEdge.Files.Exports;

/// <summary>The time zone of a file's clock.</summary>
public sealed class LocalZone
{
    private readonly TimeZoneInfo zone;
    private long steadyDay = -1;
    private long steadyOffset;

    private LocalZone(TimeZoneInfo zone) => this.zone = zone;

    public string Name => zone.Id;

    /// <param name="name">Such as Europe/Berlin, UTC or +01:00.</param>
    /// <exception cref="BadInputException">There is no such zone.</exception>
    public static LocalZone Named(string name)
    {
        if (name.ToUpperInvariant() is "UTC" or "Z" or "GMT")
        {
            return new(TimeZoneInfo.Utc);
        }

        var signed = name.StartsWith("UTC", StringComparison.OrdinalIgnoreCase) ? name[3..] : name;
        if (
            signed is ['+' or '-', .. var size]
            && TimeSpan.TryParseExact(size, [@"h\:mm", "hhmm", "%h"], CultureInfo.InvariantCulture, out var offset)
            && offset.TotalHours <= 14
        )
        {
            return new(TimeZoneInfo.CreateCustomTimeZone(name, signed[0] == '-' ? -offset : offset, name, name));
        }

        return TimeZoneInfo.TryFindSystemTimeZoneById(name, out var found)
            ? new(found)
            : throw new BadInputException(
                $"--zone: '{name}' is not a time zone that this machine knows. Give a name such as Europe/Berlin, "
                    + "which needs the tzdata package, or UTC, or an offset such as +01:00."
            );
    }

    /// <summary>
    /// The UTC ticks at which the clock showed this. The two differ in the hour that autumn repeats.
    /// Null in the hour that spring skips.
    /// </summary>
    internal (long First, long Second)? ToUtc(long localTicks)
    {
        var day = localTicks / TimeSpan.TicksPerDay;
        if (day == steadyDay)
        {
            return (localTicks - steadyOffset, localTicks - steadyOffset);
        }

        var before = OffsetAt((day - 1) * TimeSpan.TicksPerDay);
        var after = OffsetAt((day + 2) * TimeSpan.TicksPerDay);
        if (before == after)
        {
            steadyDay = day;
            steadyOffset = before;
        }

        var fitsBefore = OffsetAt(localTicks - before) == before;
        var fitsAfter = OffsetAt(localTicks - after) == after;
        return fitsBefore || fitsAfter
            ? (localTicks - (fitsBefore ? before : after), localTicks - (fitsAfter ? after : before))
            : null;
    }

    private long OffsetAt(long utcTicks) => zone.GetUtcOffset(new DateTime(utcTicks, DateTimeKind.Utc)).Ticks;
}
