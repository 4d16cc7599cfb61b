using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Reviewing;

/// <summary>What a manager asks of a period. Voided events count nowhere. Hours are those of the plant clock.</summary>
public sealed record PeriodReview
{
    public required double Hours { get; init; }

    /// <summary>For how long at least one hazard was over its target.</summary>
    public required double HoursOverTarget { get; init; }

    /// <summary>The same for each hazard that was over its target at all, the longest first.</summary>
    public required IReadOnlyList<(string Hazard, double Hours)> HazardsOver { get; init; }

    /// <summary>Before the first advice, only bypasses and faults can be seen to have put a hazard over.</summary>
    public required double HoursBeforeAdvice { get; init; }

    /// <summary>Failed and unjudged ones included.</summary>
    public required int Demands { get; init; }

    public required int FailedDemands { get; init; }

    public required IReadOnlyList<DoneTest> Tests { get; init; }

    /// <summary>Every bypass that touches the period.</summary>
    public required IReadOnlyList<BypassEpisode> Bypasses { get; init; }

    /// <summary>
    /// Summed over all that was bypassed. A bypass that both a signal and a person declared counts once.
    /// </summary>
    public required double BypassHours { get; init; }

    /// <summary>Each load of a model that took the place of another.</summary>
    public required IReadOnlyList<PlantEvent> ModelChanges { get; init; }

    public required IReadOnlyList<AdvisedStep> Steps { get; init; }

    /// <param name="evidence">As it stood at the end of the period.</param>
    /// <param name="from">Inclusive; null for the start of the ledger.</param>
    /// <param name="to">Exclusive; null for its end.</param>
    /// <exception cref="IOException">The ledger cannot be read.</exception>
    public static PeriodReview Of(
        Plant plant,
        Evidence evidence,
        IHistory history,
        DateTimeOffset? from,
        DateTimeOffset? to
    )
    {
        var period = new ReviewedPeriod(evidence, history, from, to);
        var published = PublishedAdvice.Read(history, period);
        var over = OverTarget.Spans(plant, evidence, period, published);
        var bypasses = BypassEpisode.In(period);
        var demands = period.Within(EventTypes.Demand, EventTypes.DemandFailed, EventTypes.DemandUnjudged).ToList();
        return new()
        {
            Hours = period.End - period.Start,
            HoursOverTarget = period.Covered(over.SelectMany(hazard => hazard)),
            HazardsOver =
            [
                .. over.Select(hazard => (Hazard: hazard.Key, Hours: period.Covered(hazard)))
                    .Where(hazard => hazard.Hours > 0)
                    .OrderByDescending(hazard => hazard.Hours),
            ],
            HoursBeforeAdvice = period.Covered([
                new(period.Start, published.FirstOrDefault()?.Stood.From ?? period.End),
            ]),
            Demands = demands.Count,
            FailedDemands = demands.Count(demand => demand.Type == EventTypes.DemandFailed),
            Tests = DoneTest.In(plant, evidence, period),
            Bypasses = bypasses,
            BypassHours = bypasses
                .GroupBy(bypass => bypass.Start.Subject, bypass => new HourSpan(bypass.Start.Hours, bypass.EndHours))
                .Sum(period.Covered),
            ModelChanges = [.. period.Within(EventTypes.ModelLoaded)],
            Steps = AdvisedStep.In(period, published),
        };
    }
}
