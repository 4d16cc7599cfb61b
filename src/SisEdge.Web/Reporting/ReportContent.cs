using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Reviewing;
using SisEdge.Core.Risk;
using SisEdge.Core.Tables;
using SisEdge.Core.Units;
using SisEdge.Core.Verdicts;
using SisEdge.Web.Views;

namespace SisEdge.Web.Reporting;

/// <summary>What the printed report and the workbook are both made from. Making it reads the ledger.</summary>
internal sealed class ReportContent
{
    private const int MostPoints = 300;

    private Func<string, long>? demands;

    public ReportContent(Report report, bool withTrend)
    {
        Report = report;
        View = new(report.Plant, report.Assessment, report.Advice, AnchorOf)
        {
            LastKnown = !report.Evidence.Stale.IsEmpty,
        };
        Design =
        [
            .. Verification
                .OfDesign(report.Plant, report.Evidence)
                .Where(measure => measure.State != MeasureState.NotInstalled),
        ];
        if (report.Period is { } period)
        {
            var points = withTrend ? PeriodHistory.MostPoints(report.Plant, MostPoints) : 0;
            Past = PeriodHistory.Read(period.History, new(period.From, period.To), points);
            Review = PeriodReview.Of(report.Plant, report.Evidence, period.History, period.From, period.To);
        }
    }

    public Report Report { get; }

    public PlantView View { get; }

    /// <summary>The installed measures as their design is verified, with everything restored.</summary>
    public IReadOnlyList<MeasureAssessment> Design { get; }

    /// <summary>Null for a report on the design alone, as is <see cref="Review"/>.</summary>
    public PeriodHistory? Past { get; }

    public PeriodReview? Review { get; }

    public string Title => $"{Report.Plant.Name ?? Report.Plant.Id}: safety report";

    public Judgement Judgement => Safety.Of(Report.Assessment);

    /// <summary>What the reader must know before trusting the figures.</summary>
    public IEnumerable<string> Cautions
    {
        get
        {
            if (View.LastKnown)
            {
                var stale = Figures.List(Report.Evidence.Stale, most: 4);
                yield return $"There was no good reading of {stale}, so the figures show the last known state.";
            }

            foreach (var caution in Report.Cautions)
            {
                yield return caution;
            }
        }
    }

    /// <summary>What the report is about, and what it stands on.</summary>
    public IEnumerable<(string Label, string Value)> Facts
    {
        get
        {
            if (Report.Period is { } period)
            {
                var from = period.From is { } start ? Figures.Time(start) : "The start of the ledger";
                var to = period.To is { } end ? Figures.Time(end) : "the end of the ledger";
                var clock = Figures.Hours(Report.Evidence.Hours);
                yield return ("Period", $"{from} to {to}");
                yield return (
                    "Figures as of",
                    $"{Figures.Time(Report.Evidence.Time)}, after {clock} on the plant clock"
                );
            }
            else
            {
                yield return ("Basis", "The plant file alone: nothing that a gateway observed is counted");
            }

            var version = typeof(Report).Assembly.GetName().Version?.ToString(3);
            yield return ("Made", $"{Figures.Time(Report.Made)}, by SisEdge {version}");
        }
    }

    public Table<PlantEvent> Events(string title, IEnumerable<PlantEvent> events) =>
        EventTables.Events(title, events, Past!.IsVoided);

    /// <summary>The causes, with their failures in the period if there is one.</summary>
    public Table Causes()
    {
        var failures = CountsOf(EventTypes.Failure);
        return RateTables
            .Causes(View, View.Assessment.Causes)
            .When(Past is not null, table => table.Whole("Failures in the period", cause => failures(cause.Id)));
    }

    public Table Demands(IEnumerable<MeasureAssessment> measures)
    {
        demands ??= CountsOf(EventTypes.Demand, EventTypes.DemandFailed, EventTypes.DemandUnjudged);
        return MeasureTables.Demands(View, measures).Whole("Demands in the period", measure => demands(measure.Id));
    }

    /// <summary>A hazard links to its worksheet, and a function to its sheet.</summary>
    private string? AnchorOf(Entry entry) =>
        entry switch
        {
            Hazard => $"#hazard-{entry.Id}",
            Measure when FunctionSheets.HasOne(View.Measure(entry.Id)) => $"#function-{entry.Id}",
            _ => null,
        };

    private Func<string, long> CountsOf(params string[] types)
    {
        var counts = (Past?.Events ?? [])
            .Where(happened => types.Contains(happened.Type) && !Past!.IsVoided(happened))
            .CountBy(happened => happened.Subject)
            .ToDictionary();
        return subject => counts.GetValueOrDefault(subject);
    }
}
