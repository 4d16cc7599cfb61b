using System.Globalization;
using SisEdge.Core.Advising;
using SisEdge.Core.Optimization;
using SisEdge.Core.Planning;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Tables;
using SisEdge.Core.Verdicts;
using static SisEdge.Core.Units.Figures;

namespace SisEdge.App.Terminal;

/// <summary>What <c>optimize</c> prints.</summary>
internal sealed class AdviceView(Plant plant, Advice advice)
{
    private const int MostParameters = 16;

    public void WriteTo(Sheet sheet, string? provenance, bool convergence)
    {
        var judgement = Safety.Of(advice);
        sheet.Paragraph(advice.Summary, provenance);
        sheet.Paragraph(
            $"Verdict: {VerdictView.Word(judgement.Verdict)}, before any advice is followed",
            $"Status: {AdviceWording.Proof(advice, plant.Currency)}",
            $"Cost:   {AdviceWording.Costs(plant, advice)}",
            $"Method: {Method()}, {Number(advice.SolveMs)} ms"
        );
        VerdictView.WriteCautions(sheet, judgement);
        var index = new PlantIndex(plant);
        VerdictView.WriteNow(sheet, index, advice.Now);
        sheet.Add(AdviceTables.PlanSteps(index, advice));
        var planned = advice.Plan?.Hazards.ToDictionary(hazard => hazard.Id, hazard => hazard.After) ?? [];
        double After(HazardAdvice hazard) => planned.GetValueOrDefault(hazard.Id, hazard.Advised);
        sheet.Table(
            null,
            advice
                .Hazards.OrderBy(hazard => Safety.Of(hazard))
                .ThenByDescending(hazard => After(hazard) / hazard.Target),
            ("Hazard", h => h.Id),
            ("Verdict", h => VerdictView.Word(Safety.Of(h))),
            ("Target", h => PerYear(h.Target)),
            ("Now", h => Judged(h.Current, h.Target)),
            ("As advised", h => Judged(After(h), h.Target)),
            ("Worst case now", h => h.WorstCase > h.Current ? Judged(h.WorstCase.Value, h.Target) : null),
            ("Past year", h => h.PastYear is { } past && past != h.Current ? Judged(past, h.Target) : null)
        );
        sheet.Bullets("Why", AdviceWording.Reasons(advice));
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

    private static string[] Intervals(IReadOnlyList<IntervalChange>? intervals) =>
        [.. (intervals ?? []).Select(AdviceTables.Changed)];

    private string Method() =>
        advice.Method switch
        {
            SolveMethod.CrossEntropy => $"cross-entropy, {Count(advice.Convergence?.Count ?? 0, "iteration")}",
            SolveMethod.Exhaustive => "exhaustive",
            _ => "exact",
        };

    private void WriteAlternatives(Sheet sheet)
    {
        if (advice.Alternatives is { Count: 0 })
        {
            sheet.Paragraph("No other safe set was found that has nothing to spare.");
        }

        static string[] Steps(
            IReadOnlyList<string> add,
            IReadOnlyList<string> test,
            IReadOnlyList<IntervalChange>? intervals
        ) => [.. test.Select(id => "test " + id), .. add, .. Intervals(intervals)];
        var advised = Steps(advice.Add, advice.Test, advice.Plan?.Intervals);
        sheet.Table(
            "Alternatives, as changes to the advice",
            advice.Alternatives ?? [],
            ("Cost", a => Cost(a.Cost)),
            ("Worst ratio", a => Beside(a.WorstRatio, 1)),
            ("With", a => sheet.Ids([.. Steps(a.Add, a.Test, a.Intervals).Except(advised)])),
            ("Without", a => sheet.Ids([.. advised.Except(Steps(a.Add, a.Test, a.Intervals))])),
            ("Note", a => a.Proved ? null : "not proved next")
        );
    }

    private void WriteFrontier(Sheet sheet)
    {
        if (advice.Frontier is not { } frontier)
        {
            return;
        }

        var title =
            "Frontier: cost against the worst ratio of frequency to target"
            + (frontier.Complete ? "" : " (there are more steps between these)");
        sheet.Add(AdviceTables.Frontier(plant.Currency, frontier), title, whole: true);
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
