using SisEdge.Core.Units;

namespace SisEdge.Core.Risk;

/// <summary>What the plant loses when one measure is out.</summary>
internal sealed class Outages(RiskModel model)
{
    private readonly double[] scratch = (double[])model.Credit.Clone();

    /// <summary>For a measure that others require: every measure that loses its credit with it.</summary>
    private readonly Dictionary<int, Lazy<int[]>> knockOn = model.Installed
        .SelectMany(installed => installed?.Measure.Requires.Concat(installed.Option.Requires) ?? [])
        .Select(needed => needed.Measure).Distinct()
        .ToDictionary(model.Plant.Measures.IndexOf, id => new Lazy<int[]>(() =>
            [.. model.CreditWithout([id]).Index().Where(credit => credit.Item != model.Credit[credit.Index]).Select(credit => credit.Index)]));

    public FrequencyWithout[] Without(int hazard)
    {
        var working = model.Layers.Hazards[hazard].SelectMany(branch => branch.Measures).Where(m => model.States[m] == MeasureState.Working).Distinct();
        return [.. working.Select(m => new FrequencyWithout(model.Plant.Measures[m].Id, FrequencyWithout(hazard, m))).OrderByDescending(w => w.Frequency)];
    }

    /// <summary>The hazardous events to be expected from all the time that the measure has been bypassed.</summary>
    public double AddedByBypasses(int measure)
    {
        var installed = model.Installed[measure]!;
        var hours = FollowUps.BypassHours(installed.Tally, model.Evidence);
        if (hours == 0)
        {
            return 0;
        }

        var pfd = model.Pfds.InService(installed);
        var added = 0.0;
        for (var hazard = 0; hazard < model.Plant.Hazards.Count; hazard++)
        {
            added += FrequencyWithout(hazard, measure);
            scratch[measure] = pfd;
            added -= model.Frequency(hazard, scratch);
            scratch[measure] = model.Credit[measure];
        }

        return Math.Max(0, added) * hours / Rate.HoursPerYear;
    }

    private double FrequencyWithout(int hazard, int measure)
    {
        var lost = knockOn.TryGetValue(measure, out var others) ? others.Value : [measure];
        Array.ForEach(lost, m => scratch[m] = 1);
        var frequency = model.Frequency(hazard, scratch);
        Array.ForEach(lost, m => scratch[m] = model.Credit[m]);
        return frequency;
    }
}
