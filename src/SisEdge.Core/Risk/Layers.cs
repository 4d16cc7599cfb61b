using System.Runtime.CompilerServices;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Risk;

/// <summary>A scenario while its shared equipment is in one state.</summary>
/// <param name="Weight">The modifiers times the probability of that state.</param>
/// <param name="Measures">The measures that can act in it.</param>
internal readonly record struct Branch(int Scenario, int Cause, double Weight, int[] Measures)
{
    public double Frequency(double[] causes, double[] pfds)
    {
        var frequency = causes[Cause] * Weight;
        foreach (var measure in Measures)
        {
            frequency *= pfds[measure];
        }

        return frequency;
    }
}

/// <summary>Which measures stand between which cause and hazard, by index. It depends on the plant alone.</summary>
internal sealed class Layers
{
    private static readonly ConditionalWeakTable<Plant, Layers> Known = [];

    private Layers(Plant plant)
    {
        Hazards = new Branch[plant.Hazards.Count][];
        var causes = new HashSet<int>?[plant.Measures.Count];
        var guarded = new List<int>?[plant.Measures.Count];
        List<Branch> branches = [];
        for (var hazard = 0; hazard < Hazards.Length; hazard++)
        {
            branches.Clear();
            var scenarios = plant.Hazards[hazard].Scenarios;
            for (var index = 0; index < scenarios.Count; index++)
            {
                var whole = Whole(plant, scenarios[index], index);
                Split(plant, whole, branches);
                foreach (var measure in whole.Measures)
                {
                    (causes[measure] ??= []).Add(whole.Cause);
                    if ((guarded[measure] ??= []) is var list && (list.Count == 0 || list[^1] != hazard))
                    {
                        list.Add(hazard);
                    }
                }
            }

            Hazards[hazard] = [.. branches];
        }

        CausesOf = Array.ConvertAll(causes, set => set is null ? [] : set.ToArray());
        HazardsOf = Array.ConvertAll(guarded, list => list is null ? [] : list.ToArray());
    }

    /// <summary>For each hazard, the branches that add up to its frequency.</summary>
    public Branch[][] Hazards { get; }

    /// <summary>For each measure, the distinct causes that call on it.</summary>
    public int[][] CausesOf { get; }

    /// <summary>For each measure, the hazards that it guards against.</summary>
    public int[][] HazardsOf { get; }

    public static Layers Of(Plant plant) => Known.GetValue(plant, p => new Layers(p));

    /// <summary>The scenario with all shared equipment working.</summary>
    public static Branch Whole(Plant plant, Scenario scenario, int index)
    {
        var cause = plant.Causes.IndexOf(scenario.Cause);
        var source = plant.Causes[cause].Equipment;
        var measures = new int[scenario.Measures.Count];
        var count = 0;
        foreach (var id in scenario.Measures)
        {
            // What has just failed cannot also be what protects.
            var measure = plant.Measures.IndexOf(id);
            if (source is null || !plant.Measures[measure].DependsOn.Contains(source))
            {
                measures[count++] = measure;
            }
        }

        Array.Resize(ref measures, count);
        var weight = 1.0;
        foreach (var modifier in scenario.Modifiers)
        {
            weight *= modifier.Probability;
        }

        return new(index, cause, weight, measures);
    }

    public double Frequency(int hazard, double[] causes, double[] pfds)
    {
        var sum = 0.0;
        foreach (var branch in Hazards[hazard])
        {
            sum += branch.Frequency(causes, pfds);
        }

        return sum;
    }

    /// <summary>For each measure of a hazard, what its frequency gains if that one alone has the other PFD. It takes one pass.</summary>
    public Dictionary<int, double> Gains(int hazard, double[] causes, double[] pfds, Func<int, double> other)
    {
        Dictionary<int, double> gains = [];
        foreach (var branch in Hazards[hazard])
        {
            var frequency = branch.Frequency(causes, pfds);
            foreach (var measure in branch.Measures)
            {
                (var kept, pfds[measure]) = (pfds[measure], other(measure));
                gains[measure] = gains.GetValueOrDefault(measure) + (branch.Frequency(causes, pfds) - frequency);
                pfds[measure] = kept;
            }
        }

        return gains;
    }

    /// <summary>Conditions on each piece of shared equipment in turn, merging states that disable the same measures.</summary>
    private static void Split(Plant plant, Branch whole, List<Branch> into)
    {
        if (plant.Equipment.Count == 0)
        {
            into.Add(whole);
            return;
        }

        List<Branch> branches = [whole];
        var shared = whole
            .Measures.SelectMany(m => plant.Measures[m].DependsOn)
            .Distinct()
            .Select(id => plant.Equipment[id]);
        foreach (var equipment in shared.Where(e => e.Unavailability > 0))
        {
            var states = branches.SelectMany(branch =>
                new[]
                {
                    branch with
                    {
                        Weight = branch.Weight * (1 - equipment.Unavailability),
                    },
                    branch with
                    {
                        Weight = branch.Weight * equipment.Unavailability,
                        Measures = Array.FindAll(branch.Measures, m =>
                            !plant.Measures[m].DependsOn.Contains(equipment.Id)
                        ),
                    },
                }
            );
            branches =
            [
                .. states.GroupBy(
                    b => string.Join(',', b.Measures),
                    (_, same) => same.First() with { Weight = same.Sum(b => b.Weight) }
                ),
            ];
        }

        into.AddRange(branches.Where(branch => branch.Weight > 0));
    }
}
