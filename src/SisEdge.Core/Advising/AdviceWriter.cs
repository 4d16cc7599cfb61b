using SisEdge.Core.Optimization;
using SisEdge.Core.Risk;
using SisEdge.Core.Verdicts;
using SisEdge.Solver;

namespace SisEdge.Core.Advising;

/// <summary>Turns the optimizer's answers into advice. Every frequency is worked out afresh by the plain formula.</summary>
internal sealed class AdviceWriter(RiskModel model, Choices choices)
{
    public Advice Write(Solution solution, AdviceOptions options)
    {
        var advised = choices.CreditWith(solution.Chosen);
        var worst = options.Live ? model.CreditWithout(model.Evidence.Unknown) : null;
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
        var (selected, totalCost) = choices.Selection(solution.Chosen);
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
            Cost = Tidy(solution.Cost),
            TotalCost = Tidy(totalCost),
            LowerBound = double.IsFinite(solution.LowerBound) ? Tidy(solution.LowerBound) : Tidy(solution.Cost),
            Hazards = hazards,
            Reasons = [],
            Needs = Needs(choices.Steps(solution.Chosen), advised),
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
        advice = Judge.AddTo(advice, model);
        return advice with
        {
            Summary = Summary.Of(advice, model.Plant.Currency),
            Reasons = new Reasons(model, advice).Write(),
        };
    }

    public Frontier Write(Ranking<FrontierPoint> frontier)
    {
        List<FrontierStep> steps = [];
        string[] before = [];
        foreach (var point in frontier.Items)
        {
            string[] ids = [.. choices.Steps(point.Chosen).Select(c => choices.Problem.Candidates[c].Id)];
            var (ratio, hazard) = Worst(point.Chosen);
            steps.Add(
                new(
                    Tidy(point.Cost),
                    ratio,
                    hazard,
                    ids,
                    [.. ids.Except(before)],
                    [.. before.Except(ids)],
                    point.Proved
                )
            );
            before = ids;
        }

        return new(steps, frontier.Complete);
    }

    /// <summary>The solver gives alternatives a bound only where it has proved their order.</summary>
    public Alternative[] Write(Ranking<Solution> alternatives) =>
        [
            .. alternatives.Items.Select(other => new Alternative(
                choices.Purchases(other.Chosen),
                choices.Tests(other.Chosen),
                Tidy(other.Cost),
                Worst(other.Chosen).Ratio,
                alternatives.Complete || other.LowerBound > 0
            )),
        ];

    /// <summary>Sums of prices such as 0.1 + 0.2 come out as they would on paper.</summary>
    private static double Tidy(double cost) => cost is > 1e-9 and < 1e14 ? (double)(decimal)cost : cost;

    private (double Ratio, string Hazard) Worst(int[] chosen)
    {
        var pfds = choices.CreditWith(chosen);
        return model
            .Plant.Hazards.Select((hazard, h) => (Ratio: model.Frequency(h, pfds) / model.Target(h), hazard.Id))
            .DefaultIfEmpty((0, ""))
            .MaxBy(x => x.Item1);
    }

    private Need[] Needs(int[] chosen, double[] advised)
    {
        var needing = new List<string>?[advised.Length];
        foreach (var candidate in chosen)
        {
            needing[choices.Problem.Candidates[candidate].Measure] = [];
        }

        var triedFor = new int[advised.Length];
        for (var h = 0; h < model.Plant.Hazards.Count; h++)
        {
            foreach (var branch in model.Layers.Hazards[h])
            {
                foreach (var measure in branch.Measures)
                {
                    if (needing[measure] is { } hazards && triedFor[measure] != h + 1)
                    {
                        triedFor[measure] = h + 1;
                        (var kept, advised[measure]) = (advised[measure], model.Credit[measure]);
                        if (!Tolerance.Meets(model.Frequency(h, advised), model.Target(h)))
                        {
                            hazards.Add(model.Plant.Hazards[h].Id);
                        }

                        advised[measure] = kept;
                    }
                }
            }
        }

        return Array.ConvertAll(chosen, candidate => new Need(
            choices.NameOf(candidate),
            needing[choices.Problem.Candidates[candidate].Measure]!
        ));
    }
}
