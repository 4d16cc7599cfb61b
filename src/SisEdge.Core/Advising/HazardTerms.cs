using SisEdge.Core.Risk;
using SisEdge.Solver;

namespace SisEdge.Core.Advising;

/// <summary>
/// Writes each hazard's frequency for the optimizer. Layers that fail independently are a product of PFDs. Those that
/// do not are a joint factor, whose values come from the risk model itself, so that a proof is of the very figure
/// shown.
/// </summary>
internal sealed class HazardTerms(RiskModel model, Offers offers, Decisions decisions)
{
    private readonly Dictionary<int, JointFactor> credits = [];
    private readonly Dictionary<string, JointFactor> failures = [];

    /// <param name="shareOfTarget">1, less the margin.</param>
    public HazardLimit[] Limits(double shareOfTarget)
    {
        var hazards = new HazardLimit[model.Plant.Hazards.Count];
        List<Term> terms = [];
        for (var hazard = 0; hazard < hazards.Length; hazard++)
        {
            terms.Clear();
            foreach (var scenario in model.Layers.Scenarios[hazard])
            {
                AddTerms(scenario, terms);
            }

            hazards[hazard] = new(model.Plant.Hazards[hazard].Id, shareOfTarget * model.Target(hazard), [.. terms]);
        }

        return hazards;
    }

    private void AddTerms(ScenarioLayers scenario, List<Term> terms)
    {
        var demands = offers.Start.IsStopped(scenario.Source)
            ? 0
            : model.CauseFrequencies[scenario.Cause] * model.DemandFactor(scenario);
        if (scenario.IsPlain)
        {
            foreach (var branch in scenario.Branches)
            {
                terms.Add(Product(demands * branch.Weight, branch.Measures));
            }

            return;
        }

        var joint = JointFailureOf(scenario);
        var frequency = demands * scenario.Weight;
        terms.Add(
            joint.Measures.Length == 0
                ? new(frequency * joint.Lowest, scenario.Independent)
                : new(frequency, scenario.Independent) { Joint = joint }
        );
    }

    /// <summary>
    /// A plain scenario has at most one tested layer, and only its credit can depend on other decisions.
    /// </summary>
    private Term Product(double frequency, int[] measures)
    {
        foreach (var measure in measures)
        {
            if (model.Layers.Links.IntervalsOf[measure].Length > 0 && decisions.OthersBearingOn(measure).Any())
            {
                return new(frequency, Array.FindAll(measures, other => other != measure)) { Joint = CreditOf(measure) };
            }
        }

        return new(frequency, measures);
    }

    private JointFactor CreditOf(int measure)
    {
        if (!credits.TryGetValue(measure, out var credit))
        {
            credit = credits[measure] = decisions.Factor([measure], design =>
                decisions.IsAsAtStart(measure) && offers.Start.StateOf(measure) != MeasureState.Working
                    ? 1
                    : Offers.CreditIfSupported(design, measure)
            );
        }

        return credit;
    }

    private JointFactor JointFailureOf(ScenarioLayers scenario)
    {
        var key = $"{scenario.Source}:{string.Join(',', scenario.Coupled)}";
        if (!failures.TryGetValue(key, out var failure))
        {
            failure = failures[key] = decisions.Factor(model.Layers.Links.WithRequired(scenario.Coupled), design =>
                CountedLayers.Of(model, scenario, design).Failure.Probability
            );
        }

        return failure;
    }
}
