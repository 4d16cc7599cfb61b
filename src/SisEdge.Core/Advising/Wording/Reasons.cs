using SisEdge.Core.Optimization;
using SisEdge.Core.Planning;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.Core.Advising;

/// <summary>Says in plain words how the plant differs from its design, and which scenario drives the advice.</summary>
internal sealed class Reasons(RiskModel model, Advice advice)
{
    private const int MostNamed = 5;

    private readonly Plant plant = model.Plant;

    public List<string> Write()
    {
        var reasons = new ReasonList();
        var measures = new MeasureReasons(model);
        reasons.Sentences.AddRange(Degraded());
        measures.AddOutagesTo(reasons);
        new RateReasons(model).AddTo(reasons);
        measures.AddFindingsTo(reasons);
        reasons.Add(
            Enumerable
                .Range(0, plant.Hazards.Count)
                .Where(hazard => !advice.Hazards[hazard].Met)
                .OrderBy(hazard => Tolerance.Meets(advice.Hazards[hazard].Advised, model.Target(hazard)))
                .ThenByDescending(hazard => advice.Hazards[hazard].Current / model.Target(hazard)),
            "hazards over target",
            Hazard
        );
        reasons.Add(advice.Needs.OrderBy(IsOnlyForAnOutage), "advised measures", need => [Needed(need)]);
        reasons.Sentences.AddRange(
            advice.Plan?.ShorterIntervals.Take(ReasonList.Most).Select(PlanWording.Sentence) ?? []
        );
        reasons.Sentences.AddRange(Unproved());
        reasons.Add(advice.Warnings, "warnings", warning => ["Warning: " + warning]);
        return reasons.Sentences;
    }

    private IEnumerable<string> Degraded()
    {
        if (advice.Stale is not { Count: > 0 } stale)
        {
            yield break;
        }

        yield return $"No good reading of {Figures.List(stale)}: the last known state stands";
        if (Summary.InDoubt(advice) is { Length: > 0 } atRisk)
        {
            yield return $"The state of {Figures.List(model.Evidence.Unknown)} is unknown; if out of service, "
                + $"{Figures.List(atRisk)} would be over target";
        }
    }

    private IEnumerable<string> Unproved()
    {
        if (advice is { Status: SolveStatus.Feasible, Budget: null })
        {
            var bound = Figures.Cost(advice.LowerBound, plant.Currency);
            yield return "This set is safe, but not proved the cheapest"
                + (advice.LowerBound > 0 ? $": none can cost less than {bound}" : "");
        }
    }

    private IEnumerable<string> Hazard(int index)
    {
        var hazard = advice.Hazards[index];
        var top = model.Shares(index)[0];
        var label = plant.Hazards[index].Label;
        yield return $"{label} is at {Figures.Beside(hazard.Current, hazard.Target)}/y, over its target of "
            + $"{Figures.Beside(hazard.Target, hazard.Current)}/y; {Figures.Percent(top.Share)} of that comes from "
            + $"the scenario {plant.Causes[top.Cause].Label}";

        // The plan counts on all being restored. A hazard that only needs that can be made safe.
        var best = advice.Plan?.Hazards.ElementAtOrDefault(index)?.After ?? hazard.Advised;
        if ((advice.Plan?.Status ?? advice.Status) == SolveStatus.Infeasible && !Tolerance.Meets(best, hazard.Target))
        {
            var left =
                $"{Figures.Beside(best, hazard.Target)}/y, {Figures.Beside(best / hazard.Target, 1)} times its target";
            yield return advice.Budget is null
                ? $"{label} cannot be made safe with the measures on offer: the closest it gets is {left}"
                : $"{label} stays over target: the safest set that the budget buys leaves it at {left}";
        }
    }

    private bool IsOnlyForAnOutage(Need need) =>
        advice.Now?.Steps.Any(step => step.Do == StepKind.Restore) == true
        && advice.Add.Contains(need.Measure)
        && advice.Plan?.Add.Contains(need.Measure) == false;

    private string Needed(Need need)
    {
        var measure = plant.Measures[MeasureReference.Parse(need.Measure).Measure];
        var what =
            (advice.Test.Contains(need.Measure) ? "The test of " : "")
            + need.Measure
            + (measure.Name is null ? "" : $" ({measure.Name})");
        var dependants = AdviceWording.Dependants(plant, advice.Selected, measure.Id);
        var why =
            need.Hazards.Count > 0 ? $"is needed for {Figures.List(need.Hazards, MostNamed)}"
            : dependants.Length > 0 ? $"is needed because {Figures.List(dependants, MostNamed)} cannot work without it"
            : advice.Budget is null ? "is needed because of another measure's requires or excludes"
            : "is part of the safest set that the budget buys";
        return $"{what} {why}" + (IsOnlyForAnOutage(need) ? ", but only if nothing is restored" : "");
    }
}
