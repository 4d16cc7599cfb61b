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

/// <summary>Layers of one scenario of which the credit rules count only the best.</summary>
/// <param name="Responder">Null for the control layers; empty for human layers that name nobody.</param>
internal sealed record RivalLayers(int[] Measures, int MostCounted, string? Responder);

/// <summary>
/// One scenario by index, and how its layers may depend on each other, whichever of them are in place.
/// </summary>
internal sealed class ScenarioLayers
{
    public const int MostControlLayers = 2;

    private readonly PlantLinks links;

    public ScenarioLayers(Plant plant, PlantLinks links, int hazard, int index, bool dependent)
    {
        var scenario = plant.Hazards[hazard].Scenarios[index];
        this.links = links;
        Hazard = hazard;
        Index = index;
        Cause = plant.Causes.IndexOf(scenario.Cause);
        Source = plant.Causes[Cause].Equipment is { } source ? plant.Equipment.IndexOf(source) : -1;
        Weight = scenario.Modifiers.Aggregate(1.0, (product, modifier) => product * modifier.Probability);

        // What has just failed cannot also be what protects.
        Listed =
        [
            .. scenario.Measures.Select(plant.Measures.IndexOf).Where(m => !links.EquipmentOf[m].Contains(Source)),
        ];
        Measures = links.WithRequired(Listed);
        Branches = Split(plant);
        Rivals = dependent ? FindRivals(plant) : [];
        int[] required =
            Measures == Listed ? [] : [.. Measures.SelectMany(measure => links.MayRequire[measure]).Distinct()];
        bool IsEnabler(int measure) =>
            links.EquipmentOf[measure].Length == 0 && plant.Measures[measure].Options.All(option => option.Pfd == 1);
        IsPlain = !dependent || (Rivals.Length == 0 && required.All(IsEnabler) && Listed.Count(IsTested) <= 1);

        bool StandsAlone(int measure) =>
            !IsTested(measure)
            && !required.Contains(measure)
            && links.MayRequire[measure].Length == 0
            && Array.TrueForAll(links.EquipmentOf[measure], equipment =>
                plant.Equipment[equipment].Unavailability == 0
            );
        Independent = Array.FindAll(Listed, m =>
            StandsAlone(m) && !Array.Exists(Rivals, rivals => rivals.Measures.Contains(m))
        );
        Coupled = Independent.Length == Listed.Length ? [] : [.. Listed.Except(Independent)];
        InterchangeableRivals = [.. Rivals.SelectMany(rivals => rivals.Measures).Where(StandsAlone)];
    }

    public int Hazard { get; }

    /// <summary>Its position in its hazard.</summary>
    public int Index { get; }

    public int Cause { get; }

    /// <summary>The equipment on whose hours the cause runs, or -1.</summary>
    public int Source { get; }

    /// <summary>The product of its modifiers.</summary>
    public double Weight { get; }

    /// <summary>Its layers, but for those that depend on the source of its cause.</summary>
    public int[] Listed { get; }

    /// <summary>All that its figure can depend on: its layers, and then what they may require.</summary>
    public int[] Measures { get; }

    /// <summary>The test intervals that its figure can depend on.</summary>
    public int[] Intervals => field ??= [.. Measures.SelectMany(measure => links.IntervalsOf[measure]).Distinct()];

    /// <summary>
    /// In every design, its figure is the sum over <see cref="Branches"/> of the product of the credits.
    /// </summary>
    public bool IsPlain { get; }

    public Branch[] Branches { get; }

    /// <summary>The layers that share nothing and are not tested, so that their credits multiply the rest.</summary>
    public int[] Independent { get; }

    /// <summary>The other layers.</summary>
    public int[] Coupled { get; }

    /// <summary>Only where there are more of them than may count.</summary>
    public RivalLayers[] Rivals { get; }

    /// <summary>Rivals that differ in nothing but their PFD.</summary>
    public int[] InterchangeableRivals { get; }

    private bool IsTested(int measure) => links.IntervalsOf[measure].Length > 0;

    private RivalLayers[] FindRivals(Plant plant)
    {
        var limited = Array.FindAll(Listed, m =>
            plant.Measures[m] is { Kind: MeasureKind.Control or MeasureKind.Human, Justified: null }
        );
        if (limited.Length < 2)
        {
            return [];
        }

        string? ResponderOf(int m) =>
            plant.Measures[m].Kind == MeasureKind.Human ? plant.Measures[m].Responder ?? "" : null;
        return
        [
            .. limited
                .GroupBy(ResponderOf, StringComparer.OrdinalIgnoreCase)
                .Select(same => new RivalLayers([.. same], same.Key is null ? MostControlLayers : 1, same.Key))
                .Where(rivals => rivals.Measures.Length > rivals.MostCounted),
        ];
    }

    /// <summary>
    /// Conditions on each piece of shared equipment in turn, merging states that disable the same measures.
    /// </summary>
    private Branch[] Split(Plant plant)
    {
        Branch[] branches = [new(Index, Cause, Weight, Listed)];
        if (plant.Equipment.Count == 0)
        {
            return branches;
        }

        foreach (var equipment in Listed.SelectMany(measure => links.EquipmentOf[measure]).Distinct())
        {
            var unavailability = plant.Equipment[equipment].Unavailability;
            Branch[] States(Branch branch) =>
                [
                    branch with
                    {
                        Weight = branch.Weight * (1 - unavailability),
                    },
                    branch with
                    {
                        Weight = branch.Weight * unavailability,
                        Measures = Array.FindAll(branch.Measures, m => !links.EquipmentOf[m].Contains(equipment)),
                    },
                ];
            if (unavailability > 0)
            {
                branches =
                [
                    .. branches
                        .SelectMany(States)
                        .GroupBy(
                            branch => string.Join(',', branch.Measures),
                            (_, same) => same.First() with { Weight = same.Sum(branch => branch.Weight) }
                        ),
                ];
            }
        }

        return Array.FindAll(branches, branch => branch.Weight > 0);
    }
}
