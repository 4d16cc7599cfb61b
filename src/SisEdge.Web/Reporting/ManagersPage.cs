using SisEdge.Core.Advising;
using SisEdge.Core.Reviewing;
using SisEdge.Core.Tables;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Reporting;

/// <summary>The report's first page. Each list is cut short so that it stays one page; the chapters hold the rest.</summary>
internal static class ManagersPage
{
    public const string Simulated = "This ledger comes from a simulation, and says nothing of a real plant.";

    private const int Rows = 4;
    private const int LongestLine = 220;

    public static Html Write(ReportContent content)
    {
        var report = content.Report;
        var view = content.View;
        var warnings =
            $"Read the {Figures.Count(report.Warnings.Length, "warning")} in the last chapter before relying on these figures.";
        var cautions = report.Warnings.Length > 0 ? content.Cautions.Append(warnings) : content.Cautions;
        var facts = Html.Each(content.Facts, fact => $"<dt>{fact.Label}</dt><dd>{fact.Value}</dd>");
        var tone = Marks.Of(content.Judgement.Verdict);
        return $"""
            <section id='manager'><h1>{content.Title}</h1>
            <dl class='facts'><dt>Plant</dt><dd>{report.Plant.Id}, model <code>{report.Plant.Hash}</code></dd>{facts}</dl>
            {Html.If(report.Simulated, $"<p><span class='simulated'>SIMULATED</span> {Simulated}</p>")}
            <p id='verdict' class='summary'>{Badges.Of(tone)}{view.Prose(content.Judgement.Headline)}.</p>
            {Html.Each(cautions, caution => $"<div class='banner warning'>◆ {caution}</div>")}
            {(content.Review is { } review ? Period(view, review) : Design(view))}
            {Now(view)}{Plan(view)}{(content.Review is { } reviewed ? Answers(view, reviewed) : null)}
            <div class='signatures'><span>Reviewed by</span><span>Date</span><span>Signature</span></div></section>
            """;
    }

    private static Html Period(PlantView view, PeriodReview review)
    {
        var figures = ReviewTables.Summary(view, review).Rows.Select(row => (row.Label, row.Value.Text));
        var over = review.HazardsOver.Select(hazard => $"{hazard.Hazard} for {Figures.Hours(hazard.Hours)}").ToList();
        var changes = review
            .ModelChanges.TakeLast(2)
            .Select(change => $"{Figures.Date(change.Time)}: {Brief(change.Message)}");
        string[] lines =
        [
            .. over.Count > 0 ? [$"Over target: {Figures.List(over, Rows)}."] : Array.Empty<string>(),
            .. changes,
        ];
        return $"<h2>The period</h2>{Html.KeyFigures(figures)}{Html.If(lines.Length > 0, view.Bullets(lines))}";
    }

    private static Html Design(PlantView view)
    {
        var table = HazardTables.Hazards(view, view.WorstFirst);
        return $"<h2>Hazards</h2>{First(view, table, 2 * Rows)}";
    }

    private static Html Now(PlantView view)
    {
        var summary = Html.Of($"<p class='lead'>{view.Prose(view.Advice.Summary)}</p>");
        return view.Assessment.Now is { } now
            ? Html.Of(
                $"<h2>Now</h2>{summary}{First(view, AdviceTables.NowSteps(view, now), Rows)}{AdviceParts.NowNotes(view, now)}"
            )
            : Html.Of($"<h2>Now</h2>{summary}");
    }

    private static Html Plan(PlantView view)
    {
        var figures = view.Advice.Plan is { } plan ? AdviceTables.PlanFigures(view, plan) : [];
        var costs = string.Concat(figures.Select(figure => $"{figure.Label}: {figure.Value.Text}. "));
        var steps = AdviceTables.PlanSteps(view, view.Advice);
        var said = steps.Count == 0 && costs.Length == 0 ? "The plan has no step." : costs;
        return $"<h2>Plan</h2>{First(view, steps, Rows)}<p><b>{said}</b></p>{AdviceParts.Proof(view)}";
    }

    private static Html Answers(PlantView view, PeriodReview review)
    {
        var table = ReviewTables.Steps(view, review.Steps);
        var rows = table.Count == 0 ? Html.Quiet("No step was advised in the period.") : First(view, table, Rows);
        return $"<h2>{table.Title}</h2>{rows}";
    }

    private static Html First(PlantView view, Table table, int most)
    {
        var rest = Html.Quiet($"The chapters list {table.Count - most} more.");
        return table.Count == 0
            ? Html.None
            : Html.Of($"{view.Layout(table).Draw(most)}{Html.If(table.Count > most, rest)}");
    }

    private static string Brief(string line) => line.Length <= LongestLine ? line : line[..LongestLine] + "…";
}
