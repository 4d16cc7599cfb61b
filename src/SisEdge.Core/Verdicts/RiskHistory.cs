using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;

namespace SisEdge.Core.Verdicts;

/// <summary>What a hazard's <c>past_year</c> is the average of. Frequencies are per year, at today's rates.</summary>
/// <param name="Restored">Its frequency with everything working.</param>
/// <param name="Departures">The times in the last 365 days at which it had another, in order.</param>
public sealed record RiskHistory(string Id, double Target, double Restored, IReadOnlyList<RiskSpan> Departures)
{
    /// <summary>One for each hazard, in the plant's order.</summary>
    public static IReadOnlyList<RiskHistory> Of(Plant plant, Evidence evidence)
    {
        var model = new RiskModel(plant, evidence);
        var past = new PastYear(model);
        return
        [
            .. plant.Hazards.Select(
                (hazard, index) =>
                    new RiskHistory(hazard.Id, model.Target(index), past.Restored(index), past.Departures(index))
            ),
        ];
    }

    /// <summary>The hours that it was over target between two plant hours of the last 365 days.</summary>
    public double HoursOver(double from, double to)
    {
        var usuallyOver = !Tolerance.Meets(Restored, Target);
        var otherwise = Departures
            .Where(span => Tolerance.Meets(span.Frequency, Target) == usuallyOver)
            .Sum(span => Math.Max(0, Math.Min(span.To, to) - Math.Max(span.From, from)));
        return usuallyOver ? Math.Max(0, to - from - otherwise) : otherwise;
    }
}
