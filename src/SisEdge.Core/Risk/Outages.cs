using SisEdge.Core.Units;

namespace SisEdge.Core.Risk;

/// <summary>What the plant loses when one measure is out.</summary>
internal sealed class Outages(RiskModel model)
{
    private readonly double[] scratch = (double[])model.Credit.Clone();

    /// <summary>For each measure, the installed measures that require it.</summary>
    private readonly ILookup<int, int> dependants = model
        .Installed.Index()
        .SelectMany(
            entry => entry.Item?.Measure.Requires.Concat(entry.Item.Option.Requires) ?? [],
            (entry, needed) => (Needed: model.Plant.Measures.IndexOf(needed.Measure), Dependant: entry.Index)
        )
        .ToLookup(link => link.Needed, link => link.Dependant);

    private readonly int[]?[] lostWith = new int[model.Credit.Length][];

    public FrequencyWithout[] Without(int hazard)
    {
        var current = model.Frequency(hazard);
        return
        [
            .. model
                .Layers.Gains(hazard, model.CauseFrequencies, scratch, _ => 1)
                .Where(gain => model.States[gain.Key] == MeasureState.Working)
                .Select(gain => new FrequencyWithout(
                    model.Plant.Measures[gain.Key].Id,
                    dependants.Contains(gain.Key) ? FrequencyWithout(hazard, gain.Key) : current + gain.Value
                ))
                .OrderByDescending(without => without.Frequency),
        ];
    }

    /// <summary>The hazardous events to be expected from all the time that the measure has been bypassed.</summary>
    public double AddedByBypasses(int measure)
    {
        var hours = FollowUps.BypassHours(model.Installed[measure]!.Tally, model.Evidence);
        if (hours == 0)
        {
            return 0;
        }

        var atWork = model.IsUnavailable(measure) ? model.CreditWith(measure) : model.Credit;
        var hazards = LostWith(measure).SelectMany(m => model.Layers.HazardsOf[m]).Distinct();
        return Math.Max(0, hazards.Sum(hazard => FrequencyWithout(hazard, measure) - model.Frequency(hazard, atWork)))
            * hours
            / Rate.HoursPerYear;
    }

    /// <summary>The measure, and every one that requires it, however indirectly.</summary>
    private int[] LostWith(int measure)
    {
        if (lostWith[measure] is { } known)
        {
            return known;
        }

        HashSet<int> lost = [measure];
        for (Stack<int> open = new(lost); open.TryPop(out var next); )
        {
            foreach (var dependant in dependants[next].Where(lost.Add))
            {
                open.Push(dependant);
            }
        }

        return lostWith[measure] = [.. lost];
    }

    private double FrequencyWithout(int hazard, int measure)
    {
        var lost = LostWith(measure);
        Array.ForEach(lost, m => scratch[m] = 1);
        var frequency = model.Frequency(hazard, scratch);
        Array.ForEach(lost, m => scratch[m] = model.Credit[m]);
        return frequency;
    }
}
