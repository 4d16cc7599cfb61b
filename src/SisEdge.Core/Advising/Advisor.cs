using SisEdge.Core.Observation;
using SisEdge.Core.Optimization;
using SisEdge.Core.Planning;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Solver;

namespace SisEdge.Core.Advising;

/// <summary>
/// Plant and evidence in, advice out. Keep one for a plant that is asked about again and again, since it reuses its
/// earlier work; one thread at a time may use it.
/// </summary>
public sealed class Advisor
{
    private readonly ProblemSolver solver = new();
    private readonly Planner planner = new();

    /// <summary>The risk as it stands, with no answer yet: what to show while a long search runs.</summary>
    public static Advice Pending(Plant plant, Evidence evidence)
    {
        var model = new RiskModel(plant, evidence);
        return new AdviceWriter(model, new(model)).Write(new(SolveStatus.Unknown, [], 0, 0), new() { Live = true });
    }

    /// <summary>Cancelling does not throw: it gives the best answer so far, with a status that says so.</summary>
    /// <exception cref="BadInputException">The plant is too large for exhaustive search.</exception>
    public Advice Advise(
        Plant plant,
        Evidence evidence,
        AdviceOptions? options = null,
        CancellationToken cancel = default
    )
    {
        options ??= new();
        var model = new RiskModel(plant, evidence, fromScratch: options.FromScratch);
        return Planner.HasTestChoices(model)
            ? PlanFirst(model, options, cancel)
            : PurchasesFirst(model, options, cancel);
    }

    /// <summary>
    /// Works a stored advice out again. A proved one is solved anew. One that ran out of time cannot be, since where a
    /// search stops depends on the machine: its set is kept, and its figures are worked out again.
    /// </summary>
    public Advice Replay(Plant plant, Evidence evidence, Advice stored, CancellationToken cancel = default)
    {
        evidence = evidence with { Method = stored.MethodVersion ?? MethodVersion.First };
        if (evidence.Method > MethodVersion.Current)
        {
            throw new BadInputException(
                $"Advice {stored.Sequence} was worked out by method {evidence.Method}, and this release knows "
                    + $"methods up to {MethodVersion.Current}. Replay it with a newer SisEdge."
            );
        }

        var options = new AdviceOptions { Standing = stored, Live = true };
        if (IsProved(stored.Status) && (stored.Plan is null || IsProved(stored.Plan.Status)))
        {
            return Advise(plant, evidence, options, cancel);
        }

        var model = new RiskModel(plant, evidence);
        var choices = new Choices(model, WithIntervalsOf(stored.Plan, model));
        var chosen = choices.Find(stored);
        return new AdviceWriter(model, choices).Write(
            new(stored.Status, chosen, chosen.Sum(c => choices.Offers.Candidates[c].Cost), stored.LowerBound),
            options,
            _ => stored.Plan
        );
    }

    private static bool IsProved(SolveStatus status) => status is SolveStatus.Optimal or SolveStatus.Infeasible;

    /// <summary>The plant as it stands, tested as the plan says.</summary>
    private static Design WithIntervalsOf(Plan? plan, RiskModel model)
    {
        var design = model.Present.Clone();
        if (plan is not { Intervals.Count: > 0 })
        {
            return design;
        }

        var offers = new Offers(model, PlanChoices.Lasting(model), Rejections.None, isLasting: true);
        var planned = offers.With(offers.Find(plan.Add, []));
        var hours = plan.Intervals.ToLookup(change => change.Id, change => change.ToHours);
        foreach (var (index, interval) in model.Intervals.Index())
        {
            if (hours.Contains(interval.Id) && RunningCosts.IsInUse(interval, planned))
            {
                design.SetInterval(index, hours[interval.Id].First());
            }
        }

        return design;
    }

