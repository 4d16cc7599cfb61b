using System.Text.Json.Serialization;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Reliability;

/// <summary>What keeps a function from the next SIL.</summary>
[JsonConverter(typeof(SnakeCaseConverter<SilLimit>))]
public enum SilLimit
{
    Pfd,
    FaultTolerance,
    SystematicCapability,
}

/// <param name="Band">Of the PFD, with shared equipment counted in.</param>
/// <param name="Claimed">The band, capped by fault tolerance and systematic capability.</param>
/// <param name="Limit">Null for a measure that is not an instrumented function, and has no SIL.</param>
internal readonly record struct SilClaim(int Band, int Claimed, SilLimit? Limit)
{
    public static SilClaim Of(Plant plant, Layer layer)
    {
        var measure = plant.Measures[layer.Index];
        if (!IsInstrumented(measure, layer))
        {
            return default;
        }

        var band = PfdFormulas.SilBand(plant.WithSharedEquipment(measure, layer.Pfd));
        var byTolerance = layer.FaultTolerance is { } spare ? PfdFormulas.SilCap(spare) : band;
        var claimed = Math.Min(band, Math.Min(byTolerance, layer.SilCapability ?? band));
        var limit =
            claimed == band ? SilLimit.Pfd
            : claimed == byTolerance ? SilLimit.FaultTolerance
            : SilLimit.SystematicCapability;
        return new(band, claimed, limit);
    }

    // A measure that states no kind may well be a trip, so it keeps its SIL.
    private static bool IsInstrumented(Measure measure, Layer layer) =>
        measure.Kind switch
        {
            MeasureKind.Passive or MeasureKind.Human or MeasureKind.Procedural or MeasureKind.Control => false,
            _ => layer.Pfd < 1 || layer.Groups.Length > 0,
        };
}
