using SisEdge.Core.Plants;
using SisEdge.Core.Units;

namespace SisEdge.Core.Risk;

/// <summary>
/// Dependence that a plant file may have left unsaid. These are for its author, so only a check gives them.
/// </summary>
internal static class ModellingHints
{
    public static IEnumerable<CreditWarning> Of(RiskModel model) =>
        VotingFactors(model.Plant).Concat(PossibleTwins(model)).Concat(MissingBetaBetween(model));

    private static IEnumerable<CreditWarning> VotingFactors(Plant plant) =>
        from measure in plant.Measures
        from option in Enumerable.Range(0, measure.Options.Count)
        from part in measure.Options[option].Subsystems
        where part is { Voting.FaultTolerance: > 0, Beta: > 0, BetaFactor: null } && part.Voting != Voting.OneOfTwo
        select new CreditWarning(
            "measures",
            measure.Id,
            $"{measure.ChoiceId(option)}, subsystem {part.Id}: its beta is taken as already fitting {part.Voting}; "
                + "if it was judged for 1oo2, add 'beta_factor: pds' or a number, and otherwise 'beta_factor: 1'"
        );

    private static IEnumerable<CreditWarning> PossibleTwins(RiskModel model)
    {
        HashSet<string> said = [];
        foreach (var scenario in Dependent(model))
        {
            var untagged = Parts(model.Plant, scenario).Where(use => use.Part.Channels.Count == 0);
            foreach (var same in untagged.GroupBy(use => (use.Part.Id, use.Part.Type), use => use.Measure))
            {
                string[] measures = [.. same.Distinct()];
                var message =
                    $"{Figures.List(measures)} each have a subsystem '{same.Key.Id}' of type {same.Key.Type}, "
                    + "which may be one instrument; "
                    + "they are credited as separate devices, so if it is the same, "
                    + "give it a tag under 'instruments' and share that";
                if (measures.Length > 1 && said.Add(message))
                {
                    yield return ScenarioWarnings.About(model.Plant, scenario, message);
                }
            }
        }
    }

    private static IEnumerable<CreditWarning> MissingBetaBetween(RiskModel model)
    {
        var plant = model.Plant;
        HashSet<string> said = [];
        foreach (var scenario in Dependent(model))
        {
            var uses = Parts(plant, scenario)
                .SelectMany(use =>
                    use.Part.Channels.Count == 0
                        ? [(use.Measure, use.Part.Type, Device: use.Measure)]
                        : use.Part.Tags().Select(tag => (use.Measure, plant.Instruments[tag].Type, Device: tag))
                );
            foreach (var same in uses.Distinct().GroupBy(use => use.Type))
            {
                var type = plant.DeviceTypes.IndexOf(same.Key);
                string[] measures = [.. same.Select(use => use.Measure).Distinct()];
                var areSeparate = same.CountBy(use => use.Device).Any(users => users.Value < measures.Length);
                if (
                    areSeparate
                    && plant.DeviceTypes[type].BetaBetween is null
                    && model.Layers.Links.BetaBetween[type] == 0
                    && said.Add(same.Key)
                )
                {
                    yield return new(
                        "device_types",
                        same.Key,
                        $"{same.Key} serves {Figures.List(measures)} in one scenario of "
                            + $"{plant.Hazards[scenario.Hazard].Id}, and they are "
                            + "credited as never failing from one cause; give it a common cause, "
                            + "as in 'beta_between: 0.05'"
                    );
                }
            }
        }
    }

    private static IEnumerable<ScenarioLayers> Dependent(RiskModel model) =>
        model.Layers.Scenarios.SelectMany(scenarios => scenarios).Where(scenario => !scenario.IsPlain);

    private static IEnumerable<(string Measure, Subsystem Part)> Parts(Plant plant, ScenarioLayers scenario) =>
        from index in scenario.Measures
        from option in plant.Measures[index].Options
        from part in option.Subsystems
        select (plant.Measures[index].Id, part);
}
