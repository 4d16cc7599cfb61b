using System.Globalization;
using SisEdge.Core.Advising;
using SisEdge.Core.Optimization;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using static SisEdge.Core.Units.Figures;

namespace SisEdge.App.Terminal;

/// <summary>What <c>optimize</c> prints.</summary>
internal sealed class AdviceView(Plant plant, Advice advice)
{
    private const int MostParameters = 16;

    public void WriteTo(Sheet sheet, string? provenance, bool convergence)
    {
        sheet.Paragraph(advice.Summary, provenance);
        sheet.Paragraph(
            $"Status: {Status()}",
            $"Cost:   {Cost(advice.Cost, plant.Currency)} to add, {Cost(advice.TotalCost, plant.Currency)} in all"
                + (plant.Horizon is { Ticks: > 0 } horizon ? $", with {Hours(horizon.TotalHours)} of upkeep" : ""),
            $"Method: {Method()}, {Number(advice.SolveMs)} ms"
        );
        WriteSteps(sheet);
        sheet.Table(
            null,
            advice.Hazards.OrderByDescending(hazard => hazard.Advised / hazard.Target),
            ("Hazard", h => h.Id),
            ("Target", h => PerYear(h.Target)),
            ("Now", h => Judged(h.Current, h.Target)),
            ("As advised", h => Judged(h.Advised, h.Target)),
            ("Worst case now", h => h.WorstCase > h.Current ? Judged(h.WorstCase.Value, h.Target) : null)
        );
        sheet.Bullets("Why", advice.Reasons);
        WriteAlternatives(sheet);
        WriteFrontier(sheet);
        if (convergence)
        {
            WriteConvergence(sheet);
        }
    }

    /// <summary>A frequency, marked if it misses its target.</summary>
    public static string Judged(double frequency, double target) =>
        Beside(frequency, target) + (Tolerance.Meets(frequency, target) ? "/y" : "/y OVER");

    private string Status() =>
        (advice.Status, advice.Budget) switch
        {
            (SolveStatus.Optimal, null) => "optimal (safe, and proved the cheapest)",
            (SolveStatus.Optimal, { } budget) =>
                $"optimal (safe, and proved the safest for {Cost(budget, plant.Currency)})",
            (SolveStatus.Feasible, null) => "feasible (safe, not proved the cheapest"
                + (
                    advice.LowerBound > 0
                        ? $"; at most {Percent((advice.Cost - advice.LowerBound) / advice.LowerBound)} above the bound of {Cost(advice.LowerBound, plant.Currency)})"
                        : ")"
                ),
            (SolveStatus.Feasible, { } budget) =>
                $"feasible (safe, not proved the safest for {Cost(budget, plant.Currency)})",
            (SolveStatus.Infeasible, null) => "infeasible (proved that no set of measures is safe)",
            (SolveStatus.Infeasible, { } budget) =>
                $"infeasible (proved that no safe set costs {Cost(budget, plant.Currency)} or less)",
            _ => "unknown (no safe set was found, and no proof that there is none)",
        };

    private string Method() =>
        advice.Method switch
        {
            SolveMethod.CrossEntropy => $"cross-entropy, {Count(advice.Convergence?.Count ?? 0, "iteration")}",
            SolveMethod.Exhaustive => "exhaustive",
            _ => "exact",
        };

    private void WriteSteps(Sheet sheet)
    {
        var needs = advice.Needs.ToDictionary(need => need.Measure, need => need.Hazards);
        (string Verb, string Id, double? Price) Purchase(string id)
        {
            var choice = MeasureReference.Parse(id);
            var measure = plant.Measures[choice.Measure];
            return ("add", id, measure.Options[measure.IndexOfOption(choice.Option)].Price(plant.Horizon));
        }

        (string Verb, string Id, double? Price)[] steps =
        [
            .. advice.Unavailable.Select(id => ("restore", id, (double?)null)),
            .. advice.Test.Select(id => ("test", id, (double?)null)),
            .. advice.Add.Select(Purchase).OrderByDescending(step => step.Price),
        ];
        sheet.Table(
            null,
            steps,
            ("Do", s => s.Verb),
            ("Measure", s => s.Id),
            ("Cost", s => s.Price is { } price ? Cost(price) : null),
            ("Name", s => plant.Measures[MeasureReference.Parse(s.Id).Measure].Name),
            ("Needed for", s => sheet.Ids(needs.GetValueOrDefault(s.Id, [])))
        );
    }

    private void WriteAlternatives(Sheet sheet)
    {
        if (advice.Alternatives is { Count: 0 })
        {
            sheet.Paragraph("No other safe set was found that has nothing to spare.");
        }

        static string[] Steps(IReadOnlyList<string> add, IReadOnlyList<string> test) =>
            [.. test.Select(id => "test " + id), .. add];
        var advised = Steps(advice.Add, advice.Test);
        sheet.Table(
            "Alternatives, as changes to the advice",
            advice.Alternatives ?? [],
            ("Cost", a => Cost(a.Cost)),
            ("Worst ratio", a => Beside(a.WorstRatio, 1)),
            ("With", a => sheet.Ids([.. Steps(a.Add, a.Test).Except(advised)])),
            ("Without", a => sheet.Ids([.. advised.Except(Steps(a.Add, a.Test))])),
            ("Note", a => a.Proved ? null : "not proved next")
        );
    }

    private void WriteFrontier(Sheet sheet)
    {
        if (advice.Frontier is not { } frontier)
        {
            return;
        }

        sheet.WholeTable(
            "Frontier: cost against the worst ratio of frequency to target"
                + (frontier.Complete ? "" : " (there are more steps between these)"),
            frontier.Steps,
            ("Cost", s => Cost(s.Cost)),
            ("Worst ratio", s => Beside(s.WorstRatio, 1) + (Tolerance.Meets(s.WorstRatio, 1) ? "" : " OVER")),
            ("Hazard", s => s.WorstHazard),
            ("Buys", s => sheet.Ids(s.Buys)),
            ("Drops", s => sheet.Ids(s.Drops)),
            ("Note", s => s.Proved ? null : "not proved")
        );
    }

    private void WriteConvergence(Sheet sheet)
    {
        var iterations = advice.Convergence ?? [];
        string[] ids = iterations is [{ Parameters.Count: <= MostParameters } first, ..]
            ? [.. first.Parameters.Keys]
            : [];
        sheet.WholeTable(
            "Convergence",
            iterations,
            [
                ("Iteration", i => i.Iteration.ToString(CultureInfo.InvariantCulture)),
                ("Elite score", i => Number(i.EliteScore)),
                ("Best safe", i => i.BestSafeCost is { } cost ? Cost(cost) : "none"),
                ("Undecided", i => Number(i.Undecided)),
                .. ids.Select(id =>
                    (
                        id,
                        new Func<CrossEntropyIteration, string?>(i =>
                            i.Parameters.TryGetValue(id, out var parameter)
                                ? parameter.ToString("0.00", CultureInfo.InvariantCulture)
                                : null
                        )
                    )
                ),
            ]
        );
    }
}
