namespace SisEdge.Files.Exports;

/// <summary>Which comes first in a date such as 03/04/2026.</summary>
public enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>A date and time as a file wrote it.</summary>
/// <param name="Ticks">Of the clock that wrote it, or of UTC if <paramref name="IsUtc"/>.</param>
/// <param name="IsUtc">It had an offset, which has been taken off.</param>
/// <param name="Order">The order of day and month that it was read in, if its form leaves that open.</param>
/// <param name="IsAmbiguous">It would be another valid date with day and month the other way round.</param>
internal readonly record struct WrittenTime(long Ticks, bool IsUtc, DateOrder? Order = null, bool IsAmbiguous = false)
{
    public const string Example = "2026-03-01 14:30:00";

    /// <summary>What to say of a date that nothing else in its file settles.</summary>
    public static string Ambiguity(string text) =>
        $"'{text}' could have the day or the month first; give --date-order dmy or --date-order mdy";
}
