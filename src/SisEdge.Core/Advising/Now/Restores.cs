using SisEdge.Core.Observation;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Core.Verdicts;

namespace SisEdge.Core.Advising;

/// <summary>
/// What is out and should be put back. What is merely disabled comes back with the thing that it needs.
/// </summary>
internal sealed class Restores(RiskModel model, Variations variations, TimeLimits limits)
{
    private const int MostNamed = 5;

    /// <summary>Lost equipment first, and then what leaves a hazard furthest over target.</summary>
    public IEnumerable<NowStep> Steps() =>
        variations
            .OpenSpans.Where(span => Circumstance.Of(span).IsOutage && !IsOutWithItsMeasure(span))
            .GroupBy(span => (span.Section, span.Id))
            .Select(spans => spans.ToArray())
            .OrderBy(spans => spans[0].Section != PlantSection.Equipment)
            .ThenByDescending(spans => WorstRatio(spans[0]))
            .Select(spans => new NowStep(StepKind.Restore, spans[0].Id)
            {
                Why = string.Join("; ", spans.Select(Trouble)),
                Answer = Answers.Since(model.Evidence, spans[0].Id, spans.Min(span => span.From)),
            });

    /// <summary>A measure's failure puts its instruments in doubt, and its repair clears them.</summary>
    private bool IsOutWithItsMeasure(StateSpan span) =>
        span is { Section: PlantSection.Instrument, Kind: SpanKind.Fault }
        && model.Evidence.Of(model.Plant.Instruments[span.Id]) is { FailedWith: { } id, Failed.BySignal: false }
        && model.Plant.Measures.Find(id) is { } measure
        && model.Evidence.Of(measure).Failed.Holds;

    private double WorstRatio(StateSpan span) =>
        variations
            .HazardsOf(Circumstance.Of(span))
            .Select(hazard => model.Frequency(hazard) / model.Target(hazard))
            .DefaultIfEmpty()
            .Max();

    private string Trouble(StateSpan span)
    {
        var hours = model.Evidence.Hours - span.From;
        var lasted = hours * 60 < 1 ? "" : $" for {Figures.Hours(hours)}";
        if (span.Kind == SpanKind.Bypass)
        {
            return limits.Describe(span).HoursLeft switch
            {
                null => $"bypassed{lasted}",
                <= 0 => $"bypassed{lasted}, with no time left",
                { } left => $"bypassed{lasted}, with {Figures.Hours(left)} left",
            };
        }

        string[] users =
        [
            .. model
                .Installed.Where(installed => installed is not null && Needs(installed, span))
                .Select(installed => installed!.Measure.Id),
        ];
        return $"failed{lasted}" + (users.Length == 0 ? "" : $"; needed by {Figures.List(users, MostNamed)}");
    }

    private static bool Needs(Reliability.InstalledMeasure installed, StateSpan span) =>
        span.Section switch
        {
            PlantSection.Equipment => installed.Measure.DependsOn.Contains(span.Id),
            PlantSection.Instrument => installed.Option.Subsystems.Any(part => part.Tags().Contains(span.Id)),
            _ => installed.Measure.Requires.Concat(installed.Option.Requires).Any(needed => needed.Measure == span.Id),
        };
}
