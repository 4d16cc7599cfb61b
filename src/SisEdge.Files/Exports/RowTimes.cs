using SisEdge.Core;
using SisEdge.Files.Input;

namespace SisEdge.Files.Exports;

/// <summary>Reads the times of one export, all with the same order of day and month.</summary>
/// <param name="settleOrder">
/// Looks through the file for a date that shows the order. Null while doing just that.
/// </param>
internal sealed class RowTimes(
    ExportRequest request,
    bool headedUtc,
    Func<DateOrder?>? settleOrder,
    Func<string, BadInputException> refuse
)
{
    private readonly char[] lastText = new char[64];
    private int lastLength;
    private long? lastTicks;

    public DateOrder? Order { get; private set; } = request.DateOrder;

    public string OrderRemark =>
        Order is null
            ? ""
            : $". The file's dates are read with the {(Order == DateOrder.DayFirst ? "day" : "month")} first";

    /// <summary>As <see cref="WrittenValue.Ticks"/>; null if the text is no time.</summary>
    public long? Read(ReadOnlySpan<char> text)
    {
        // A long export repeats each time for every tag.
        if (!text.SequenceEqual(lastText.AsSpan(0, lastLength)))
        {
            if (!text.TryCopyTo(lastText))
            {
                return null;
            }

            lastLength = text.Length;
            lastTicks = Parse(text);
        }

        return lastTicks;
    }

    private long? Parse(ReadOnlySpan<char> text)
    {
        if (TimeParser.Parse(text, Order) is not { } time)
        {
            return null;
        }

        if (time.IsAmbiguous && settleOrder is not null)
        {
            Order = settleOrder() ?? throw refuse(WrittenTime.Ambiguity(text.ToString()));
            return Parse(text);
        }

        Order ??= time.IsAmbiguous ? null : time.Order;
        return time.IsUtc || headedUtc ? time.Ticks
            : request.Zone is not null ? -time.Ticks
            : throw refuse(
                $"{Problems.Quote(text.ToString())} has no offset from UTC; give the zone of the historian's clock, "
                    + "as in --zone Europe/Berlin or --zone UTC"
            );
    }
}
