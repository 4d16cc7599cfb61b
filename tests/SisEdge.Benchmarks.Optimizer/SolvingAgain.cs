using SisEdge.Core;
using SisEdge.Core.Advising;
using SisEdge.Core.Optimization;
using SisEdge.Solver;

namespace SisEdge.Benchmarks.Optimizer;

/// <summary>
/// The time to new, proved advice after one change. Nothing is installed, so the whole plant is still open: with its
/// measures installed, a change leaves next to nothing to solve.
/// </summary>
internal static class SolvingAgain
{
    public static bool Run(List<Case> plants, int count, int seed, TimeSpan limit)
    {
        var agreed = true;
        Report.Head(
            "plant",
            "change",
            "median, ms",
            "99th percentile, ms",
            "faster peer, ms",
            "times faster at the median"
        );
        foreach (var plant in plants)
        {
            var problem = plant.ToProblem();
            if (
                problem.Requirements.Length + problem.Conflicts.Length > 0
                || !problem.Candidates.Select(c => c.Measure).SequenceEqual(Enumerable.Range(0, problem.BasePfd.Length))
            )
            {
                throw new BadInputException(
                    $"{plant.Name} has options, rules or installed measures; 'again' takes plants without them."
                );
            }

            var peer = Math.Min(
                Peer.Scip.Solve(problem, limit).Milliseconds,
                Peer.Highs.Solve(problem, limit).Milliseconds
            );
            var (advisor, random) = (new Advisor(), new Random(seed));
            var unchanged = Case.From(plant.Name, problem);
            var standing = unchanged.Advise(limit, advisor: advisor).Advice;
            Measure("one rate doubles", () => WithRateDoubled(problem, random));
            if (standing.Add.Count > 0)
            {
                Measure("one advised measure is lost", () =>
                    WithoutCredit(problem, standing.Add[random.Next(standing.Add.Count)])
                );
            }

            void Measure(string name, Func<Problem> change)
            {
                var times = new List<double>();
                for (var run = 0; run < Math.Max(count, 1); run++)
                {
                    // As in the service, the last solve before a change was of the plant without it.
                    unchanged.Advise(limit, new() { Standing = standing }, advisor);
                    var changed = change();
                    var (advice, milliseconds) = Case.From(plant.Name, changed)
                        .Advise(limit, new() { Standing = standing }, advisor);
                    times.Add(milliseconds);
                    agreed &= advice.Status is SolveStatus.Optimal or SolveStatus.Infeasible;
                    if (run == 0 && Peer.Scip.SolveOnce(changed, limit) is var check)
                    {
                        agreed &= Case.Agrees(advice, check.Cost, check.Proved);
                    }
                }

                var median = Report.Quantile(times, 0.5);
                Report.Row(
                    plant.Name,
                    name,
                    Report.Figure(median),
                    Report.Figure(Report.Quantile(times, 0.99)),
                    Report.Figure(peer),
                    Report.Figure(peer / median)
                );
            }
        }

        Console.WriteLine(
            agreed ? "\nEvery answer was proved." : "\nAn answer was left unproved, or SCIP contradicts it."
        );
        return agreed;
    }

    private static Problem WithRateDoubled(Problem problem, Random random)
    {
        HazardLimit[] hazards = [.. problem.Hazards];
        var h = random.Next(hazards.Length);
        var raised = random.Next(hazards[h].Terms.Length);
        hazards[h] = hazards[h] with
        {
            Terms =
            [
                .. hazards[h]
                    .Terms.Select((term, t) => t == raised ? term with { Frequency = 2 * term.Frequency } : term),
            ],
        };
        return problem with { Hazards = hazards };
    }

    private static Problem WithoutCredit(Problem problem, string id) =>
        problem with
        {
            Candidates = Array.ConvertAll(problem.Candidates, candidate =>
                $"M{candidate.Measure}" == id ? candidate with { Pfd = 1 } : candidate
            ),
        };
}
