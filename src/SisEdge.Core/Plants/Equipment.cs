using SisEdge.Core.Conditions;

namespace SisEdge.Core.Plants;

/// <summary>Something that runs and ages: the source of a cause, or a service that measures depend on.</summary>
public sealed record Equipment : Entry
{
    /// <summary>Without it, the equipment is always running.</summary>
    public Condition? RunningWhen { get; init; }

    /// <summary>The share of the year that it runs, in (0, 1].</summary>
    public double Duty { get; init; } = 1;

    /// <summary>Operating age when the ledger first saw it.</summary>
    public TimeSpan Age { get; init; }

    /// <summary>The probability, in [0, 1], that it is out when a measure needs it.</summary>
    public double Unavailability { get; init; }

    public Condition? FailedWhen { get; init; }

    /// <summary>A signal that counts its running hours in the PLC. Needs <see cref="RunningWhen"/>.</summary>
    public string? HourMeter { get; init; }

    /// <summary>What a day's standstill costs. Null if stopping it is never to be advised.</summary>
    public double? StopCostPerDay { get; init; }

    /// <summary>It has been stopped for safety, which ends the causes that run on its hours.</summary>
    public Condition? StoppedWhen { get; init; }
}
