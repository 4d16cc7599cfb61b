using SisEdge.Core.Observation;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Reliability;

/// <summary>Operating age, and what wear-out makes of it. All spans are hours.</summary>
internal static class Ageing
{
    /// <summary>The first run of a standby pump is not a duty of 100 %, so a first week counts whole.</summary>
    private const double LeastDutyHours = 7 * 24;

    public static EquipmentUse Use(Equipment equipment, Evidence evidence)
    {
        var counter = evidence.Counters.Equipment.GetValueOrDefault(equipment.Id) ?? new();
        var tally = evidence.Of(equipment);
        var aged = counter.Aged(evidence.Hours);
        var age = tally.Replaced.IsEmpty
            ? equipment.Age.TotalHours + aged
            : Math.Max(0, aged - counter.IngestedAge - tally.Replaced[^1]);
        var watched = equipment.RunningWhen is not null;
        var operating = watched ? counter.Operating : aged;
        var observedDuty = watched ? ObservedDuty(counter) : 0;
        var duty = Risk.Tolerance.Meets(observedDuty, equipment.Duty) ? equipment.Duty : observedDuty;
        return new(
            equipment.Id,
            operating,
            aged - operating,
            age,
            counter.Starts,
            equipment.Duty,
            duty,
            tally.Failed.Holds
        );
    }

    /// <summary>
    /// The evidence so many hours on, if equipment runs at its duty, nothing is tested and quiet hours earn nothing.
    /// </summary>
    public static Evidence Later(Plant plant, Evidence evidence, double hours)
    {
        var counters = evidence.Counters.Equipment.ToDictionary();
        foreach (var equipment in plant.Equipment.Where(equipment => equipment.RunningWhen is not null))
        {
            var counter = counters.GetValueOrDefault(equipment.Id) ?? new();

            // Leaving the idle hours out of its past ages it by the rest, and keeps its observed duty as it is.
            counters[equipment.Id] = counter with
            {
                Since = counter.Since + (hours * (1 - Use(equipment, evidence).Duty)),
            };
        }

        return evidence with
        {
            Hours = evidence.Hours + hours,
            Time = evidence.DateIn(hours),
            Counters = evidence.Counters with { Equipment = counters },
        };
    }

    /// <summary>The Weibull hazard, per hour.</summary>
    public static double Hazard(WearOut wear, double age) =>
        wear.Shape / wear.Life.TotalHours * Math.Pow(age / wear.Life.TotalHours, wear.Shape - 1);

    /// <summary>The wear-out failures expected between two ages.</summary>
    public static double Expected(WearOut wear, double from, double to) =>
        Math.Pow(to / wear.Life.TotalHours, wear.Shape) - Math.Pow(from / wear.Life.TotalHours, wear.Shape);

    /// <summary>
    /// The wear-out failures expected in the observed hours of these lives. The ledger knows how many hours went
    /// unobserved but not which, so they are taken to be the oldest: that gives the least credit.
    /// </summary>
    public static double ExpectedWhileObserved(
        WearOut wear,
        IReadOnlyList<(double From, double To)> lives,
        double observed
    )
    {
        if (lives is [var only])
        {
            return Expected(wear, only.From, Math.Min(only.To, only.From + observed));
        }

        double low = 0,
            high = lives.Max(life => life.To);
        for (var step = 0; step < 60; step++)
        {
            var cut = (low + high) / 2;
            (low, high) =
                lives.Sum(life => Math.Clamp(cut, life.From, life.To) - life.From) < observed
                    ? (cut, high)
                    : (low, cut);
        }

        return lives.Sum(life => Expected(wear, life.From, Math.Clamp(low, life.From, life.To)));
    }

    /// <summary>The ages through which each successive unit has run since the ledger began.</summary>
    public static List<(double From, double To)> Lives(Equipment equipment, Evidence evidence)
    {
        var counter = evidence.Counters.Equipment.GetValueOrDefault(equipment.Id) ?? new();
        var aged = counter.Aged(evidence.Hours);
        List<(double From, double To)> lives = [];
        var (age, start) = (equipment.Age.TotalHours, 0.0);
        foreach (var end in evidence.Of(equipment).Replaced.Select(at => at + counter.IngestedAge).Append(aged))
        {
            lives.Add((age, age + Math.Max(0, end - start)));
            (age, start) = (0, end);
        }

        return lives;
    }

    /// <summary>
    /// The higher of the lifetime's duty and that of the last twelve months in which it was observed.
    /// </summary>
    private static double ObservedDuty(EquipmentCounter counter)
    {
        var lifetime = counter.Operating / Math.Max(counter.Observed, LeastDutyHours);
        var (observed, operating) = counter.Recent?.LastYear() ?? default;
        return Math.Min(1, Math.Max(lifetime, operating / Math.Max(observed, LeastDutyHours)));
    }
}
