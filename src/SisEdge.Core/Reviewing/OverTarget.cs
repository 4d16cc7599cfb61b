using SisEdge.Core.Observation;
using SisEdge.Core.Observation.Counting;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Core.Verdicts;

namespace SisEdge.Core.Reviewing;

/// <summary>When each hazard was over its target.</summary>
internal static class OverTarget
{
    /// <summary>
    /// The times at which the published advice said so, and those at which a bypass or a fault made it so. The advice
    /// alone would miss an outage that was entered late, or that came while no service ran.
    /// </summary>
    public static ILookup<string, HourSpan> Spans(
        Plant plant,
        Evidence evidence,
        ReviewedPeriod period,
        IEnumerable<PublishedAdvice> published
    )
    {
        var said = published.SelectMany(
            advice => advice.Over,
            (advice, hazard) => (Hazard: hazard, Span: advice.Stood)
        );
        var model = new RiskModel(plant, evidence);
        var past = new PastYear(model, BeforeThePastYear(plant, evidence, period));
        var outages =
            from hazard in plant.Hazards.Index()
            from span in past.Departures(hazard.Index)
            where span.Frequency > past.Restored(hazard.Index)
            where !Tolerance.Meets(span.Frequency, model.Target(hazard.Index))
            select (Hazard: hazard.Item.Id, Span: new HourSpan(span.From, span.To));
        return said.Concat(outages).ToLookup(over => over.Hazard, over => over.Span);
    }

    /// <summary>Evidence keeps only a year of spans, so those of each earlier year are counted again.</summary>
    private static List<StateSpan> BeforeThePastYear(Plant plant, Evidence evidence, ReviewedPeriod period)
    {
        List<StateSpan> spans = [];
        for (var end = evidence.Hours - Rate.HoursPerYear; end > period.Start; end -= Rate.HoursPerYear)
        {
            var tallies = Recount.Of(period.AsEntered, plant, evidence.Counters, upTo: end);
            spans.AddRange(tallies.EndedSpans.Where(span => span.To > end - Rate.HoursPerYear));
        }

        return spans;
    }
}
