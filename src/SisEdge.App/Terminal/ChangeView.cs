using SisEdge.Core.Changes;
using SisEdge.Core.Units;

namespace SisEdge.App.Terminal;

/// <summary>What <c>diff</c> prints.</summary>
internal static class ChangeView
{
    public static void WriteTo(Sheet sheet, ModelChange change)
    {
        if (change.Changes.Count == 0)
        {
            sheet.Paragraph(change.Sentences().Select(sentence => sentence + "."));
            return;
        }

        sheet.Bullets(
            $"{Figures.Count(change.Changes.Count, "change")} from model {change.From} to {change.To}",
            [.. change.Changes.Select(figure => figure.Text)]
        );
        HazardEffect[] affected = [.. change.Hazards.Where(hazard => hazard.Affected)];
        if (affected.Length == 0)
        {
            sheet.Paragraph("No hazard is affected.");
        }

        sheet.Table(
            null,
            affected,
            ("Hazard", h => h.Was is null ? h.Id : $"{h.Id} (was {h.Was})"),
            ("Target before", h => h.TargetBefore is { } target ? Figures.PerYear(target) : "-"),
            ("Target after", h => h.TargetAfter is { } target ? Figures.PerYear(target) : "-"),
            ("Before", h => Judged(h.Before, h.TargetBefore)),
            ("After", h => Judged(h.After, h.TargetAfter)),
            ("Note", h => h.Relaxed ? "RELAXED" : null)
        );
        string[] relaxed = [.. affected.Where(hazard => hazard.Relaxed).Select(hazard => hazard.Id)];
        if (relaxed.Length > 0)
        {
            sheet.Paragraph(
                $"This edit relaxes {Figures.List(relaxed)}. A gateway that loads it shows a caution until someone "
                    + "records it as accepted."
            );
        }
    }

    private static string Judged(double? frequency, double? target) =>
        frequency is { } value && target is { } limit ? AdviceView.Judged(value, limit) : "-";
}
