using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Verdicts;

namespace SisEdge.Core.Changes;

/// <summary>
/// Pairs the hazards of two models, and judges whether the edit made any of them look better than it did.
/// </summary>
internal static class HazardEffects
{
    public static HazardEffect[] Of(RiskModel before, RiskModel after)
    {
        var pastBefore = new PastYear(before);
        var pastAfter = new PastYear(after);
        var gone = before.Plant.Hazards.Where(hazard => after.Plant.Hazards.Find(hazard.Id) is null).ToList();
        List<HazardEffect> effects = [];
        foreach (var (index, hazard) in after.Plant.Hazards.Index())
        {
            var earlier = before.Plant.Hazards.Find(hazard.Id) ?? TakeForerunner(gone, hazard, after.Plant);
            if (earlier is null)
            {
                effects.Add(new(hazard.Id, null, after.Target(index), null, after.Frequency(index)));
                continue;
            }

            var old = before.Plant.Hazards.IndexOf(earlier.Id);
            var oldTarget = before.Target(old);

            // Neither a bypass nor a cover that stands during the edit may hide that it went from over to met.
            var metByEdit = Frequencies(before, pastBefore, old)
                .Zip(Frequencies(after, pastAfter, index))
                .Any(pair => !Tolerance.Meets(pair.First, oldTarget) && Tolerance.Meets(pair.Second, oldTarget));
            effects.Add(
                new(hazard.Id, oldTarget, after.Target(index), before.Frequency(old), after.Frequency(index))
                {
                    Was = earlier.Id == hazard.Id ? null : earlier.Id,
                    Relaxed = metByEdit || !Tolerance.Meets(after.Target(index), oldTarget),
                    MetByEdit = metByEdit,
                }
            );
        }

        foreach (var old in gone.Select(hazard => before.Plant.Hazards.IndexOf(hazard.Id)))
        {
            var target = before.Target(old);
            var wasOver = Frequencies(before, pastBefore, old).Any(frequency => !Tolerance.Meets(frequency, target));
            effects.Add(
                new(before.Plant.Hazards[old].Id, target, null, before.Frequency(old), null)
                {
                    Relaxed = wasOver,
                    MetByEdit = wasOver,
                }
            );
        }

        return [.. effects.OrderByDescending(effect => effect.Relaxed).ThenByDescending(effect => effect.Affected)];
    }

    private static double[] Frequencies(RiskModel model, PastYear past, int hazard) =>
        [model.Frequency(hazard), past.Uncovered(hazard), past.Restored(hazard), past.Average(hazard)];

    /// <summary>
    /// A new id does not make a new hazard: one that shares causes with a removed one takes its place.
    /// </summary>
    private static Hazard? TakeForerunner(List<Hazard> gone, Hazard hazard, Plant plant)
    {
        var causes = hazard
            .Scenarios.SelectMany(scenario => plant.Causes[scenario.Cause].Was.Append(scenario.Cause))
            .ToHashSet();
        int Shared(Hazard other) => other.Scenarios.Count(scenario => causes.Contains(scenario.Cause));
        var closest = gone.MaxBy(Shared);
        if (closest is null || Shared(closest) == 0)
        {
            return null;
        }

        gone.Remove(closest);
        return closest;
    }
}
