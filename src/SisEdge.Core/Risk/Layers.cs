using System.Runtime.CompilerServices;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Risk;

/// <summary>Which measures stand between which cause and hazard, by index. It depends on the plant alone.</summary>
internal sealed class Layers
{
    private static readonly ConditionalWeakTable<Plant, Layers> Known = [];
    private static readonly ConditionalWeakTable<Plant, Layers> KnownAsIndependent = [];

    private Layers(Plant plant, bool dependent)
    {
        IsDependent = dependent;
        Links = new(plant);
        Scenarios = new ScenarioLayers[plant.Hazards.Count][];
        var causes = new HashSet<int>?[plant.Measures.Count];
        var guarded = new List<ScenarioLayers>?[plant.Measures.Count];
        for (var hazard = 0; hazard < Scenarios.Length; hazard++)
        {
            Scenarios[hazard] = new ScenarioLayers[plant.Hazards[hazard].Scenarios.Count];
            for (var index = 0; index < Scenarios[hazard].Length; index++)
            {
                var scenario = new ScenarioLayers(plant, Links, hazard, index, dependent);
                Scenarios[hazard][index] = scenario;
                foreach (var measure in scenario.Listed)
                {
                    (causes[measure] ??= []).Add(scenario.Cause);
                }

                foreach (var measure in scenario.Measures)
                {
                    (guarded[measure] ??= []).Add(scenario);
                }
            }
        }

        Hazards = Array.ConvertAll(Scenarios, scenarios =>
            scenarios.SelectMany(scenario => scenario.Branches).ToArray()
        );
        CausesOf = Array.ConvertAll(causes, set => set is null ? [] : set.ToArray());
        ScenariosOf = Array.ConvertAll(guarded, list => list is null ? [] : list.ToArray());
        HazardsOf = Array.ConvertAll(ScenariosOf, scenarios => scenarios.Select(s => s.Hazard).Distinct().ToArray());
        HazardsOfInstrument = Array.ConvertAll(Links.UsersOfInstrument, users => HazardsOfAny(users).ToArray());
        var bySource = Scenarios
            .SelectMany(all => all)
            .Where(s => s.Source >= 0)
            .ToLookup(s => s.Source, s => s.Hazard);
        HazardsOfEquipment =
        [
            .. Links.UsersOfEquipment.Select(
                (users, index) => HazardsOfAny(users).Union(bySource[index]).Order().ToArray()
            ),
        ];
        Cache = new(Scenarios.Sum(scenarios => scenarios.Length) + plant.Measures.Count);
    }

    /// <summary>False under the first method, which multiplies PFDs and applies no credit rule.</summary>
    public bool IsDependent { get; }

    public PlantLinks Links { get; }

    /// <summary>What has been worked out for this plant so far.</summary>
    public FigureCache Cache { get; }

    /// <summary>For each hazard, its scenarios.</summary>
    public ScenarioLayers[][] Scenarios { get; }

    /// <summary>
    /// For each hazard, the branches of all its scenarios. They give the figure only of a plain scenario.
    /// </summary>
    public Branch[][] Hazards { get; }

    /// <summary>For each measure, the distinct causes that call on it.</summary>
    public int[][] CausesOf { get; }

    /// <summary>
    /// For each measure, the scenarios that list it or a measure that requires it, in the plant's order.
    /// </summary>
    public ScenarioLayers[][] ScenariosOf { get; }

    /// <summary>For each measure, the hazards whose frequency it can change.</summary>
    public int[][] HazardsOf { get; }

    public int[][] HazardsOfInstrument { get; }

    /// <summary>For each piece of equipment, the hazards of its causes and of the measures that depend on it.</summary>
    public int[][] HazardsOfEquipment { get; }

    public static Layers Of(Plant plant, int method = MethodVersion.Current) =>
        method == MethodVersion.First
            ? KnownAsIndependent.GetValue(plant, known => new(known, dependent: false))
            : Known.GetValue(plant, known => new(known, dependent: true));

    private IEnumerable<int> HazardsOfAny(int[] measures) => measures.SelectMany(m => HazardsOf[m]).Distinct().Order();
}
