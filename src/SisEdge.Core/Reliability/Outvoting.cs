using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Units;

namespace SisEdge.Core.Reliability;

/// <summary>
/// Lets evidence outvote the design. From two failures on, a figure is at least the evidence's own one-sided 95 % lower
/// bound, which owes nothing to the prior. Rates are per year.
/// </summary>
internal static class Outvoting
{
    private const int LeastFailures = 2;

    /// <summary>Failures in no time at all have no finite bound, so a shorter time counts as this.</summary>
    private const double LeastHours = 24;

    /// <summary>Paperwork often gives a day and no hour, so a failure may be dated this long before its demand.</summary>
    private const double LongestLeadHours = 24;

    /// <summary>Per year of operation; zero where the evidence does not outvote anything.</summary>
    public static double LeastRate(Cause cause, double duty, Plant plant, Evidence evidence)
    {
        var failures = (cause.History?.Failures ?? 0) + evidence.Tallies.Failures.GetValueOrDefault(cause.Id);
        if (failures < LeastFailures || !Applies(plant, evidence))
        {
            return 0;
        }

        var counter = evidence.Counters.Causes.GetValueOrDefault(cause.Id) ?? new();
        var earlier = cause.History?.Hours.TotalHours ?? 0;
        var reported = evidence.Tallies.Reported.GetValueOrDefault(cause.Id);
        var watched = Math.Max(0, counter.Operating - counter.Unwatched);
        var seen = PoissonBound(failures - (reported?.Count ?? 0), earlier + watched);
        if (reported is null)
        {
            return seen;
        }

        // People also report failures from hours that the gateway did not see.
        var calendar = reported.When.HoursCovered(counter.Since);
        return Math.Max(seen, PoissonBound(failures, earlier + Math.Max(counter.Operating, calendar * duty)));
    }

    /// <summary>Of dangerous undetected failures; zero where the evidence does not outvote anything.</summary>
    public static double LeastRate(DeviceTypeTally tally, Plant plant, Evidence evidence) =>
        Applies(plant, evidence) ? PoissonBound(tally.Failures, Math.Max(tally.Hours, tally.LeastHours)) : 0;

    /// <summary>A calculated PFD, raised to what the measure's own failures show.</summary>
    public static double Pfd(double calculated, InstalledMeasure installed, Plant plant, Evidence evidence)
    {
        var tally = installed.Tally;
        if (installed.FailedTrials == 0 || evidence.Method == MethodVersion.First)
        {
            return calculated;
        }

        var pfd = calculated;
        var isPlain = installed.Option.Pfd is not null;
        if (!isPlain && tally.PlainFailures > 0 && calculated is > 0 and < 1)
        {
            // No device type knows of the failures from before its PFD was refined into subsystems.
            var belief = BetaBelief.Of(
                calculated,
                installed.Measure.PriorWeight,
                tally.PlainFailures,
                tally.PlainTrials
            );
            pfd = Math.Max(pfd, belief.Mean);
        }

        if (!Applies(plant, evidence))
        {
            return pfd;
        }

        // A failed test of subsystems may be one channel of several, so it counts against the device type instead.
        var onTrial = isPlain
            ? ClopperPearsonBound(installed.FailedTrials, installed.Trials)
            : ClopperPearsonBound(tally.PlainFailures, tally.PlainTrials);
        var onDemand = ClopperPearsonBound(tally.FailedDemands, tally.Demands - tally.UnjudgedDemands);
        return Math.Max(pfd, Math.Max(onTrial, onDemand));
    }

    /// <summary>
    /// The factor, at least 1, for every scenario that calls on a measure. It is above 1 where the measure has had two
    /// or more demands beyond the failures of its causes in its time, and more in all than their frequencies allow.
    /// </summary>
    /// <param name="causes">The indices of the causes that the measure protects against.</param>
    /// <param name="frequencies">Of all causes, per calendar year.</param>
    public static double DemandFactor(
        Measure measure,
        IEnumerable<int> causes,
        double[] frequencies,
        Plant plant,
        Evidence evidence
    )
    {
        var tally = evidence.Of(measure);
        if (tally.Demands < LeastFailures || tally.Demanded is not { } demanded || !Applies(plant, evidence))
        {
            return 1;
        }

        var inService = tally.NewAt ?? evidence.Counters.MeasuresSince.GetValueOrDefault(measure.Id);
        var earliest = Math.Min(inService, demanded.From - LongestLeadHours);
        var explained = causes
            .SelectMany(cause => evidence.Tallies.FailedAt.GetValueOrDefault(plant.Causes[cause].Id, []))
            .Count(hour => hour >= earliest);
        var expected = causes.Sum(cause => frequencies[cause]);
        if (tally.Demands - explained < LeastFailures || expected <= 0)
        {
            return 1;
        }

        var watched = measure.DemandWhen is null ? [] : evidence.Counters.Periods ?? [];
        var observed = watched.Sum(period => Math.Max(0, period.To - Math.Max(period.From, inService)));
        var hours = Math.Max(observed, demanded.HoursCovered(inService));
        return Math.Max(1, PoissonBound(tally.Demands, hours) / expected);
    }

    private static bool Applies(Plant plant, Evidence evidence) =>
        plant.Rates == RatePolicy.Conservative && evidence.Method != MethodVersion.First;

    /// <summary>The rate at which so many events or more have 5 % probability.</summary>
    private static double PoissonBound(int events, double hours) =>
        events < LeastFailures
            ? 0
            : new GammaBelief(events, Math.Max(hours, LeastHours) / Rate.HoursPerYear).Summary().Lower;

    /// <summary>The probability at which so many failures or more have 5 % probability.</summary>
    private static double ClopperPearsonBound(int failures, int trials) =>
        failures < LeastFailures ? 0 : new BetaBelief(failures, trials - failures + 1).Summary().Lower;
}
