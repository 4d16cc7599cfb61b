using SisEdge.Core.Observation;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Reviewing;

/// <summary>When each hazard was over its target.</summary>
internal static class OverTarget
{
    public static ILookup<string, HourSpan> Spans(
        Plant plant,
        Evidence evidence,
        IEnumerable<PublishedAdvice> published
    ) =>
        published
            .SelectMany(advice => advice.Over, (advice, hazard) => (Hazard: hazard, Span: advice.Stood))
            .ToLookup(over => over.Hazard, over => over.Span);
}