    private static void RefuseIfTooLarge(Plant plant, Problem problem, SolveOptions options)
    {
        if (options.Method == SolveMethod.Exhaustive && !ExhaustiveSearch.Fits(problem))
        {
            var what = problem.HasSettings ? "measures and test intervals" : "measures";
            throw new BadInputException(
                $"{plant.Id} has more than {ExhaustiveSearch.MaxCombinations} sets of {what}, "
                    + "the limit of exhaustive search; use the exact method."
            );
        }
    }

    /// <summary>
    /// Without test choices, what to add does not depend on the plan, and the other questions are about it.
    /// </summary>
    private Advice PurchasesFirst(RiskModel model, AdviceOptions options, CancellationToken cancel)
    {
        var choices = new Choices(model, model.Present, cancel);
        RefuseIfTooLarge(model.Plant, choices.Problem, options.Solve);
        var frontier = options.Frontier == 0 ? null : solver.Frontier(choices.Problem, options.Frontier, cancel);
        var standing = options.Standing is null ? null : choices.Find(options.Standing);
        var solution = solver.Solve(choices.Problem, options.Solve, standing, cancel);
        var writer = new AdviceWriter(model, choices);
        var safe = solution.Status is SolveStatus.Optimal or SolveStatus.Feasible;
        var advice = writer.Write(solution, options, figures =>
            model.Layers.IsDependent ? planner.After(figures, model, choices.Offers, solution, options, cancel) : null
        );
        return advice with
        {
            Alternatives =
                options.Alternatives == 0 ? null
                : safe
                    ? writer.Write(solver.Alternatives(choices.Problem, solution.Chosen, options.Alternatives, cancel))
                : [],
            Frontier = frontier is null ? null : writer.Write(frontier.Trace(solution.Chosen)),
        };
    }

    /// <summary>
    /// With test choices, what to add counts on the plan's intervals, and the other questions are about the plan.
    /// </summary>
    private Advice PlanFirst(RiskModel model, AdviceOptions options, CancellationToken cancel)
    {
        var rejections = Rejections.In(model.Evidence);
        var planChoices = new PlanChoices(model, rejections, cancel);
        RefuseIfTooLarge(model.Plant, planChoices.Problem, options.Solve);
        var frontier =
            options.Frontier == 0 ? null : planner.Search.StartFrontier(model, planChoices, options.Frontier, cancel);
        var found = planner.Search.Find(planChoices, options.Solve, options.Standing?.Plan, cancel);
        var plan = new PlanWriter(model, found).Write();

        var choices = new Choices(model, WithIntervalsOf(plan, model), cancel);
        var solution = PurchasesUnder(plan, choices, options, cancel) with { Convergence = found.Convergence };
        plan = planner.Explain(model, found, plan, options, cancel);
        return new AdviceWriter(model, choices).Write(solution, options, _ => plan) with
        {
            Alternatives =
                options.Alternatives == 0 ? null
                : found.IsSafe ? new PlanAlternatives(model, cancel).After(found, rejections, options.Alternatives)
                : [],
            Frontier = frontier?.Invoke(plan),
        };
    }

    private Solution PurchasesUnder(Plan plan, Choices choices, AdviceOptions options, CancellationToken cancel)
    {
        // With nothing out the plan's own purchases will do, and they are kept unless others are cheaper.
        var standing = options.Standing is { Unavailable.Count: > 0 } earlier
            ? choices.Find(earlier)
            : [.. choices.Offers.Find(plan.Add, []).Union(choices.Offers.Tests()).Order()];
        var question = options.Solve with
        {
            Budget = options.Solve.Budget is { } budget ? Math.Max(0, budget - plan.TestCost - plan.TripCost) : null,
            Progress = null,
        };
        var solution = solver.Solve(choices.Problem, question, standing, cancel);

        // A proof that rests on intervals which are not proved the best is not one that a reader should rely on.
        return (solution.Status, IsProved(plan.Status)) switch
        {
            (SolveStatus.Optimal, false) => solution with { Status = SolveStatus.Feasible },
            (SolveStatus.Infeasible, false) => solution with { Status = SolveStatus.Unknown },
            _ => solution,
        };
    }
}
