using SisEdge.Core.Plants;

namespace SisEdge.Core.Reliability;

/// <param name="Band">Of the PFD, with shared equipment counted in.</param>
/// <param name="Claimed">The band, capped by fault tolerance.</param>
/// <param name="FaultTolerance">Of the weakest subsystem; null for a plain PFD.</param>
internal readonly record struct SilClaim(int Band, int Claimed, int? FaultTolerance)
{
    public static SilClaim Of(Plant plant, Measure measure, MeasureOption option, double pfd)
    {
        var band = PfdFormulas.SilBand(plant.WithSharedEquipment(measure, pfd));
        var tolerance = option.Subsystems.Min(part => (int?)part.Voting.FaultTolerance);
        return new(band, tolerance is { } spare ? Math.Min(band, PfdFormulas.SilCap(spare)) : band, tolerance);
    }
}
