using SisEdge.Core.Plants;
using SisEdge.Core.Reviewing;
using SisEdge.Core.Tables;
using SisEdge.Core.Units;
using SisEdge.Web.Charts;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Reporting;

/// <summary>
/// What the plant has done. Rates rest on the whole ledger up to the report's date; lists cover the period.
/// </summary>
internal sealed class ServiceChapters(ReportContent content)
{
    private const int MostEvents = 1000;

    /// <summary>A hazard whose highest figure is less than this multiple of its lowest gets no chart.</summary>
    private const double LeastMovement = 1.5;

    private PlantView View => content.View;

    public IEnumerable<(string Title, Html Body)> Write()
    {
        var tests = ProofTests.Table(View, ProofTests.Of(content.Report.State, planned: false));
        var schedule = View.Layout(tests).Or("No installed measure has a test interval.");
        if (content is not { Past: { } past, Review: { } review })
        {
            return [("Rates", Rates()), ("Proof tests", schedule)];
        }

        var done = View.Layout(ReviewTables.Tests(View, review.Tests)).Or("No test was recorded in the period.");
        var changes = content.Events("Changes of the model", review.ModelChanges);
        return
        [
            ("Risk over the period", Risk(past, review)),
            ("Design against observed rates", Rates()),
            ("Demands", Demands()),
            ("Bypasses", Bypasses(review)),
            ("Proof tests", Html.Of($"{schedule}<h3>Tests in the period</h3>{done}")),
            (changes.Title, View.Layout(changes).Or("The model did not change in the period.")),
            ("Events", Events(past)),
        ];
    }

    private Html Events(PeriodHistory past)
    {
        var table = content.Events("Events", past.Events.TakeLast(MostEvents));
        var cut =
            $"These are the last {MostEvents} of the period's {past.Events.Count} events. The workbook lists them all.";
        return $"""
            {Html.If(past.Events.Count > MostEvents, $"<p class='intro'>{cut}</p>")}
            {View.Layout(table).Or("There was no event in the period.")}
            """;
    }

    private Html Risk(PeriodHistory stored, PeriodReview review)
    {
        // A record made while the service is stopped changes the figures, but adds no point to the ledger's trend.
        var evidence = content.Report.Evidence;
        var past =
            stored.Points is [.., var last] && last.Time <= evidence.Time
                ? stored.EndingOn(
                    stored.Events.Select(e => e.Time).Append(last.Time).Max(),
                    evidence,
                    View.Assessment.Hazards
                )
                : stored;
        double[] Trend(Hazard hazard) =>
            [
                .. past
                    .Points.Where(point => point.Hazards.ContainsKey(hazard.Id))
                    .Select(point => point.Hazards[hazard.Id]),
            ];
        bool IsNotable(Hazard hazard) =>
            Trend(hazard) is { Length: > 0 } trend
            && trend.Max() > Math.Min(LeastMovement * trend.Min(), hazard.Target.PerYear);
        var drawn = View
            .Plant.Hazards.Where(IsNotable)
            .OrderByDescending(hazard => Trend(hazard).Max() / hazard.Target.PerYear)
            .Take(ReportDocument.MostPictures)
            .ToList();
        var charts = Html.Each(drawn, hazard =>
            $"<div><h3>{View.Name(hazard)}</h3>{RiskChart.Draw(View, hazard, past)}</div>"
        );
        var over = View.Layout(ReviewTables.OverTarget(View, review)).Or("No hazard was over target in the period.");
        var rule =
            "A hazard has a chart if it was over target or rose by half; "
            + $"the {ReportDocument.MostPictures} highest at most.";
        return $"{over}<p class='intro'>{rule}</p><div class='cards'>{charts}</div>";
    }

    private Html Rates()
    {
        var risk = View.Assessment;
        var moved = RateTables
            .NotableFirst(risk.Causes)
            .Where(cause =>
                content.Past is not null
                && Figures.Number(cause.Used) != Figures.Number(cause.Design)
                && cause.Failures > 0
            );
        var charts = Html.Each(moved.Take(ReportDocument.MostPictures), cause =>
            $"<div><h3>{View.Name(View.Plant.Causes[cause.Id])}</h3>{RateChart.Draw(cause, content.Past!.Points)}</div>"
        );
        var equipment = RateTables.Equipment(View, content.Past is null ? [] : risk.Equipment);
        return $"""
            <p class='intro'>Rates are per year of operation. Hours and failures are all that were known at the date of
            the figures, the plant file's history included. </p>{View.Layout(content.Causes()).Draw()}<div class='cards'>{charts}</div>
            {ReportDocument.Titled(View, RateTables.DeviceTypes(View, risk.DeviceTypes))}{ReportDocument.Titled(
                View,
                equipment
            )}
            """;
    }

    private Html Demands()
    {
        var used = View.Installed.Where(measure =>
            measure.FollowUp is { Demands.Count: > 0 } or { SpuriousTrips: > 0 } or { Stroke: not null }
        );
        return View.Layout(content.Demands(used)).Or("No measure has had a demand or a spurious trip.");
    }

    private Html Bypasses(PeriodReview review)
    {
        var totals = MeasureTables.Bypasses(View, View.Installed);
        return $"""
            {View.Layout(ReviewTables.Bypasses(View, review.Bypasses)).Or("Nothing was bypassed in the period.")}
            {Html.If(totals.Count > 0, $"<h3>Since the ledger began</h3>{View.Layout(totals).Draw()}")}
            """;
    }
}
