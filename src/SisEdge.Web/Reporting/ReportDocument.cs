using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Web.Charts;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Reporting;

/// <summary>The report's first page, and the order of its chapters.</summary>
internal sealed class ReportDocument(Report report)
{
    /// <summary>Pictures are for the worst hazards and the most notable causes. Tables are always whole.</summary>
    public const int MostPictures = 12;

    private readonly PlantView view = new(report.Plant, report.Assessment, report.Advice)
    {
        InDoubt = !report.Evidence.Stale.IsEmpty,
    };

    public Html Write()
    {
        var service = new ServiceChapters(report, view);
        List<(string Title, Html Body)> chapters =
        [
            ("Hazards", Hazards()),
            ("Advice", Advice()),
            ("Layer of protection analysis", LopaChapter.Write(view)),
            ("SIL verification", SilChapter.Write(view)),
            .. service.Write(),
            ("Assumptions", Assumptions.Write(report)),
        ];
        var name = report.Plant.Name ?? report.Plant.Id;
        return $"""
            <!doctype html>
            <html lang='en'><head><meta charset='utf-8'><meta name='viewport' content='width=device-width, initial-scale=1'>
            <meta http-equiv='Content-Security-Policy' content="default-src 'none'; style-src 'unsafe-inline'"><title>{name}: safety report</title>
            <style>{Asset.Inline("shared.css")}{Asset.Inline("report.css")}</style></head><body class='{(
                report.Simulated ? "simulation" : ""
            )}'>
            <h1>{name}: safety report</h1>{Heading()}
            <nav class='contents'>{Html.Each(chapters.Index(), c =>
                $"<a href='#chapter-{c.Index + 1}'>{c.Index + 1}. {c.Item.Title}</a>"
            )}</nav>
            {Html.Each(chapters.Index(), c =>
                $"<section id='chapter-{c.Index + 1}'><h2>{c.Index + 1}. {c.Item.Title}</h2>{c.Item.Body}</section>\n"
            )}
            <div class='signatures'><span>Reviewed by</span><span>Date</span><span>Signature</span></div></body></html>

            """;
    }

    private Html Heading()
    {
        var basis = report.Period is { } period
            ? Html.Of(
                $"""
                <dt>Period</dt><dd>{(period.From is { } from ? Figures.Time(from) : "The start of the ledger")} to {(
                    period.To is { } to ? Figures.Time(to) : "the end of the ledger"
                )}</dd>
                <dt>Figures as of</dt><dd>{Figures.Time(report.Evidence.Time)}, after {Figures.Hours(
                    report.Evidence.Hours
                )} on the plant clock</dd>
                """
            )
            : Html.Of($"<dt>Basis</dt><dd>The plant file alone: nothing that a gateway observed is counted</dd>");
        return $"""
            {Html.If(
                report.Simulated,
                $"<p><span class='simulated'>SIMULATED</span> This ledger comes from a simulation, and says nothing of a real plant.</p>"
            )}
            {Html.If(
                view.InDoubt,
                Caution(
                    $"There was no good reading of {Figures.List(report.Evidence.Stale)}, so the figures show the last known state."
                )
            )}
            {Html.Each(report.Cautions, Caution)}
            {Html.If(
                report.Warnings.Length > 0,
                Caution(
                    $"Read the {Figures.Count(report.Warnings.Length, "warning")} in the last chapter before relying on these figures."
                )
            )}
            <dl class='facts'><dt>Plant</dt><dd>{report.Plant.Id}</dd><dt>Model hash</dt><dd><code>{report.Plant.Hash}</code></dd>{basis}
            <dt>Made</dt><dd>{Figures.Time(
                report.Made
            )}, by SisEdge {typeof(Report).Assembly.GetName().Version?.ToString(3)}</dd></dl>
            """;
    }

    private static Html Caution(string text) => $"<div class='banner warning'>◆ {text}</div>";

    private Html Hazards()
    {
        var hazards = view.WorstFirst.ToList();
        var over = hazards.Count(hazard => !hazard.Met);
        var verdict =
            over > 0 ? $"{over} of {Figures.Count(hazards.Count, "hazard")} {(over == 1 ? "is" : "are")} over target."
            : view.InDoubt ? "On the last known state every hazard meets its target, but that is not confirmed."
            : "Every hazard meets its target.";
        var table = Table
            .Of(hazards)
            .Cell("Hazard", hazard => view.HazardName(hazard.Id))
            .Figure("Target /y", hazard => Figures.Number(hazard.Target))
            .Figure("Frequency /y", PlantView.Frequency)
            .Figure("With the advice", hazard => Figures.Number(view.Advised(hazard)))
            .When(hazards.Exists(hazard => hazard.ProbabilityMet is not null), columns =>
                columns
                    .Figure("Probability met", hazard => Figures.Chance(hazard.ProbabilityMet ?? 0))
                    .Text("Goes over target", Forecast)
            )
            .Cell("Verdict", hazard => Badges.Verdict(view, hazard));
        return $"<p class='summary'>{verdict}</p>{HazardBars.Draw(view, [.. hazards.Take(MostPictures)])}{table.Draw()}";
    }

    private static string Forecast(HazardAssessment hazard) =>
        hazard.Forecast switch
        {
            null => $"not within {Outlook.ForecastYears} years",
            { InHours: 0 } => "already",
            var crossing => $"{Figures.Date(crossing.Date)}: {crossing.Why}",
        };

    private Html Advice()
    {
        var (advice, currency, steps) = (report.Advice, report.Plant.Currency, AdviceView.Steps(view));
        return $"""
            <p class='summary'>{advice.Summary}</p>{AdviceView.Proof(advice, currency)}{Html.If(
                steps.Count > 0,
                AdviceView.StepTable(steps, currency)
            )}
            {Html.If(
                advice.Revision is not null,
                $"<p>The gateway published this as advice {advice.Revision ?? 0}, which sisedge replay works out again.</p>"
            )}
            {Html.If(advice.Reasons.Count > 0, $"<h3>Why</h3>{AdviceView.Bullets(advice.Reasons)}")}
            {(
                advice.Frontier is { } frontier
                    ? Html.Of($"<h3>Cost against risk</h3>{FrontierChart.Draw(frontier, currency)}")
                    : null
            )}
            """;
    }
}
