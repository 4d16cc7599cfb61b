using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Units;

namespace SisEdge.Core.Reliability;

/// <summary>Design rates, updated by what has been observed.</summary>
internal static class Rates
{
    /// <summary>
    /// Far past its life, a steep Weibull hazard overflows a double. No plant is helped by a higher figure.
    /// </summary>
    private const double Highest = 1e12;

    /// <param name="ahead">Hours from now in which the equipment ages, with nothing more observed.</param>
    public static CauseRate Of(Cause cause, Plant plant, Evidence evidence, double ahead = 0)
    {
        var counter = evidence.Counters.Causes.GetValueOrDefault(cause.Id);
        var equipment = plant.Equipment.Find(cause.Equipment);
        var use = equipment is null ? null : Ageing.Use(equipment, evidence);
        var duty = use?.Duty ?? 1;

        // Without a running signal every hour counts as age, so a forecast must count them all too.
        var age =
            (use?.AgeHours ?? (evidence.Hours - (counter?.Since ?? 0)))
            + (equipment?.RunningWhen is null ? ahead : ahead * duty);
        var design = Math.Min(
            Highest,
            cause.Rate.PerYear + (cause.WearOut is { } wear ? Ageing.Hazard(wear, age) * Rate.HoursPerYear : 0)
        );
        var observed = counter?.Operating ?? 0;
        var (hours, failures, expected) = Experience(cause, plant, evidence, observed);
        var estimate = GammaBelief.OfFactor(cause.PriorWeight, failures, expected).Summary().Times(design);
        var credited =
            WatchedHours(cause, evidence) == observed
                ? estimate
                : Factor(cause, plant, evidence).Summary().Times(design);
        var least = Math.Max(cause.Floor.PerYear, Outvoting.LeastRate(cause, duty, plant, evidence));
        var used = Math.Max(least, credited.Used(design, plant.Rates));
        return new(
            cause.Id,
            hours,
            failures,
            design,
            estimate.Mean,
            estimate.Lower,
            estimate.Upper,
            used,
            age,
            duty,
            GammaBelief.Contradicts(failures, expected)
        );
    }

    public static GammaBelief Factor(Cause cause, Plant plant, Evidence evidence)
    {
        var (_, failures, expected) = Experience(cause, plant, evidence, WatchedHours(cause, evidence));
        return GammaBelief.OfFactor(cause.PriorWeight, failures, expected);
    }

    public static DeviceTypeRate Of(DeviceType type, Plant plant, Evidence evidence)
    {
        var tally = evidence.Tallies.DeviceTypes.GetValueOrDefault(type.Id) ?? new();
        var design = type.LambdaDu.PerYear;
        var estimate = Factor(type, evidence).Summary().Times(design);
        var contradicted = GammaBelief.Contradicts(tally.Failures, type.LambdaDu.PerHour * tally.Hours);
        return new(
            type.Id,
            tally.Hours,
            tally.Failures,
            design,
            estimate.Mean,
            estimate.Lower,
            estimate.Upper,
            Math.Max(estimate.Used(design, plant.Rates), Outvoting.LeastRate(tally, plant, evidence)),
            contradicted
        );
    }

    public static GammaBelief Factor(DeviceType type, Evidence evidence)
    {
        var tally = evidence.Tallies.DeviceTypes.GetValueOrDefault(type.Id) ?? new();
        return GammaBelief.OfFactor(type.PriorWeight, tally.Failures, type.LambdaDu.PerHour * tally.Hours);
    }

    /// <summary>
    /// Quiet hours earn no credit if a failure in them would have gone unnoticed. A condition vouches for no hour from
    /// before it was written, while "reported" speaks for the past too.
    /// </summary>
    public static double WatchedHours(Cause cause, Evidence evidence)
    {
        var counter = evidence.Counters.Causes.GetValueOrDefault(cause.Id) ?? new();
        if (cause.Reported || evidence.Method == MethodVersion.First)
        {
            return counter.Operating;
        }

        return cause.IsWatched ? Math.Max(0, counter.Operating - counter.Unwatched) : 0;
    }

    private static (double Hours, int Failures, double Expected) Experience(
        Cause cause,
        Plant plant,
        Evidence evidence,
        double observed
    )
    {
        var counter = evidence.Counters.Causes.GetValueOrDefault(cause.Id);
        var earlier = cause.History?.Hours.TotalHours ?? 0;
        var expected = cause.Rate.PerHour * (observed + earlier);
        if (cause.WearOut is { } wear)
        {
            var lives = plant.Equipment.Find(cause.Equipment) is { } equipment
                ? Ageing.Lives(equipment, evidence)
                : [(0, evidence.Hours - (counter?.Since ?? 0))];
            var ageAtStart = lives[0].From;
            var worn =
                Ageing.Expected(wear, Math.Max(0, ageAtStart - earlier), ageAtStart)
                + Ageing.ExpectedWhileObserved(wear, lives, observed);

            // An overflow earns no credit.
            expected += worn < Highest ? worn : 0;
        }

        return (
            observed + earlier,
            (cause.History?.Failures ?? 0) + evidence.Tallies.Failures.GetValueOrDefault(cause.Id),
            expected
        );
    }
}
