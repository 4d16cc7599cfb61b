using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.Core.Advising;

/// <summary>Says which measures and instruments are out, or are doing worse than they were designed to.</summary>
internal sealed class MeasureReasons(RiskModel model)
{
    private readonly Plant plant = model.Plant;

    private IEnumerable<InstalledMeasure> Installed => model.Installed.OfType<InstalledMeasure>();

    public void AddOutagesTo(ReasonList reasons)
    {
        reasons.Add(Installed.Where(item => model.IsUnavailable(IndexOf(item))), "unavailable measures", item =>
            [Unavailable(item)]
        );
        reasons.Add(
            Installed.Where(item => !model.IsUnavailable(IndexOf(item)) && InstrumentsOut(item).Count > 0),
            "measures with an instrument out",
            Weakened
        );
    }

    public void AddFindingsTo(ReasonList reasons)
    {
        reasons.Add(Installed.Where(item => InService(item).Any()), "measures that need attention", InService);
        reasons.Add(Installed.Where(HasTooManyDemands), "measures with too many demands", Demands);
    }

    private int IndexOf(InstalledMeasure installed) => plant.Measures.IndexOf(installed.Measure.Id);

    private List<string> InstrumentsOut(InstalledMeasure installed) =>
        [
            .. installed
                .Option.Subsystems.SelectMany(part => part.Tags())
                .Distinct()
                .Where(tag => model.OwnState(plant.Instruments[tag]) != MeasureState.Working),
        ];

    private string Unavailable(InstalledMeasure installed)
    {
        var measure = installed.Measure;
        var lacks = model.Lacks(installed, model.States).ToList();
        var needs = Figures.List([
            .. model.FailedEquipment(measure).Select(equipment => equipment.Label),
            .. lacks.Select(reference => reference.ToString()),
            .. model.Present.LayerOf(IndexOf(installed)).IsLost ? InstrumentsOut(installed) : [],
        ]);
        var allowed = measure.MaxBypass?.TotalHours;
        return model.States[IndexOf(installed)] switch
        {
            MeasureState.Bypassed when FollowUps.CurrentBypass(installed.Tally, model.Evidence) > allowed =>
                $"{measure.Label} has been bypassed for longer than the {Figures.Hours(allowed.Value)} allowed, "
                    + "and gets no credit: restore it",
            MeasureState.Bypassed => $"{measure.Label} is bypassed and gets no credit: restore it",
            MeasureState.Failed => $"{measure.Label} has failed and gets no credit: restore it"
                + (installed.Tally.Failed.ByRecord ? ", and record the repair" : ""),
            _ when !lacks.TrueForAll(model.IsInstalled) => $"{measure.Label} gets no credit until it has {needs}",
            _ => $"{measure.Label} gets no credit without {needs}: restore that first",
        };
    }

    private IEnumerable<string> Weakened(InstalledMeasure installed)
    {
        yield return $"{installed.Measure.Label} works without {Figures.List(InstrumentsOut(installed))}, with a PFD "
            + $"of {Figures.Number(model.Present.LayerOf(IndexOf(installed)).Pfd)}";
    }

    private bool HasTooManyDemands(InstalledMeasure installed) =>
        installed.Tally.Demands > 0
        && GammaBelief.Contradicts(
            installed.Tally.Demands,
            model.DesignDemandRate(IndexOf(installed)) * installed.ServiceHours / Rate.HoursPerYear
        );

    private IEnumerable<string> Demands(InstalledMeasure installed)
    {
        var time = installed.ServiceHours > 0 ? $"in {Figures.Hours(installed.ServiceHours)}" : "since it was put in";
        yield return $"{installed.Measure.Label} has had {Figures.Count(installed.Tally.Demands, "demand")} {time}, "
            + $"which contradicts the {Figures.PerYear(model.DesignDemandRate(IndexOf(installed)))} that the design "
            + "assumed: record the cause behind each";
    }

    private IEnumerable<string> InService(InstalledMeasure installed)
    {
        var label = installed.Measure.Label;
        var index = IndexOf(installed);
        if (installed.Overdue)
        {
            yield return $"The proof test of {label} is overdue, which raised its PFD from "
                + $"{Figures.Number(model.PfdIfTested(index))} to {Figures.Number(model.Present.LayerOf(index).Pfd)}: "
                + "test it";
        }

        if (installed is { Option.Pfd: { } design, FailedTrials: > 0 })
        {
            yield return $"{label} failed {installed.FailedTrials} of {installed.Trials} tests and demands, so its PFD "
                + $"is {Figures.Number(model.PfdIfTested(index))} against a design figure of {Figures.Number(design)}"
                + (installed.Contradicted ? ", which is contradicted" : "");
        }

        foreach (var part in installed.Option.Subsystems.Where(part => part.TestCoverage < 1))
        {
            if (part.MissionTime?.TotalHours is { } mission && installed.SinceRenewal(part.Id) > mission)
            {
                yield return $"{label}, subsystem {part.Id}, is past its mission time of {Figures.Hours(mission)}, so "
                    + "the failures that no test finds go on raising its PFD: renew it, and record the replacement";
            }
        }

        if (
            installed.Tally.Strokes is [.., var last]
            && installed.Measure.Stroke?.Limit.TotalSeconds is { } limit
            && last.Seconds > limit
        )
        {
            yield return $"{label} last took {Figures.Number(last.Seconds)} s to stroke, over its limit of "
                + $"{Figures.Number(limit)} s";
        }
    }
}
