using SisEdge.Core.Optimization;
using SisEdge.Core.Planning;
using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.Core.Advising;

/// <summary>Says in plain words how the plant differs from its design, and which scenario drives the advice.</summary>
internal sealed class Reasons(RiskModel model, Advice advice)
{
    /// <summary>Of each kind; on a large plant the rest are counted.</summary>
    private const int Most = 8;

    /// <summary>A rate is worth a sentence once it is this many times its design figure.</summary>
    private const double Notable = 1.05;

    private readonly List<string> reasons = [];
    private readonly Plant plant = model.Plant;

    public List<string> Write()
    {
        Degraded();
        Each(Where(plant.Measures.Count, model.IsUnavailable), "unavailable measures", Unavailable);
        Each(
            Where(plant.Causes.Count, CauseChanged)
                .OrderByDescending(c => model.CauseFrequencies[c] / plant.Causes[c].Rate.PerYear),
            "changed rates",
            Cause
        );
        Each(
            Where(plant.DeviceTypes.Count, t => model.DeviceTypes[t].Failures > 0),
            "device types with failures",
            DeviceType
        );
        Each(
            Where(plant.Equipment.Count, e => Use(e).Duty > plant.Equipment[e].Duty),
            "pieces of equipment above their duty",
            Duty
        );
        Each(
            Where(plant.Measures.Count, m => model.Installed[m] is { } installed && InService(installed).Any()),
            "measures that need attention",
            m => reasons.AddRange(InService(model.Installed[m]!))
        );
        Each(Where(plant.Measures.Count, TooManyDemands), "measures with too many demands", Demands);
        var over = Where(plant.Hazards.Count, h => !advice.Hazards[h].Met);
        Each(
            over.OrderBy(h => Tolerance.Meets(advice.Hazards[h].Advised, model.Target(h)))
                .ThenByDescending(h => advice.Hazards[h].Current / model.Target(h)),
            "hazards over target",
            Hazard
        );
        Each(Where(advice.Needs.Count, _ => true), "advised measures", n => Need(advice.Needs[n]));
        reasons.AddRange(advice.Plan?.ShorterIntervals.Take(Most).Select(PlanWording.Sentence) ?? []);
        if (advice.Status == SolveStatus.Feasible && advice.Budget is null)
        {
            reasons.Add(
                "This set is safe, but not proved the cheapest"
                    + (
                        advice.LowerBound > 0
                            ? $": none can cost less than {Figures.Cost(advice.LowerBound, plant.Currency)}"
                            : ""
                    )
            );
        }

        Each(Where(advice.Warnings.Count, _ => true), "warnings", w => reasons.Add("Warning: " + advice.Warnings[w]));
        return reasons;
    }

    private static IEnumerable<int> Where(int count, Func<int, bool> holds) => Enumerable.Range(0, count).Where(holds);

    private static string Name(Entry entry) => entry.Name ?? entry.Id;

    private void Each(IEnumerable<int> indices, string kind, Action<int> explain)
    {
        var count = 0;
        foreach (var index in indices)
        {
            if (count++ < Most)
            {
                explain(index);
            }
        }

        if (count > Most)
        {
            reasons.Add($"Further {kind}: {count - Most}");
        }
    }

    private void Degraded()
    {
        if (advice.Stale is not { Count: > 0 } stale)
        {
            return;
        }

        reasons.Add($"No good reading of {Figures.List(stale)}: the last known state stands");
        var atRisk = Summary.InDoubt(advice);
        if (atRisk.Length > 0)
        {
            reasons.Add(
                $"The state of {Figures.List(model.Evidence.Unknown)} is unknown; if out of service, {Figures.List(atRisk)} would be over target"
            );
        }
    }

    private void Unavailable(int index)
    {
        var installed = model.Installed[index]!;
        var measure = installed.Measure;
        string[] needs =
        [
            .. model.FailedEquipment(measure).Select(e => e.Label),
            .. model.Lacks(installed, model.States).Select(r => r.ToString()),
        ];
        reasons.Add(
            model.States[index] switch
            {
                MeasureState.Bypassed
                    when FollowUps.CurrentBypass(installed.Tally, model.Evidence) > measure.MaxBypass?.TotalHours =>
                    $"{measure.Label} has been bypassed for longer than the {Figures.Hours(measure.MaxBypass!.Value.TotalHours)} allowed, and gets no credit: restore it",
                MeasureState.Bypassed => $"{measure.Label} is bypassed and gets no credit: restore it",
                MeasureState.Failed =>
                    $"{measure.Label} has failed and gets no credit: restore it{(installed.Tally.Failed.ByRecord ? ", and record the repair" : "")}",
                _ when !model.Lacks(installed, model.States).All(model.IsInstalled) =>
                    $"{measure.Label} gets no credit until it has {Figures.List(needs)}",
                _ => $"{measure.Label} gets no credit without {Figures.List(needs)}: restore that first",
            }
        );
    }

    private bool CauseChanged(int index) =>
        model.Causes[index].Failures > 0
        || Worn(index)
        || model.Causes[index].Used * Notable < plant.Causes[index].Rate.PerYear;

    private bool Worn(int index) =>
        Math.Min(model.Causes[index].Design, model.Causes[index].Used) > plant.Causes[index].Rate.PerYear * Notable;

