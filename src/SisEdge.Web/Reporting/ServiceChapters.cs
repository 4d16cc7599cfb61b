using SisEdge.Core.Observation;
using SisEdge.Core.Units;
using SisEdge.Web.Charts;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Reporting;

/// <summary>What the plant has done. Rates rest on the whole ledger up to the report's date; lists of events cover the period.</summary>
internal sealed class ServiceChapters(Report report, PlantView view)
{
    private const int MostPoints = 300;
    private const int MostEvents = 1000;

    public IEnumerable<(string Title, Html Body)> Write()
    {
        var schedule = ServiceTables
            .Tests(view, ServiceTables.SoonestFirst(view.Installed))
            .Or("No installed measure has a test interval.");
        if (report.Period is not { } period)
        {
            return [("Rates", Rates(null)), ("Proof tests", schedule)];
        }

        var past = PeriodHistory.Read(
            period.History,
            new(period.From, period.To),
            PeriodHistory.MostPoints(report.Plant, MostPoints)
        );
        var tests = past.Events.Where(e => e.Type is EventTypes.TestPassed or EventTypes.TestFailed);
        return
        [
            ("Risk over the period", Risk(past)),
            ("Design against observed rates", Rates(past)),
            ("Demands", Demands(past)),
            ("Bypasses", Bypasses(period, past)),
            (
                "Proof tests",
                Html.Of(
                    $"{schedule}<h3>Tests in the period</h3>{past.EventTable(tests, "No test was recorded in the period.")}"
                )
            ),
            ("Events", Events(past)),
        ];
    }

    private static Func<string, string> CountsOf(PeriodHistory past, params string[] types)
    {
        var counts = past
            .Events.Where(e => types.Contains(e.Type) && !past.Voided.Contains(e.Sequence))
            .CountBy(e => e.Subject)
            .ToDictionary();
        return subject => $"{counts.GetValueOrDefault(subject)}";
    }

    private static Html Events(PeriodHistory past) =>
        $"""
            {Html.If(
                past.Events.Count > MostEvents,
                $"<p class='lead'>These are the last {MostEvents} of the period's {past.Events.Count} events. sisedge history lists them all.</p>"
            )}
            {past.EventTable(past.Events.TakeLast(MostEvents), "There was no event in the period.")}
            """;

    private Html Risk(PeriodHistory stored)
    {
        // A record made while the service is stopped changes the figures, but adds no point to the ledger's trend.
        var past =
            stored.Points is [.., var last] && last.Time <= report.Evidence.Time
                ? stored.EndingOn(
                    stored.Events.Select(e => e.Time).Append(last.Time).Max(),
                    report.Evidence,
                    view.Assessment.Hazards
                )
                : stored;
        var peaks = view.Plant.Hazards.OrderByDescending(hazard =>
            past.Points.Max(point => (double?)point.Hazards.GetValueOrDefault(hazard.Id)) / hazard.Target.PerYear
        );
        return $"""
            {Html.If(
                view.Plant.Hazards.Count > ReportDocument.MostPictures,
                $"<p class='lead'>The {ReportDocument.MostPictures} hazards that rose highest against their target.</p>"
            )}
            <div class='cards wide'>{Html.Each(peaks.Take(ReportDocument.MostPictures), h =>
                $"<div><h3>{PlantView.Name(h)}</h3>{RiskChart.Draw(view.Plant, h, past)}</div>"
            )}</div>
            """;
    }

    private Html Rates(PeriodHistory? past)
    {
        var risk = view.Assessment;
        var causes = ServiceTables
            .Causes(view, risk.Causes)
            .When(past is not null, columns =>
            {
                var failures = CountsOf(past!, EventTypes.Failure);
                return columns.Figure("Failures in the period", cause => failures(cause.Id));
            });
        var charts = past is null
            ? null
            : Html.Each(ServiceTables.NotableFirst(risk.Causes).Take(ReportDocument.MostPictures), cause =>
                $"<div><h3>{PlantView.Name(view.Plant.Causes[cause.Id])}</h3>{RateChart.Draw(cause, past.Points)}</div>"
            );
        return $"""
            <p class='lead'>Rates are per year of operation. Hours and failures are all that were known at the date of the figures, the plant file's history included.</p>{causes.Draw()}
            {Html.If(risk.DeviceTypes.Count > 0, ServiceTables.DeviceTypes(view, risk.DeviceTypes).Draw())}
            {Html.If(
                past is not null && risk.Equipment.Count > 0,
                ServiceTables.Equipment(view, risk.Equipment).Draw()
            )}<div class='cards'>{charts}</div>
            """;
    }

    private Html Demands(PeriodHistory past)
    {
        var demands = CountsOf(past, EventTypes.Demand, EventTypes.DemandFailed, EventTypes.DemandUnjudged);
        return ServiceTables
            .Demands(view, view.Installed)
            .Figure("Demands in the period", measure => demands(measure.Id))
            .Or("No measure is installed.");
    }

    private Html Bypasses(ReportPeriod period, PeriodHistory past)
    {
        var episodes = Table
            .Of(
                Episodes(period, past)
                    .Where(episode => !(episode.End?.Time < period.From))
                    .OrderBy(episode => episode.Start.Sequence)
            )
            .Cell("Measure", episode =>
                $"<b>{episode.Start.Subject}</b> {view.Plant.Measures.Find(episode.Start.Subject)?.Name}"
            )
            .Cell("Began", episode => $"<time>{Figures.Time(episode.Start.Time)}</time>")
            .Cell("Ended", episode =>
                episode.End is { } end ? Html.Of($"<time>{Figures.Time(end.Time)}</time>") : Badges.Warning("not ended")
            )
            .Figure("Lasted", episode =>
                episode.End is { } end
                    ? Figures.Hours(end.Hours - episode.Start.Hours)
                    : "at least " + Figures.Hours(Math.Max(0, report.Evidence.Hours - episode.Start.Hours))
            )
            .Text("By", episode => episode.Start.By ?? "signal")
            .Text("Note", episode => episode.Start.Note);
        return $"""
            {episodes.Or("No measure was bypassed in the period.")}
            <h3>Since the ledger began</h3>{ServiceTables.Bypasses(view, view.Installed).Or(
                "No installed measure has been bypassed."
            )}
            """;
    }

    /// <summary>From the start of the ledger, since a bypass may have begun before the period. A signal's and a person's are apart.</summary>
    private static IEnumerable<(PlantEvent Start, PlantEvent? End)> Episodes(ReportPeriod period, PeriodHistory past)
    {
        string[] types = [EventTypes.BypassStarted, EventTypes.BypassEnded, EventTypes.Removed];
        var open = new Dictionary<(string, bool), PlantEvent>();
        foreach (
            var happened in types
                .SelectMany(type => period.History.Events(new(To: period.To, Type: type)))
                .Where(e => !past.Voided.Contains(e.Sequence))
                .OrderBy(e => e.Sequence)
        )
        {
            var key = (happened.Subject, happened.By is null);
            if (happened.Type == EventTypes.BypassStarted)
            {
                open.TryAdd(key, happened);
            }
            else if (open.Remove(key, out var start))
            {
                yield return (start, happened);
            }
        }

        foreach (var start in open.Values)
        {
            yield return (start, null);
        }
    }
}
