using SisEdge.Core.Conditions;

namespace SisEdge.Core.Plants;

/// <summary>Which rate goes into the risk, once there is evidence.</summary>
public enum RatePolicy
{
    /// <summary>A failure raises the rate at once; quiet hours lower it only when the whole interval agrees.</summary>
    Conservative,

    /// <summary>The posterior mean, whichever way it points.</summary>
    Estimate,
}

/// <summary>The safety engineer's model. Ids are unique within a section and every reference resolves.</summary>
public sealed record Plant
{
    public required string Id { get; init; }

    public string? Name { get; init; }

    public string? Currency { get; init; }

    /// <summary>Names this version of the model in advice and reports.</summary>
    public string Hash { get; init; } = "";

    public RatePolicy Rates { get; init; }

    /// <summary>When set, this much of each measure's yearly upkeep is counted into its cost.</summary>
    public TimeSpan? Horizon { get; init; }

    /// <summary>The share, in [0, 1), by which a plan stays below each target.</summary>
    public double Margin { get; init; }

    public Section<Equipment> Equipment { get; init; } = [];

    public Section<DeviceType> DeviceTypes { get; init; } = [];

    public Section<Instrument> Instruments { get; init; } = [];

    public required Section<Cause> Causes { get; init; }

    public required Section<Measure> Measures { get; init; }

    public required Section<Hazard> Hazards { get; init; }

    /// <summary>The ids of all signals that the model reads.</summary>
    public IEnumerable<string> Signals() =>
        Conditions()
            .SelectMany(entry => entry.Condition.Signals)
            .Concat(Equipment.Select(e => e.HourMeter).OfType<string>())
            .Distinct();

    /// <summary>Every condition of the model, with the entry that states it.</summary>
    internal IEnumerable<(Entry Owner, Condition Condition)> Conditions() =>
        from owner in Equipment.Concat<Entry>(Instruments).Concat(Causes).Concat(Measures)
        from condition in ConditionsOf(owner).OfType<Condition>()
        select (owner, condition);

    private static Condition?[] ConditionsOf(Entry entry) =>
        entry switch
        {
            Equipment e => [e.RunningWhen, e.FailedWhen, e.StoppedWhen],
            Instrument i => [i.BypassedWhen, i.FailedWhen, i.TestPassedWhen, i.TestFailedWhen],
            Cause c => [c.OccursWhen],
            Measure m =>
            [
                m.BypassedWhen,
                m.FailedWhen,
                m.DemandWhen,
                m.ActedWhen,
                m.TestingWhen,
                m.TestPassedWhen,
                m.TestFailedWhen,
                m.Stroke?.CommandedWhen,
                m.Stroke?.ArrivedWhen,
                m.AppliedWhen,
            ],
            _ => [],
        };

    /// <summary>
    /// The probability that a measure with this PFD fails, or that equipment which it depends on is out.
    /// </summary>
    public double WithSharedEquipment(Measure measure, double pfd) =>
        measure.DependsOn.Aggregate(pfd, (sum, id) => sum + ((1 - sum) * Equipment[id].Unavailability));
}
