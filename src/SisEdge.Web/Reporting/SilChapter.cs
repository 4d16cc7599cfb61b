using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Web.Markup;
using SisEdge.Web.Views;

namespace SisEdge.Web.Reporting;

/// <summary>What each installed measure achieves, against what its hazards need of it.</summary>
internal static class SilChapter
{
    public static Html Write(PlantView view)
    {
        var needed = Needed(view);

        // The SIL achieved counts shared equipment in, so the SIL needed must too.
        int? SilNeeded(MeasureAssessment measure) =>
            needed.GetValueOrDefault(measure.Id) is > 0 and var pfd
                ? Band(view.Plant.WithSharedEquipment(view.Plant.Measures[measure.Id], pfd))
                : null;
        var measures = ServiceTables
            .Named(view, view.Installed)
            .Figure("Design PFD", measure => Figures.Number(measure.DesignPfd))
            .Figure("PFD used", measure => Figures.Number(measure.Pfd))
            .Figure("RRF", measure => measure.RiskReduction is { } factor ? Figures.Number(factor) : null)
            .Figure("SIL by PFD", measure => Sil(measure.SilByPfd))
            .Figure("Fault tolerance", measure => measure.FaultTolerance is { } spare ? $"{spare}" : null)
            .Figure("SIL achieved", measure => Sil(measure.Sil))
            .Figure("PFD needed", measure => needed.TryGetValue(measure.Id, out var pfd)
                    ? pfd switch
                    {
                        >= 1 => "any",
                        > 0 => Figures.Number(pfd),
                        _ => null,
                    }
                    : null)
            .Figure("SIL needed", measure => SilNeeded(measure) is { } band ? Sil(band) : null)
            .Cell("Verdict", measure =>
                Verdict(view, measure, needed.TryGetValue(measure.Id, out var pfd) ? pfd : null, SilNeeded(measure))
            );
        var parts = Table
            .Of(
                view.Installed.SelectMany(measure =>
                    measure.Subsystems.Select(part => (Measure: measure, Part: part, Model: Model(view, measure, part)))
                )
            )
            .Cell("Subsystem", row => $"<b>{row.Measure.Id}</b> {row.Part.Id}")
            .Text("Device type", row => row.Part.Type)
            .Text("Voting", row => row.Part.Voting)
            .Figure("Design λDU /h", row => Figures.Number(view.Plant.DeviceTypes[row.Part.Type].LambdaDu.PerHour))
            .Figure("λDD /h", row => Figures.Number(view.Plant.DeviceTypes[row.Part.Type].LambdaDd.PerHour))
            .Figure("β, βD", row =>
                row.Model.Voting.FaultTolerance > 0 ? $"{Percent(row.Model.Beta)}, {Percent(row.Model.BetaD)}" : null
            )
            .Figure("Test interval", row => Figures.Hours(row.Part.TestIntervalHours))
            .Figure("Coverage", row => Percent(row.Model.TestCoverage))
            .Figure("Mission time", row =>
                row.Model.MissionTime is { } mission ? Figures.Hours(mission.TotalHours) : null
            )
            .Figure("MTTR", row => Figures.Hours(row.Model.Mttr.TotalHours))
            .Figure("PFD used", row => Figures.Number(row.Part.Pfd));
        return $"""
            <p class='lead'>The PFD needed is the highest at which every hazard that the measure guards still meets its target, with all other layers as they stand.
            The gap is elsewhere if one of those hazards would be over target even with this measure perfect.
            A measure that is given as a plain PFD has no fault tolerance here, and its architecture is not checked.</p>
            {measures.Or("No measure is installed.")}{Html.If(
                view.Installed.Any(measure => measure.Subsystems.Count > 0),
                $"<h3>Subsystems</h3>{parts.Draw()}"
            )}
            """;
    }

    /// <summary>A frequency is a straight line in one measure's PFD, and two points of it are known: as it is, and at a PFD of 1.</summary>
    internal static Dictionary<string, double> Needed(PlantView view)
    {
        // Losing a measure that another requires loses both, which puts the second point off the line.
        var required = view
            .Installed.Select(state => view.Plant.Measures[state.Id])
            .SelectMany(measure => measure.Requires.Concat(measure.Options.SelectMany(option => option.Requires)))
            .Select(reference => reference.Measure)
            .ToHashSet();
        var needed = new Dictionary<string, double>();
        foreach (var hazard in view.Assessment.Hazards)
        {
            foreach (
                var (id, without) in hazard.Without.Where(loss =>
                    loss.Frequency > hazard.Current && !required.Contains(loss.Measure)
                )
            )
            {
                var pfd = view.Measure(id).Pfd;
                var most = pfd + ((hazard.Target - hazard.Current) * (1 - pfd) / (without - hazard.Current));
                needed[id] = Math.Min(hazard.Met ? Math.Max(most, pfd) : most, needed.GetValueOrDefault(id, 1));
            }
        }

        return needed;
    }

    private static Core.Plants.Subsystem Model(PlantView view, MeasureAssessment measure, SubsystemPfd part) =>
        view
            .Plant.Measures[measure.Id]
            .Options.First(option => option.Id == measure.Option)
            .Subsystems.First(model => model.Id == part.Id);

    /// <summary>An input, so with the digits that it was given: 2.5 %, not 3 %.</summary>
    private static string Percent(double share) => Figures.Number(share * 100) + " %";

    private static int Band(double pfd) => Math.Max(0, (int)Math.Ceiling(-Math.Log10(pfd) - Tolerance.Relative) - 1);

    private static string Sil(int band) =>
        band switch
        {
            0 => "none",
            > 4 => "over 4",
            _ => $"{band}",
        };

    private static Html Verdict(PlantView view, MeasureAssessment measure, double? needed, int? silNeeded) =>
        measure.State != MeasureState.Working || measure.StateUnknown ? Badges.Layer(view, measure)
        : needed is not { } pfd ? Html.Of($"<span class='badge'>not worked out</span>")
        : pfd <= 0 ? Badges.Warning("gap elsewhere")
        : measure.Pfd > pfd ? Badges.Bad("not enough")
        : measure.Sil < measure.SilByPfd && measure.Sil < silNeeded ? Badges.Warning("needs redundancy")
        : Badges.Normal("enough");
}
