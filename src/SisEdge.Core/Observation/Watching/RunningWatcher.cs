using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation.Watching;

/// <summary>
/// Counts the hours and starts of one piece of equipment. Only time between two good samples is observed.
/// </summary>
internal sealed class RunningWatcher(Equipment equipment, Journal journal, SignalView view) : IWatcher
{
    /// <summary>The coarsest count, in hours, that an hour meter is expected to have.</summary>
    private const double MeterStep = 1;

    private readonly ConditionTimer condition = view.Follow(equipment.RunningWhen!);
    private readonly string stopped = "stopped:" + equipment.Id;

    /// <summary>Whether time has gone unobserved since the hour meter was last read.</summary>
    private bool afterGap = true;

    public IEnumerable<string> Signals =>
        equipment.HourMeter is { } meter ? condition.Signals.Append(meter) : condition.Signals;

    public bool? Running { get; private set; }

    public double SampledAt { get; private set; }

    public void Sample()
    {
        var was = Running;
        var counter = journal.Counters.Equipment[equipment.Id];

        // What was running before a dropout or a restart does not wait out its hold again, which would count as a
        // start.
        Running = condition.Sample(standing: was ?? (counter.Operating > 0 && !journal.Episodes.Contains(stopped)));
        var now = was is null ? condition.Oldest : Math.Max(SampledAt, condition.Oldest);
        if (was is not null && Running is not null)
        {
            var span = now - SampledAt;
            counter = counter with
            {
                Observed = counter.Observed + span,
                Operating = counter.Operating + (was.Value ? span : 0),
            };
        }

        // A start is running seen after a stop, so a restart of the gateway is not one.
        if (Running == false)
        {
            journal.Episodes.Add(stopped);
        }
        else if (Running == true && journal.Episodes.Remove(stopped))
        {
            counter = counter with { Starts = counter.Starts + 1 };
        }

        journal.Counters.Equipment[equipment.Id] = Metered(counter, now);
        SampledAt = now;
    }

    /// <summary>Lets the PLC's hour meter say how much of a gap the equipment ran for.</summary>
    private EquipmentCounter Metered(EquipmentCounter counter, double now)
    {
        if (Running is null)
        {
            afterGap = true;
            return counter;
        }

        var reading = equipment.HourMeter is { } meter ? view.ValueOf(meter) : null;

        // A meter that has glitched, been reset or wrapped moves back, or further than the time that passed: it is not
        // believed.
        var gap = now - counter.MeterAt;
        if (
            afterGap
            && counter.Meter > 0
            && reading - counter.Meter is { } ran
            && ran >= 0
            && ran <= (gap * 1.01) + MeterStep
        )
        {
            // In a gap shorter than its step, a meter that stood still does not show that the equipment did.
            var operating = Math.Min(ran, gap);
            counter = counter with
            {
                Observed = counter.Observed + (gap < MeterStep ? operating : gap),
                Operating = counter.Operating + operating,
            };
        }

        afterGap = false;
        return counter with { Meter = reading, MeterAt = reading is null ? 0 : now };
    }
}
