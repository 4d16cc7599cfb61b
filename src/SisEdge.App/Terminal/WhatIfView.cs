using SisEdge.Core.Advising;
using SisEdge.Core.Units;
using SisEdge.Core.Verdicts;

namespace SisEdge.App.Terminal;

/// <summary>What <c>what-if</c> prints.</summary>
internal static class WhatIfView
{
    public static void WriteTo(Sheet sheet, WhatIfAnswer answer, string? provenance)
    {
        sheet.Paragraph([.. answer.Verdict, provenance]);
        var verdicts = answer.Advice.Hazards.ToDictionary(hazard => hazard.Id, hazard => Safety.Of(hazard));
        sheet.Table(
            null,
            answer
                .Hazards.OrderByDescending(hazard => hazard.Worse)
                .ThenBy(hazard => hazard.Changed == hazard.Current)
                .ThenByDescending(hazard => hazard.Changed / hazard.Target),
            ("Hazard", h => h.Id),
            ("Target", h =>
                Figures.PerYear(h.Target) + (h.TargetBefore is { } old ? $" (was {Figures.PerYear(old)})" : "")
            ),
            ("Now", h => AdviceView.Judged(h.Current, h.TargetBefore ?? h.Target)),
            ("With the change", h => AdviceView.Judged(h.Changed, h.Target)),
            ("Verdict", h => VerdictView.Word(verdicts[h.Id])),
            ("Year's average", h => h.YearAverage is { } average ? AdviceView.Judged(average, h.Target) : null),
            ("Events added", h => h.AddedEvents is { } added ? Figures.Number(added) : null)
        );
    }
}
