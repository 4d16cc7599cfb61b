using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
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
        IEnumerable<PublishedAdvice> published
    )
    {
        var said = published.SelectMany(
            advice => advice.Over,
            (advice, hazard) => (Hazard: hazard, Span: advice.Stood)
        );
        var outages =
            from history in RiskHistory.Of(plant, evidence)
            from span in history.Departures
            where span.Frequency > history.Restored && !Tolerance.Meets(span.Frequency, history.Target)
            select (Hazard: history.Id, Span: new HourSpan(span.From, span.To));
        return said.Concat(outages).ToLookup(over => over.Hazard, over => over.Span);
    }
}
