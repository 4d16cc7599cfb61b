using SisEdge.Core.Advising;
using SisEdge.Core.Reviewing;
using SisEdge.Core.Tables;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Reporting;

/// <summary>
/// The report's first page. Each list is cut short so that it stays one page; the chapters hold the rest.
/// </summary>
internal static class ManagersPage
{
    public const string Simulated = "This ledger comes from a simulation, and says nothing of a real plant.";

    private const int Rows = 5;
    private const int Hazards = 7;
    private const int LongestLine = 200;

    public static Html Write(ReportContent content)
    {
        var report = content.Report;
        var view = content.View;
        var warnings =
            $"Read the {Figures.Count(report.Warnings.Length, "warning")} in the last chapter before relying on "
            + "these figures.";
        var cautions = report.Warnings.Length > 0 ? content.Cautions.Append(warnings) : content.Cautions;
        var facts = Html.Each(content.Facts, fact => $"<dt>{fact.Label}</dt><dd>{fact.Value}</dd>");
        var tone = Marks.Of(content.Judgement.Verdict).Tone;
        return $"""
            <section id='manager'><h1>{content.Title}</h1>
            <dl class='facts'><dt>Plant</dt><dd>{report.Plant.Id}, model <code>{report.Plant.Hash}</code></dd>{facts}</dl>
            {Html.If(report.Simulated, $"<p><span class='simulated'>SIMULATED</span> {Simulated}</p>")}
            <p id='verdict' class='summary'>{Badges.Of(tone, content.Judgement.Headline + ".")}</p>
            {Html.Each(cautions, caution => $"<div class='banner warning'>◆ {caution}</div>")}
            {(content.Review is { } review ? Period(view, review) : Design(view))}
            {Now(view)}{Plan(view)}{(content.Review is { } reviewed ? Answers(view, reviewed) : null)}</section>
            """;
    }

    private static Html Period(PlantView view, PeriodReview review)
    {
        var figures = ReviewTables.Summary(view, review).Rows.Select(row => (row.Label, row.Value.Text));
        var over = review.HazardsOver.Select(hazard => $"{hazard.Hazard} for {Figures.Hours(hazard.Hours)}").ToList();
        var changes = review
            .ModelChanges.TakeLast(2)
            .Select(change => $"{Figures.Date(change.Time)}: {Brief(change.Message)}");
        var unadvised =
            $"The gateway gave no advice in the first {Figures.Hours(review.HoursBeforeAdvice)}. "
            + "In that time, only bypasses and faults count as time over target.";
        string[] lines =
        [
            .. over.Count > 0 ? [$"Over target: {Figures.List(over, Rows)}."] : Array.Empty<string>(),
            .. review.HoursBeforeAdvice >= 1 ? [unadvised] : Array.Empty<string>(),
            .. changes,
        ];
        return $"<h2>The period</h2>{Html.KeyFigures(figures)}{Html.If(lines.Length > 0, view.Bullets(lines))}";
    }

    private static Html Design(PlantView view)
    {
        var table = HazardTables.Hazards(view, view.WorstFirst);
        var rest = Html.If(table.Count > Hazards, Html.Quiet(Rest(table.Count - Hazards)));
        return $"<h2>Hazards, worst first</h2>{view.Layout(table).Draw(Hazards)}{rest}";
    }

    private static Html Now(PlantView view)
    {
        var summary = Html.Of($"<p class='lead'>{view.Prose(Brief(AdviceParts.NowSummary(view)))}</p>");
        if (view.Assessment.Now is not { } now)
        {
            return $"<h2>Now</h2>{summary}";
        }

        var steps = Lines(view, AdviceWording.NowSteps(view.Plant, now), Line);
        return $"<h2>Now</h2>{summary}{steps}{AdviceParts.NowNotes(view, now)}";
    }

    private static Html Plan(PlantView view)
    {
        var figures = view.Advice.Plan is { } plan ? AdviceTables.PlanFigures(view, plan) : [];
        var steps = AdviceWording.PlanSteps(view.Plant, view.Advice);
        var said = steps.Count == 0 ? "The plan has no step. " : "";
        var costs = string.Concat(figures.Select(figure => $"{figure.Label}: {figure.Value.Text}. "));
        return $"<h2>Plan</h2><p class='lead'>{said}{costs}</p>{Lines(view, steps, Line)}{AdviceParts.Proof(view)}";
    }

    private static Html Answers(PlantView view, PeriodReview review)
    {
        var table = ReviewTables.Steps(view, review.Steps);
        var lines = table.Count == 0 ? Html.Quiet("No step was advised in the period.") : Lines(view, table.Rows, Line);
        return $"<h2>{table.Title}</h2>{lines}";
    }

    private static string Line(WordedStep step) =>
        Sentence(
            $"{step.Verb} {step.Id}{(step.Name is null ? "" : $" ({step.Name})")}",
            step.Why,
            step.Cost,
            step.Answer
        );

    private static string Line(AdvisedStep step) =>
        Sentence(
            $"{step.Verb ?? "the step for"} {step.Id}",
            step.Since is { } since ? $"advised on {Figures.Date(since)}" : null,
            step.Answer is { } given ? AdviceWording.Answer(new(given.Type, given.By, given.Note, given.Until)) : null,
            step.Done is { } done ? $"done on {Figures.Date(done.Time)}" : null,
            (step.Answer ?? step.Done) is null ? "not answered" : null
        );

    private static string Sentence(string what, params string?[] details) =>
        $"{char.ToUpperInvariant(what[0])}{what[1..]}: {string.Join("; ", details.OfType<string>())}";

    private static Html Lines<T>(PlantView view, IReadOnlyList<T> items, Func<T, string> word)
    {
        var first = items.Take(items.Count > Rows ? Rows - 1 : Rows).Select(item => Brief(word(item)));
        return view.Bullets(items.Count > Rows ? first.Append(Rest(items.Count - Rows + 1)) : first);
    }

    private static string Rest(int count) => $"The chapters list {count} more.";

    private static string Brief(string line) =>
        line.Length <= LongestLine ? line : string.Concat(line.EnumerateRunes().Take(LongestLine)) + "…";
}
