using SisEdge.Core.Optimization;
using SisEdge.Core.Planning;
using SisEdge.Core.Risk;
using SisEdge.Solver.Selections;
using SisEdge.Solver.Settings;

namespace SisEdge.Benchmarks.Optimizer;

/// <summary>The time to a proved plan, beside SCIP's and HiGHS's.</summary>
internal static class PlanComparison
{
    /// <param name="merged">
    /// Give the peers a variable for each scenario, set of layers and unbeaten set of intervals.
    /// </param>
    /// <param name="peerLimit">Zero leaves the peers out.</param>
    public static bool Run(List<Case> plants, TimeSpan limit, TimeSpan peerLimit, bool merged)
    {
        List<double> ratios = [];
        var agreed = true;
        Report.Head("plant", "cost", "status", "gap", "SisEdge, ms", "SCIP, ms", "HiGHS, ms", "times faster");
        foreach (var plant in plants)
        {
            var (advice, milliseconds) = plant.AdviseRepeatedly(limit);
            var plan = advice.Plan!;
            var model = new RiskModel(plant.Read(), Case.NoEvidence);
            var choices = new PlanChoices(model, Rejections.None, CancellationToken.None);
            var peers = peerLimit > TimeSpan.Zero ? Peers(choices, peerLimit, merged) : [];
            var agrees =
                Agrees(plan, plant.Optimum, proved: true)
                && Array.TrueForAll(peers, peer => Agrees(plan, peer.Cost + choices.CostOfNothing, peer.Proved));
            agreed &= agrees;
            ratios.AddRange(peers.Length > 0 ? [peers.Min(peer => peer.Milliseconds) / milliseconds] : []);

            // The gap is on the whole cost of tests and purchases, since the change alone can be near zero.
            var costs = new RunningCosts(model);
            var whole = plan.Cost + model.Intervals.Select((_, k) => costs.Tests(k, choices.Offers.Start)).Sum();
            Report.Row(
                plant.Name,
                $"{plan.Cost}",
                agrees
                    ? $"{plan.Status}"
                    : $"CONTRADICTED: {plant.Optimum} "
                        + $"{string.Join(' ', peers.Select(peer => peer.Cost + choices.CostOfNothing))}",
                $"{(plan.Cost - plan.LowerBound) / whole:P2}",
                Report.Figure(milliseconds),
                $"{peers.ElementAtOrDefault(0)}",
                $"{peers.ElementAtOrDefault(1)}",
                peers.Length == 0
                    ? ""
                    : (Array.Exists(peers, peer => peer.Proved) ? "" : "> ") + Report.Figure(ratios[^1])
            );
        }

        if (ratios.Count > 0)
        {
            Console.WriteLine($"\nGeometric mean: {Report.Figure(Report.GeometricMean(ratios))} times faster.");
        }

        return agreed;
    }

    private static PeerResult[] Peers(PlanChoices choices, TimeSpan limit, bool merged)
    {
        var problem = merged ? new MergedProblem(new IndexedProblem(choices.Problem)).Problem.Problem : choices.Problem;
        return Array.ConvertAll([Peer.Scip, Peer.Highs], peer =>
            merged
                ? peer.SolveOnce(problem, limit, patternsOnly: true)
                : peer.SolveOnce(milp => _ = new PlanPeerModel(milp, problem), limit)
        );
    }

    private static bool Agrees(Plan plan, double? cost, bool proved) =>
        cost is not { } other
        || (
            plan.Status != SolveStatus.Infeasible
            && plan.LowerBound <= other + 0.01
            && (!proved || plan.Cost >= other - 0.01)
        );
}
