using SisEdge.Core.Advising;
using SisEdge.Core.Optimization;
using SisEdge.Core.Risk;

namespace SisEdge.Core.Planning;

/// <summary>
/// Lists the next-cheapest plans, each of which does without some step of every plan before it. It asks what the plan
/// would be if one step were rejected, and goes on from the cheapest answer (Lawler's method).
/// </summary>
internal sealed class PlanAlternatives(RiskModel model, CancellationToken cancel)
{
    private readonly PriorityQueue<(Rejections Without, PlannedDesign Plan), (double Cost, int Found)> open = new();
    private readonly HashSet<string> asked = [];
    private bool proved = true;

    public List<Alternative> After(FoundPlan best, Rejections rejections, int count)
    {
        List<PlannedDesign> listed = [best.Planned];
        List<Alternative> alternatives = [];
        proved = best.Status == SolveStatus.Optimal;
        open.Enqueue((rejections, best.Planned), (best.Planned.Cost, 0));
        while (alternatives.Count < count && open.TryDequeue(out var next, out _))
        {
            var steps = next.Plan.Steps.ToHashSet();
            var repeated = listed.Find(earlier => steps.IsSupersetOf(earlier.Steps));
            if (repeated is null)
            {
                listed.Add(next.Plan);
                var ratio = AdviceWriter.Worst(model, next.Plan.Design).Ratio;
                alternatives.Add(
                    new(next.Plan.Add, [], next.Plan.Cost, ratio, proved) { Intervals = next.Plan.Intervals }
                );
            }

            foreach (var (id, hours) in alternatives.Count < count ? (repeated ?? next.Plan).Steps : [])
            {
                Ask(next.Without.And(id, hours));
            }
        }

        return alternatives;
    }

    private void Ask(Rejections without)
    {
        proved &= !cancel.IsCancellationRequested;
        var key = string.Join(
            '\n',
            without.Steps.Select(step => $"{step.Id} {step.Hours}").Order(StringComparer.Ordinal)
        );
        if (cancel.IsCancellationRequested || !asked.Add(key))
        {
            return;
        }

        var found = new PlanSearch().Find(new(model, without, cancel), new(), null, cancel);
        proved &= found.Status is SolveStatus.Optimal or SolveStatus.Infeasible;
        if (found.IsSafe)
        {
            open.Enqueue((without, found.Planned), (found.Planned.Cost, asked.Count));
        }
    }
}
