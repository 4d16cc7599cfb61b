using System.Runtime.CompilerServices;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Risk;

/// <summary>
/// A plant with the test intervals that records have adopted. It is kept, and with it all that is cached for it.
/// </summary>
internal sealed record AdoptedPlant(Plant Plant, IReadOnlyDictionary<string, TimeSpan> Intervals)
{
    private static readonly ConditionalWeakTable<Plant, AdoptedPlant> Known = [];

    public static Plant Of(Plant plant, Evidence evidence)
    {
        if (evidence.Tallies.Intervals.IsEmpty)
        {
            return plant;
        }

        var intervals = evidence.AdoptedIntervals();
        if (!Known.TryGetValue(plant, out var adopted) || !adopted.Has(intervals))
        {
            adopted = new(plant.WithIntervals(intervals), intervals);
            Known.AddOrUpdate(plant, adopted);
            Known.AddOrUpdate(adopted.Plant, adopted);
        }

        return adopted.Plant;
    }

    private bool Has(IReadOnlyDictionary<string, TimeSpan> intervals) =>
        intervals.Count == Intervals.Count
        && intervals.All(pair => Intervals.GetValueOrDefault(pair.Key) == pair.Value);
}
