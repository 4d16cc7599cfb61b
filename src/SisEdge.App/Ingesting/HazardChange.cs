using SisEdge.App.Terminal;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;
using SisEdge.Core.Verdicts;

namespace SisEdge.App.Ingesting;

/// <summary>What the evidence from a file does to one hazard. Frequencies are per year.</summary>
internal sealed record HazardChange(
    string Id,
    double Target,
    double Before,
    double After,
    double? PastYear,
    Verdict Verdict
)
{
    public static List<HazardChange> Between(Plant plant, Evidence before, Evidence after) =>
        [
            .. Assessor
                .Assess(plant, before)
                .Hazards.Join(
                    Assessor.Assess(plant, after).Hazards,
                    was => was.Id,
                    now => now.Id,
                    (was, now) =>
                        new HazardChange(now.Id, now.Target, was.Current, now.Current, now.PastYear, Safety.Of(now))
                ),
        ];

    public static void WriteTo(Sheet sheet, IEnumerable<HazardChange> changes) =>
        sheet.Table(
            null,
            changes.OrderByDescending(change => change.After / change.Target),
            ("Hazard", change => change.Id),
            ("Target", change => Figures.PerYear(change.Target)),
            ("Before", change => AdviceView.Judged(change.Before, change.Target)),
            ("After", change => AdviceView.Judged(change.After, change.Target)),
            ("Past year", change => change.PastYear is { } past ? AdviceView.Judged(past, change.Target) : null),
            ("Verdict", change => Safety.Word(change.Verdict))
        );
}
