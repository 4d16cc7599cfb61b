using SisEdge.Core.Observation;

namespace SisEdge.Core.Reviewing;

/// <summary>One bypass of a measure or an instrument. A signal's and a person's are apart.</summary>
/// <param name="End">Its end, or the removal of its measure. Null if it outlasted the period.</param>
/// <param name="EndHours">The plant hour of its end, or else of the period's.</param>
public sealed record BypassEpisode(PlantEvent Start, PlantEvent? End, double EndHours)
{
    public double Hours => Math.Max(0, EndHours - Start.Hours);

    internal static List<BypassEpisode> In(ReviewedPeriod period)
    {
        List<BypassEpisode> episodes = [];
        var open = new Dictionary<(string Subject, bool BySignal), PlantEvent>();
        foreach (var happened in period.UpToEnd(EventTypes.BypassStarted, EventTypes.BypassEnded, EventTypes.Removed))
        {
            var key = (happened.Subject, happened.By is null);
            if (happened.Type == EventTypes.BypassStarted)
            {
                open.TryAdd(key, happened);
            }
            else if (open.Remove(key, out var start) && period.Holds(happened))
            {
                episodes.Add(new(start, happened, happened.Hours));
            }
        }

        episodes.AddRange(open.Values.Select(start => new BypassEpisode(start, null, period.End)));
        return [.. episodes.OrderBy(episode => episode.Start.Hours)];
    }
}
