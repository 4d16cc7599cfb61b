using SisEdge.Core.Optimization;
using SisEdge.Core.Planning;
using SisEdge.Core.Risk;
using SisEdge.Core.Verdicts;
using SisEdge.Solver;

namespace SisEdge.Core.Advising;

/// <summary>
/// Turns the optimizer's answers into advice. Every frequency is worked out afresh by the risk model.
/// </summary>
internal sealed class AdviceWriter(RiskModel model, Choices choices)
{
    /// <param name="plan">Gives the plan that goes with the advice's figures.</param>
    public Advice Write(Solution solution, AdviceOptions options, Func<Advice, Plan?>? plan = null)
    {
        var advised = choices.Offers.With(solution.Chosen);
        var worst = options.Live ? model.Without(model.Evidence.Unknown) : null;
        var hazards = new HazardAdvice[model.Plant.Hazards.Count];
        for (var h = 0; h < hazards.Length; h++)
        {
            hazards[h] = new(
                model.Plant.Hazards[h].Id,
                model.Target(h),
                model.Frequency(h),
                model.Frequency(h, advised)
            )
            {
                WorstCase = worst is null ? null : model.Frequency(h, worst),
            };
        }

        var safe = Array.TrueForAll(hazards, hazard => Tolerance.Meets(hazard.Advised, hazard.Target));
        var (selected, totalCost) = choices.Selection(advised);
        var advice = new Advice
        {
            Schema = 1,
            MethodVersion = model.Evidence.Method,
            Plant = model.Plant.Id,
            Status = safe || solution.Status == SolveStatus.Infeasible ? solution.Status : SolveStatus.Unknown,
            Method = options.Solve.Method,
            Summary = "",
            Add = choices.Purchases(solution.Chosen),
            Test = choices.Tests(solution.Chosen),
            Selected = selected,
            Unavailable =
            [
                .. model.Plant.Measures.Where((_, index) => model.IsUnavailable(index)).Select(measure => measure.Id),
            ],
            Cost = Money.Tidy(solution.Cost),
            TotalCost = Money.Tidy(totalCost),
            LowerBound = double.IsFinite(solution.LowerBound)
                ? Money.Tidy(solution.LowerBound)
                : Money.Tidy(solution.Cost),
            Hazards = hazards,
            Reasons = [],
            Needs = Array.ConvertAll(choices.Steps(solution.Chosen), step => new Need(
                choices.Offers.NameOf(step),
                choices.Offers.HazardsNeeding(step, advised, shareOfTarget: 1)
            )),
            Warnings = CreditRules.Check(model).ConvertAll(warning => warning.Message),
            Budget = options.Solve.Budget,
            Convergence = solution.Convergence.Count > 0 ? solution.Convergence : null,
            Model = options.Live ? model.Plant.Hash : null,
            Quality =
                !options.Live ? null
                : model.Evidence.Stale.IsEmpty ? AdviceQuality.Good
                : AdviceQuality.Degraded,
            Stale = options.Live ? [.. model.Evidence.Stale] : null,
        };
        advice = Judge.AddTo(advice with { Plan = plan?.Invoke(advice) }, model);
        return advice with
        {
            Summary = Summary.Of(advice, model.Plant.Currency),
            Reasons = new Reasons(model, advice).Write(),
        };
    }

    public Frontier Write(Ranking<FrontierPoint> frontier)
    {
        List<FrontierStep> steps = [];
        foreach (var point in frontier.Items)
        {
            string[] ids = [.. choices.Steps(point.Chosen).Select(c => choices.Offers.Candidates[c].Id)];
            var design = choices.Offers.With(point.Chosen);
            steps.Add(Step(model, design, Money.Tidy(point.Cost), ids, steps.LastOrDefault(), point.Proved));
        }

        return new(steps, frontier.Complete);
    }

    /// <summary>The solver gives alternatives a bound only where it has proved their order.</summary>
    public Alternative[] Write(Ranking<Solution> alternatives) =>
        [
            .. alternatives.Items.Select(other => new Alternative(
                choices.Purchases(other.Chosen),
                choices.Tests(other.Chosen),
                Money.Tidy(other.Cost),
                Worst(model, choices.Offers.With(other.Chosen)).Ratio,
                alternatives.Complete || other.LowerBound > 0
            )),
        ];

    public static FrontierStep Step(
        RiskModel model,
        Design design,
        double cost,
        string[] ids,
        FrontierStep? last,
        bool proved
    )
    {
        var (ratio, hazard) = Worst(model, design);
        var before = last?.Add ?? [];
        return new(cost, ratio, hazard, ids, [.. ids.Except(before)], [.. before.Except(ids)], proved);
    }

    public static (double Ratio, string Hazard) Worst(RiskModel model, Design design) =>
        model
            .Plant.Hazards.Select((hazard, h) => (Ratio: model.Frequency(h, design) / model.Target(h), hazard.Id))
            .DefaultIfEmpty((0, ""))
            .MaxBy(x => x.Item1);
}
