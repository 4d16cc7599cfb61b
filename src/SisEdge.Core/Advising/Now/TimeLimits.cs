using SisEdge.Core.Observation;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Core.Verdicts;

namespace SisEdge.Core.Advising;

/// <summary>One limit on how long things may stay as they are.</summary>
/// <param name="Id">Of the hazard whose past year sets it, or of the bypass whose <c>max_bypass</c> does.</param>
/// <param name="Elapsed">The hours for which the outage has lasted; null for a hazard with nothing out.</param>
internal sealed record TimeLimit(string Id, double Hours, double? Elapsed)
{
    private const double WarningShare = 0.25;

    public TimeLeft? Left =>
        Elapsed is not { } elapsed ? null
        : Hours <= 0 ? TimeLeft.None
        : Hours <= WarningShare * (Hours + elapsed) ? TimeLeft.Little
        : TimeLeft.Ample;
}

/// <summary>How long things may stay as they are.</summary>
internal sealed class TimeLimits(RiskModel model, PastYear past)
{
    public StateSpan[] Bypasses { get; } = [.. past.Variations.OpenSpans.Where(span => span.Kind == SpanKind.Bypass)];

    public static TimeLimit? Shortest(IEnumerable<TimeLimit?> limits) =>
        limits
            .OfType<TimeLimit>()
            .OrderBy(limit => limit.Hours)
            .ThenBy(limit => limit.Elapsed is null)
            .FirstOrDefault();

    public TimeLimit[] All() =>
        [
            .. Bypasses
                .Select(OfMaxBypass)
                .Concat(Enumerable.Range(0, model.Plant.Hazards.Count).Select(OfHazard))
                .OfType<TimeLimit>(),
        ];

    /// <summary>Until its past year goes over target. Null if it never would.</summary>
    public TimeLimit? OfHazard(int hazard)
    {
        var id = model.Plant.Hazards[hazard].Id;
        var current = model.Frequency(hazard);
        var restored = past.Restored(hazard);
        var met = Tolerance.Meets(current, model.Target(hazard));
        if (Tolerance.Meets(current, restored))
        {
            return met ? null : new(id, 0, null);
        }

        var years = Math.Max(0, model.Target(hazard) - past.Average(hazard)) / (current - restored);
        var since = past.Standing(hazard).Where(span => Circumstance.Of(span).IsOutage).Min(span => (double?)span.From);
        return met && years >= 1 ? null : new(id, Math.Min(years, 1) * Rate.HoursPerYear, model.Evidence.Hours - since);
    }

    public TimeLimit? OfMaxBypass(StateSpan bypass) =>
        MaxBypass(bypass) is { } most ? new(bypass.Id, Math.Max(0, most - Lasted(bypass)), Lasted(bypass)) : null;

    /// <summary>In hours.</summary>
    public double? MaxBypass(StateSpan bypass) =>
        bypass.Section == PlantSection.Instrument
            ? model.Plant.Instruments[bypass.Id].MaxBypass?.TotalHours
            : model.Plant.Measures[bypass.Id].MaxBypass?.TotalHours;

    public StandingBypass Describe(StateSpan bypass)
    {
        var hazards = past.Variations.HazardsOf(Circumstance.Of(bypass)).Select(OfHazard);
        var limit = Shortest(hazards.Where(limit => limit?.Elapsed is not null).Prepend(OfMaxBypass(bypass)));
        return new(bypass.Id, Lasted(bypass), limit?.Hours, limit?.Id);
    }

    private double Lasted(StateSpan span) => Math.Max(0, model.Evidence.Hours - span.From);
}
