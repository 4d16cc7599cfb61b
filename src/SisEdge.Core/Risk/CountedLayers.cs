using SisEdge.Core.Reliability.Dependence;

namespace SisEdge.Core.Risk;

/// <summary>
/// Those of a scenario's coupled layers that count in one design, and the chance that they fail together.
/// </summary>
internal readonly record struct CountedLayers(SupportedLayer[] Layers, JointFailure Failure)
{
    /// <summary>Any allowed choice among rivals gives a safe figure, so trying only so many loses no safety.</summary>
    private const int MostChoices = 256;

    public static CountedLayers Of(RiskModel model, ScenarioLayers scenario, Design design)
    {
        List<SupportedLayer> working = new(scenario.Coupled.Length);
        foreach (var measure in scenario.Coupled)
        {
            if (Supported(model, design, measure, scenario.Source) is { } layer)
            {
                working.Add(layer);
            }
        }

        IEnumerable<SupportedLayer[]> choices =
        [
            [.. working],
        ];
        foreach (var rivals in scenario.Rivals)
        {
            choices = choices.SelectMany(layers => Choices(layers, rivals, scenario));
        }

        CountedLayers? best = null;
        foreach (var layers in choices.Take(MostChoices))
        {
            var failure = JointFailure.Of(layers, model.Layers);
            best = best?.Failure.Probability <= failure.Probability ? best : new(layers, failure);
        }

        return best!.Value;
    }

    /// <summary>Null if it cannot act, or if it or what it requires depends on the source of the cause.</summary>
    private static SupportedLayer? Supported(RiskModel model, Design design, int measure, int source)
    {
        var links = model.Layers.Links;
        if (links.MayRequire[measure].Length + links.EquipmentOf[measure].Length == 0)
        {
            return design.StateOf(measure) == MeasureState.Working ? new([design.LayerOf(measure)], []) : null;
        }

        if (design.WithSupport(measure) is not { } members)
        {
            return null;
        }

        var equipment = members.SelectMany(member => links.EquipmentOf[member]).Distinct().ToList();
        bool IsEnabler(int member) =>
            member != measure && model.Plant.Measures[member].Options[design.OptionOf(member)].Pfd == 1;
        return equipment.Contains(source)
            ? null
            : new(
                [.. members.Where(member => !IsEnabler(member)).Select(design.LayerOf)],
                [
                    .. equipment
                        .Select(index => (Index: index, model.Plant.Equipment[index].Unavailability))
                        .Where(each => each.Unavailability > 0),
                ]
            );
    }

    /// <summary>Each way to keep no more of the rivals than may count, the most promising first.</summary>
    private static IEnumerable<SupportedLayer[]> Choices(
        SupportedLayer[] layers,
        RivalLayers rivals,
        ScenarioLayers scenario
    )
    {
        var present = layers
            .Where(layer => rivals.Measures.Contains(layer.Own.Index))
            .OrderBy(layer => layer.UnionBound)
            .ToArray();
        if (present.Length <= rivals.MostCounted)
        {
            return [layers];
        }

        var outdone = present
            .Where(layer => scenario.InterchangeableRivals.Contains(layer.Own.Index))
            .Skip(rivals.MostCounted);
        return Subsets([.. present.Except(outdone)], rivals.MostCounted)
            .Select(kept => Array.FindAll(layers, layer => kept.Contains(layer) || !present.Contains(layer)));
    }

    private static IEnumerable<SupportedLayer[]> Subsets(SupportedLayer[] layers, int count) =>
        count == 0
            ?
            [
                [],
            ]
            : layers.SelectMany(
                (first, index) =>
                    Subsets(layers[(index + 1)..], count - 1).Select(rest => (SupportedLayer[])[first, .. rest])
            );
}
