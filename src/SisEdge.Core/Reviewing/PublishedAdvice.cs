using SisEdge.Core.Advising;
using SisEdge.Core.Live;

namespace SisEdge.Core.Reviewing;

/// <summary>What one stored advice said, and for which plant hours it stood.</summary>
/// <param name="Over">The hazards that were over target.</param>
internal sealed record PublishedAdvice(
    DateTimeOffset Time,
    HourSpan Stood,
    IReadOnlyList<string> Over,
    IReadOnlyList<(string Verb, string Id)> Steps
)
{
    /// <summary>The advice of a large plant is large, so only a few are held at a time.</summary>
    private const int PerRead = 50;

    /// <summary>The advice that stood when the period began, and all that followed in it, oldest first.</summary>
    public static List<PublishedAdvice> Read(IHistory history, ReviewedPeriod period)
    {
        List<PublishedAdvice> read = [];
        var before = period.To;
        var until = period.End;
        while (history.Advice(new(To: before, Last: PerRead)) is { Count: > 0 } stored)
        {
            foreach (var advice in stored.OrderBy(advice => advice.Time).Reverse())
            {
                if (advice.Time is not { } time || before <= period.From)
                {
                    return [.. Enumerable.Reverse(read)];
                }

                var began = period.HourOf(time);
                string[] over = [.. advice.Hazards.Where(hazard => !hazard.Met).Select(hazard => hazard.Id)];
                read.Add(new(time, new(began, until), over, StepsOf(advice)));
                before = time;
                until = began;
            }
        }

        return [.. Enumerable.Reverse(read)];
    }

    // Advice of the first release has neither part, and lists what to restore and to test by itself.
    private static (string Verb, string Id)[] StepsOf(Advice advice) =>
        [
            .. advice.Now?.Steps.Select(step => (AdviceWording.Verb(step.Do), step.Id))
                ?? [.. advice.Unavailable.Select(id => ("restore", id)), .. advice.Test.Select(id => ("test", id))],
            .. (advice.Plan?.Add ?? advice.Add).Select(id => ("add", id)),
            .. advice.Plan?.Intervals.Select(change => (AdvisedStep.ChangeInterval, change.Id)) ?? [],
        ];
}
