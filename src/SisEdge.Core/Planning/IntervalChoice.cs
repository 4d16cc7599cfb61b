using SisEdge.Core.Plants;

namespace SisEdge.Core.Planning;

/// <summary>A test interval that a plan may change.</summary>
/// <param name="Index">Its place among the plant's intervals.</param>
/// <param name="Hours">
/// What it may be, the present interval included: the cheapest, and then from long to short.
/// </param>
internal sealed record IntervalChoice(int Index, IReadOnlyList<double> Hours)
{
    /// <summary>Null where there is nothing but the present interval.</summary>
    public static IntervalChoice? Of(int index, TestInterval interval, double present, Rejections rejections)
    {
        List<double> hours =
        [
            .. interval
                .Choices.Select(choice => choice.TotalHours)
                .Where(choice => !Rejections.AreSame(choice, present) && !rejections.Bars(interval, choice))
                .Append(present)
                .Distinct()
                .OrderDescending(),
        ];
        if (interval.Cost == 0)
        {
            // Where tests cost nothing a longer interval saves nothing, so it is only changed for a reason.
            hours.Remove(present);
            hours.Insert(0, present);
        }

        return hours.Count > 1 ? new(index, hours) : null;
    }
}
