namespace SisEdge.Benchmarks.Optimizer;

/// <summary>What the optimizer reaches within the limit, for plants beyond the peers.</summary>
internal static class Alone
{
    public static bool Run(List<Case> plants, TimeSpan limit)
    {
        var agreed = true;
        Report.Head("plant", "status", "cost", "lower bound", "gap", "ms");
        foreach (var plant in plants)
        {
            var (advice, milliseconds) = plant.AdviseRepeatedly(limit);
            var agrees = Case.Agrees(advice, plant.Optimum, plant.Optimum is not null);
            agreed &= agrees;
            var gap = advice.Cost == advice.LowerBound ? 0 : (advice.Cost / advice.LowerBound) - 1;
            Report.Row(
                plant.Name,
                agrees ? $"{advice.Status}" : $"CONTRADICTED: {plant.Optimum}",
                $"{advice.Cost}",
                $"{advice.LowerBound:0.##}",
                $"{gap:P2}",
                Report.Figure(milliseconds)
            );
        }

        return agreed;
    }
}