    private void Cause(int index)
    {
        var (cause, rate) = (plant.Causes[index], model.Causes[index]);
        if (Worn(index))
        {
            reasons.Add(
                $"{Name(cause)}: wear-out after {Figures.Hours(rate.AgeHours)} of running raised its design rate from {cause.Rate} to {Figures.PerYear(rate.Design)}"
            );
        }

        if (rate.Failures > 0 || rate.Used * Notable < rate.Design)
        {
            var seen = rate.Failures > 0 ? Figures.Count(rate.Failures, "failure") : "no failure";
            var watched =
                rate.OperatingHours > 0 ? $"in {Figures.Hours(rate.OperatingHours)}" : "with no hours watched";
            reasons.Add($"{Name(cause)}: {seen} {watched} {Moved(rate.Design, rate.Used)}");
        }

        if (rate.Contradicted)
        {
            reasons.Add(
                $"{Name(cause)}: the design rate is contradicted, as "
                    + (rate.Failures == 1 ? "a failure so soon has" : "so many failures have")
                    + " under 5 % probability at that rate"
            );
        }
    }

    private static string Moved(double design, double used) =>
        Figures.Number(used) == Figures.Number(design)
            ? $"left its rate at {Figures.PerYear(used)}"
            : $"{(used > design ? "raised" : "lowered")} its rate from {Figures.PerYear(design)} to {Figures.PerYear(used)}";

    private void DeviceType(int index)
    {
        var rate = model.DeviceTypes[index];
        reasons.Add(
            $"{Name(plant.DeviceTypes[index])}: {Figures.Count(rate.Failures, "hidden failure")} in {Figures.Hours(rate.DeviceHours)} of tested service "
                + Moved(rate.Design, rate.Used)
                + (rate.Contradicted ? "; the design rate is contradicted" : "")
        );
    }

    private EquipmentUse Use(int index) => Ageing.Use(plant.Equipment[index], model.Evidence);

    private void Duty(int index) =>
        reasons.Add(
            $"{Name(plant.Equipment[index])} has run at least {Figures.Percent(Use(index).Duty)} of the time, above its declared duty of "
                + $"{Figures.Percent(plant.Equipment[index].Duty)}; the observed duty is used"
        );

    private bool TooManyDemands(int index) =>
        model.Installed[index] is { Tally.Demands: > 0 } installed
        && GammaBelief.Contradicts(
            installed.Tally.Demands,
            model.DesignDemandRate(index) * installed.ServiceHours / Rate.HoursPerYear
        );

    private void Demands(int index) =>
        reasons.Add(
            $"{plant.Measures[index].Label} has had {Figures.Count(model.Installed[index]!.Tally.Demands, "demand")} in {Figures.Hours(model.Installed[index]!.ServiceHours)}, "
                + $"which contradicts the {Figures.PerYear(model.DesignDemandRate(index))} that the design assumed: record the cause behind each"
        );

    private IEnumerable<string> InService(InstalledMeasure installed)
    {
        var label = installed.Measure.Label;
        var index = plant.Measures.IndexOf(installed.Measure.Id);
        if (installed.Overdue)
        {
            yield return $"The proof test of {label} is overdue, which raised its PFD from {Figures.Number(model.PfdIfTested(index))} "
                + $"to {Figures.Number(model.Present.LayerOf(index).Pfd)}: test it";
        }

        if (installed is { Option.Pfd: { } design, FailedTrials: > 0 })
        {
            yield return $"{label} failed {installed.FailedTrials} of {installed.Trials} tests and demands, so its PFD is "
                + $"{Figures.Number(model.PfdIfTested(index))} against a design figure of {Figures.Number(design)}"
                + (installed.Contradicted ? ", which is contradicted" : "");
        }

        foreach (
            var part in installed.Option.Subsystems.Where(part =>
                part.TestCoverage < 1 && installed.SinceRenewal(part.Id) > part.MissionTime?.TotalHours
            )
        )
        {
            yield return $"{label}, subsystem {part.Id}, is past its mission time of {Figures.Hours(part.MissionTime!.Value.TotalHours)}, "
                + "so the failures that no test finds go on raising its PFD: renew it, and record the replacement";
        }

        if (installed.Tally.Strokes is [.., var last] && last.Seconds > installed.Measure.Stroke?.Limit.TotalSeconds)
        {
            yield return $"{label} last took {Figures.Number(last.Seconds)} s to stroke, over its limit of {Figures.Number(installed.Measure.Stroke!.Limit.TotalSeconds)} s";
        }
    }

    private void Hazard(int index)
    {
        var (hazard, top) = (advice.Hazards[index], model.Shares(index)[0]);
        var label = plant.Hazards[index].Label;
        reasons.Add(
            $"{label} is at {Figures.Beside(hazard.Current, hazard.Target)}/y, over its target of {Figures.Beside(hazard.Target, hazard.Current)}/y; "
                + $"{Figures.Percent(top.Share)} of that comes from the scenario {plant.Causes[top.Cause].Label}"
        );
        if (advice.Status == SolveStatus.Infeasible && !Tolerance.Meets(hazard.Advised, hazard.Target))
        {
            var left =
                $"{Figures.Beside(hazard.Advised, hazard.Target)}/y, {Figures.Beside(hazard.Advised / hazard.Target, 1)} times its target";
            reasons.Add(
                advice.Budget is null
                    ? $"{label} cannot be made safe with the measures on offer: the closest it gets is {left}"
                    : $"{label} stays over target: the safest set that the budget buys leaves it at {left}"
            );
        }
    }

    private void Need(Need need)
    {
        var measure = plant.Measures[MeasureReference.Parse(need.Measure).Measure];
        var what =
            (advice.Test.Contains(need.Measure) ? "The test of " : "")
            + need.Measure
            + (measure.Name is null ? "" : $" ({measure.Name})");
        reasons.Add(
            need.Hazards.Count > 0 ? $"{what} is needed for {Figures.List(need.Hazards, 5)}"
            : advice.Budget is null ? $"{what} is needed because of another measure's requires or excludes"
            : $"{what} is part of the safest set that the budget buys"
        );
    }
}
