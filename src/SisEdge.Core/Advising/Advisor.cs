using SisEdge.Core.Observation;
using SisEdge.Core.Optimization;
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
        var choices = new Choices(model);
        if (options.Solve.Method == SolveMethod.Exhaustive && !ExhaustiveSearch.Fits(choices.Problem))
        {
            throw new BadInputException(
                $"{plant.Id} has more than {ExhaustiveSearch.MaxCombinations} sets of measures, the limit of exhaustive search; use the exact method."
            );
        }

        var frontier = options.Frontier == 0 ? null : solver.Frontier(choices.Problem, options.Frontier, cancel);
        var solution = solver.Solve(
            choices.Problem,
            options.Solve,
            options.Standing is { } standing ? choices.Find(standing) : null,
            cancel
        );
        var writer = new AdviceWriter(model, choices);
        var safe = solution.Status is SolveStatus.Optimal or SolveStatus.Feasible;
        return writer.Write(solution, options) with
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
        if (stored.Status is SolveStatus.Optimal or SolveStatus.Infeasible)
        {
            return Advise(plant, evidence, options, cancel);
        }

        var model = new RiskModel(plant, evidence);
        var choices = new Choices(model);
        var chosen = choices.Find(stored);
        return new AdviceWriter(model, choices).Write(
            new(stored.Status, chosen, chosen.Sum(c => choices.Problem.Candidates[c].Cost), stored.LowerBound),
            options
        );
    }
}
