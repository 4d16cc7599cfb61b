using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation.Counting;

/// <summary>Works the tallies out from the events alone.</summary>
internal static class Recount
{
    /// <param name="events">In the order of entry, voids and voided ones included.</param>
    /// <param name="live">What the gateway has measured itself.</param>
    /// <param name="upTo">The last plant hour whose events count.</param>
    public static Tallies Of(
        IReadOnlyList<PlantEvent> events,
        Plant plant,
        Counters live,
        double upTo = double.PositiveInfinity
    )
    {
        var named = UnderPresentIds(events.Where(item => Tally.Counts(item) || item.Voids is not null));
        var standing = PlantEvent.NotVoided(named).FindAll(Tally.Counts);
        var ingested = CounterSums.Sum(standing.Select(item => item.Observed).OfType<IngestedHours>());
        var counters = CounterSums.WithIngested(live, ingested, now: 0);
        var options = new OptionsInPlace(plant, named);
        var tallies = Tallies.None with { Ingested = ingested };
        foreach (var item in Chronology.Sort(standing).TakeWhile(item => item.Hours <= upTo))
        {
            tallies = Tally.Add(tallies, options.Restate(item), counters);
        }

        return tallies;
    }

    /// <summary>A renaming applies to all that was entered before it.</summary>
    private static List<PlantEvent> UnderPresentIds(IEnumerable<PlantEvent> events)
    {
        List<PlantEvent> named = [];
        foreach (var item in events)
        {
            if (item.Type == EventTypes.Renamed)
            {
                named = named.ConvertAll(Renaming.Of(item).Apply);
            }
            else
            {
                named.Add(item);
            }
        }

        return named;
    }
}
