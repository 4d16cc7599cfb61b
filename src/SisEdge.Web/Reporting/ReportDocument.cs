using System.Globalization;
using SisEdge.Core.Advising;
using SisEdge.Core.Tables;
using SisEdge.Core.Units;
using SisEdge.Web.Charts;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Reporting;

/// <summary>The printed report: the manager's page, a sheet for each function, and then the chapters.</summary>
internal sealed class ReportDocument(Report report)
{
    /// <summary>Charts are for the worst hazards and the most notable causes. Tables are always whole.</summary>
    public const int MostPictures = 12;

    private const int LongestFooterName = 60;

    private readonly ReportContent content = new(report, withTrend: true);

    private PlantView View => content.View;

    /// <summary>A table under its own title, or nothing if it has no rows.</summary>
    public static Html Titled(PlantView view, Table table, string? title = null) =>
        table.Count == 0 ? Html.None : Html.Of($"<h3>{title ?? table.Title}</h3>{view.Layout(table).Draw()}");

    public Html Write()
    {
        List<(string Title, Html Body)> chapters =
        [
            ("SIL verification of the design", SilChapter.Write(View, content.Design)),
            (report.Period is null ? "Hazards" : "The state today", Today()),
            ("Advice", Advice()),
            ("Layer of protection analysis", LopaChapter.Write(View)),
            .. new ServiceChapters(content).Write(),
            ("Assumptions", Assumptions.Write(View, report.Warnings)),
        ];
        var contents = Html.Each(chapters.Index(), chapter =>
            $"<a href='#chapter-{chapter.Index + 1}'>{chapter.Index + 1}. {chapter.Item.Title}</a>"
        );
        var bodies = Html.Each(chapters.Index(), chapter =>
            $"<section id='chapter-{chapter.Index + 1}'><h2>{chapter.Index + 1}. {chapter.Item.Title}</h2>{chapter.Item.Body}</section>\n"
        );
        return $"""
            <!doctype html>
            <html lang='en'><head><meta charset='utf-8'><meta name='viewport' content='width=device-width, initial-scale=1'>
            <meta http-equiv='Content-Security-Policy' content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{content.Title}</title>
            <style>{Asset.Inline("shared.css")}{Asset.Inline("report.css")}{Footer()}</style></head>
            <body><main>{ManagersPage.Write(content)}<nav class='contents' aria-label='Chapters'>{contents}</nav>
            {FunctionSheets.Write(content)}{bodies}
            <div class='signatures'><span>Reviewed by</span><span>Date</span><span>Signature</span></div></main></body></html>

            """;
    }

    /// <summary>Names the plant and the date on every printed page.</summary>
    private Html Footer()
    {
        var name = string.Concat((report.Plant.Name ?? report.Plant.Id).EnumerateRunes().Take(LongestFooterName));
        var mark = report.Simulated ? "SIMULATED: not a real plant. " : "";
        var text = $"{mark}{name}, {Figures.Date(report.Evidence.Time)}, model {report.Plant.Hash}";

        // All but letters and digits go in as numbers, so that no name can end the string or the style sheet.
        var escaped = text.EnumerateRunes()
            .Select(rune =>
                rune.IsAscii && char.IsAsciiLetterOrDigit((char)rune.Value)
                    ? rune.ToString()
                    : string.Create(CultureInfo.InvariantCulture, $"\\{rune.Value:x} ")
            );
        return $$"""@page { @bottom-left { content: "{{string.Concat(escaped)}}"; font: 8pt sans-serif; } }""";
    }

    private Html Today()
    {
        var hazards = View.WorstFirst.ToList();
        var notWorking = View.Installed.Where(measure => Marks.State(measure).Any(mark => mark.Tone > Tone.Normal));
        var outOfService = MeasureTables.Measures(View, notWorking);
        var instruments = View.Assessment.Instruments.Where(one =>
            Marks.State(one).Any(mark => mark.Tone > Tone.Normal)
        );
        var cautions = View.Bullets(content.Judgement.Cautions.Select(caution => caution.Text));
        return $"""
            {View.Layout(HazardTables.Hazards(View, hazards)).Draw()}{Titled(View, HazardTables.Areas(View))}
            {Html.If(content.Judgement.Cautions.Count > 0, $"<h3>Cautions</h3>{cautions}")}
            {Titled(View, outOfService, "Measures that are out, or whose state is not known")}
            {Titled(
                View,
                FunctionTables.Instruments(View, instruments),
                "Instruments that are out, or whose state is not known"
            )}
            """;
    }

    private Html Advice()
    {
        var advice = report.Advice;
        var now = View.Assessment.Now is { } steps ? Titled(View, AdviceTables.NowSteps(View, steps)) : null;
        Table[] planTables = advice.Plan is { } plan
            ?
            [
                AdviceTables.PlanCosts(View, plan),
                AdviceTables.BeforeAndAfter(View, plan, onlyChanged: true),
                AdviceTables.Evidence(View, plan),
                AdviceTables.Rejected(View, plan),
            ]
            : [];
        var reasons = AdviceWording.Reasons(advice);
        var replay = $"The gateway published this as advice {advice.Revision}, which sisedge replay works out again.";
        var frontier = advice.Frontier is { Steps.Count: > 1 } found
            ? Html.Of($"<h3>Cost against risk</h3>{FrontierChart.Draw(View, found)}")
            : null;
        var answers = content.Review is { } review ? Titled(View, ReviewTables.Steps(View, review.Steps)) : null;
        return $"""
            <p class='lead'>{View.Prose(advice.Summary)}</p>{Html.If(advice.Revision is not null, $"<p>{replay}</p>")}
            {now}{Titled(View, AdviceTables.PlanSteps(View, advice))}{Html.Each(planTables, table =>
                Titled(View, table)
            )}
            {Html.If(reasons.Count > 0, $"<h3>Why</h3>{View.Bullets(reasons)}")}{answers}{frontier}
            """;
    }
}
