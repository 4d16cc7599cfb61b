using SisEdge.Core.Advising;
using SisEdge.Core.Optimization;
using SisEdge.Core.Risk;
using SisEdge.Solver;

namespace SisEdge.Core.Planning;

/// <summary>A plan, and what the search has proved of it.</summary>
internal sealed record FoundPlan(PlannedDesign Planned, SolveStatus Status, double LowerBound)
{
    public IReadOnlyList<CrossEntropyIteration> Convergence { get; init; } = [];

    public bool IsSafe => Status is SolveStatus.Optimal or SolveStatus.Feasible;
}

/// <summary>Finds the cheapest plan. One that is asked about the same plant again reuses its earlier work.</summary>
internal sealed class PlanSearch
{
    private readonly ProblemSolver solver = new();

    /// <param name="standing">The plan in force, which is kept while no other is cheaper.</param>
    public FoundPlan Find(PlanChoices choices, SolveOptions options, Plan? standing, CancellationToken cancel)
    {
        var offset = choices.CostOfNothing;
        var report = options.Progress;
        options = options with
        {
            Budget = options.Budget - offset,
            Progress = report is null ? null : at => report(new(at.BestCost + offset, at.LowerBound + offset)),
        };
        var solution = solver.Solve(choices.Problem, options, choices.Find(standing), cancel);
        var planned = choices.Read(solution.Chosen);
        var isCheapest = solution.Status == SolveStatus.Optimal && options.Budget is null;
        var bound = isCheapest || !double.IsFinite(solution.LowerBound) ? planned.Cost : solution.LowerBound + offset;
        return new(planned, solution.Status, Money.Tidy(bound)) { Convergence = solution.Convergence };
    }

    /// <summary>
    /// Sketches the frontier at once, so that there is one even if the search for the plan uses up the time.
    /// </summary>
    /// <returns>What finishes it, given the plan.</returns>
    public Func<Plan, Frontier> StartFrontier(
        RiskModel model,
        PlanChoices choices,
        int mostSteps,
        CancellationToken cancel
    )
    {
        var sketch = solver.Frontier(choices.Problem, mostSteps, cancel);
        return plan =>
        {
            var traced = sketch.Trace(choices.Find(plan));
            List<FrontierStep> steps = [];
            foreach (var point in traced.Items)
            {
                var planned = choices.Read(point.Chosen);
                var step = AdviceWriter.Step(
                    model,
                    planned.Design,
                    planned.Cost,
                    planned.Add,
                    steps.LastOrDefault(),
                    point.Proved
                );
                steps.Add(step with { Intervals = planned.Intervals });
            }

            return new(steps, traced.Complete);
        };
    }
}
