using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.Core.Advising;

/// <summary>Says how evidence and wear have moved the rates from their design figures.</summary>
internal sealed class RateReasons(RiskModel model)
{
    /// <summary>A rate is worth a sentence once it is this many times its design figure.</summary>
    private const double Notable = 1.05;

    private readonly Plant plant = model.Plant;

    public void AddTo(ReasonList reasons)
    {
        reasons.Add(
            Enumerable
                .Range(0, plant.Causes.Count)
                .Where(CauseChanged)
                .OrderByDescending(cause => model.CauseFrequencies[cause] / plant.Causes[cause].Rate.PerYear),
            "changed rates",
            Cause
        );
        reasons.Add(
            Enumerable.Range(0, plant.DeviceTypes.Count).Where(type => model.DeviceTypes[type].Failures > 0),
            "device types with failures",
            DeviceType
        );
        reasons.Add(
            plant.Equipment.Where(equipment => DutyUsed(equipment) > equipment.Duty),
            "pieces of equipment above their duty",
            Duty
        );
    }

    private static string Name(Entry entry) => entry.Name ?? entry.Id;

    private static string Moved(double design, double used) =>
        Figures.Number(used) == Figures.Number(design)
            ? $"left its rate at {Figures.PerYear(used)}"
            : $"{(used > design ? "raised" : "lowered")} its rate from {Figures.PerYear(design)} "
                + $"to {Figures.PerYear(used)}";

    private bool CauseChanged(int index) =>
        model.Causes[index].Failures > 0
        || Worn(index)
        || model.Causes[index].Used * Notable < plant.Causes[index].Rate.PerYear;

    private bool Worn(int index) =>
        Math.Min(model.Causes[index].Design, model.Causes[index].Used) > plant.Causes[index].Rate.PerYear * Notable;

    private IEnumerable<string> Cause(int index)
    {
        var cause = plant.Causes[index];
        var rate = model.Causes[index];
        if (Worn(index))
        {
            yield return $"{Name(cause)}: wear-out after {Figures.Hours(rate.AgeHours)} of running raised its design "
                + $"rate from {cause.Rate} to {Figures.PerYear(rate.Design)}";
        }

        if (rate.Failures > 0 || rate.Used * Notable < rate.Design)
        {
            var seen = Figures.Seen(rate.Failures, "failure", rate.OperatingHours);
            yield return $"{Name(cause)}: {seen} {Moved(rate.Design, rate.Used)}";
        }

        if (rate.Contradicted)
        {
            yield return $"{Name(cause)}: the design rate is contradicted, as "
                + (rate.Failures == 1 ? "a failure so soon has" : "so many failures have")
                + " under 5 % probability at that rate";
        }
    }

    private IEnumerable<string> DeviceType(int index)
    {
        var rate = model.DeviceTypes[index];
        var time = rate.DeviceHours > 0 ? $"in {Figures.Hours(rate.DeviceHours)} of" : "with no";
        yield return $"{Name(plant.DeviceTypes[index])}: {Figures.Count(rate.Failures, "hidden failure")} "
            + $"{time} tested service {Moved(rate.Design, rate.Used)}"
            + (rate.Contradicted ? "; the design rate is contradicted" : "");
    }

    private double DutyUsed(Equipment equipment) => Ageing.Use(equipment, model.Evidence).Duty;

    private IEnumerable<string> Duty(Equipment equipment)
    {
        yield return $"{Name(equipment)} has run at least {Figures.Percent(DutyUsed(equipment))} of the time, "
            + $"above its declared duty of {Figures.Percent(equipment.Duty)}; the observed duty is used";
    }
}
