using SisEdge.Core.Advising;
using SisEdge.Core.Units;

namespace SisEdge.App.Terminal;

/// <summary>What <c>what-if</c> prints.</summary>
internal static class WhatIfView
{
    public static void WriteTo(Sheet sheet, WhatIfAnswer answer, string? provenance)
    {
        sheet.Paragraph([.. answer.Verdict, provenance]);
        sheet.Table(
            null,
            answer
                .Hazards.OrderBy(hazard => hazard.Changed == hazard.Current)
                .ThenByDescending(hazard => hazard.Changed / hazard.Target),
            ("Hazard", h => h.Id),
            ("Target", h => Figures.PerYear(h.Target)),
            ("Now", h => AdviceView.Judged(h.Current, h.Target)),
            ("With the change", h => AdviceView.Judged(h.Changed, h.Target)),
            ("Year's average", h => h.YearAverage is { } average ? AdviceView.Judged(average, h.Target) : null),
            ("Events added", h => h.AddedEvents is { } added ? Figures.Number(added) : null)
        );
    }
}
