using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;
using SisEdge.Core.Units;

namespace SisEdge.Core.Risk;

/// <summary>
/// Says where the credit rules lower a claim, and warns of claims that LOPA practice or the formulas do not support.
/// </summary>
public static class CreditRules
{
    /// <summary>What can be said of the design alone, without a date or any evidence.</summary>
    public static IReadOnlyList<CreditWarning> Check(Plant plant)
    {
        var model = new RiskModel(plant, Evidence.None(DateTimeOffset.UnixEpoch));
        return [.. MeasureWarnings.Of(model), .. ScenarioWarnings.Of(model), .. ModellingHints.Of(model)];
    }

    internal static List<CreditWarning> Check(RiskModel model) =>
        [.. MeasureWarnings.Of(model), .. ScenarioWarnings.Of(model), .. FutureDates(model)];

    /// <summary>The rule that limits a layer's credit, as a clause. Null if it is credited with its own PFD.</summary>
    internal static string? Limit(Plant plant, Layer layer)
    {
        if (Tolerance.Meets(layer.Floor, layer.Pfd))
        {
            return null;
        }

        var sil = PfdFormulas.SilBand(layer.Floor);
        return plant.Measures[layer.Index].Kind switch
        {
            MeasureKind.Control => "a control layer is credited with 0.1 at best",
            MeasureKind.Human => "a human layer is credited with 0.1 at best",
            _ when sil == 4 => "no function is credited with more than SIL 4",
            _ when sil == layer.SilCapability => $"its systematic capability allows only SIL {sil}",
            _ => $"its fault tolerance of {layer.FaultTolerance} allows only SIL {sil}",
        };
    }

    private static IEnumerable<CreditWarning> FutureDates(RiskModel model)
    {
        var measures = model
            .Installed.OfType<InstalledMeasure>()
            .Select(each => (Section: "measures", each.Measure.Id, each.Measure.LastTested));
        var instruments = model.Plant.Instruments.Select(each => (Section: "instruments", each.Id, each.LastTested));
        foreach (var (section, id, lastTested) in measures.Concat(instruments))
        {
            if (lastTested is { } date && model.Evidence.HourOf(date) is null)
            {
                yield return new(
                    section,
                    id,
                    $"{id} has a last_tested of {Figures.Date(date)}, which is in the future and is ignored; "
                        + "mend the date or the clock"
                );
            }
        }
    }
}
