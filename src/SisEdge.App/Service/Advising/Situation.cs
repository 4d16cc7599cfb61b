using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;

namespace SisEdge.App.Service.Advising;

/// <summary>The plant at one instant: all that an advice is worked out from.</summary>
internal sealed record Situation(Plant Plant, Evidence Evidence, Assessment Assessment)
{
    public static Situation Of(Plant plant, Evidence evidence) =>
        new(plant, evidence, Assessor.Assess(plant, evidence));

    public TrendPoint TrendPoint() =>
        new(
            Evidence.Time,
            Evidence.Hours,
            !Evidence.Stale.IsEmpty,
            Assessment.Hazards.ToDictionary(hazard => hazard.Id, hazard => hazard.Current),
            Assessment.Causes.ToDictionary(
                rate => rate.Id,
                rate => new RatePoint(
                    rate.OperatingHours,
                    rate.Design,
                    rate.Estimate,
                    rate.Lower,
                    rate.Upper,
                    rate.Used
                )
            )
        );
}
