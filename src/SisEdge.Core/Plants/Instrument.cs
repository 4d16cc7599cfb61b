using SisEdge.Core.Conditions;

namespace SisEdge.Core.Plants;

/// <summary>How a channel that is out of service votes.</summary>
public enum ChannelVote
{
    /// <summary>It counts as failed, so 2oo3 becomes 2oo2.</summary>
    Fail,

    /// <summary>It votes to trip, so 2oo3 becomes 1oo2.</summary>
    Trip,
}

/// <summary>
/// A physical device with a tag, which may serve several measures. What it inherits from its subsystems in the plant
/// file is filled in here.
/// </summary>
public sealed record Instrument : Entry, ITestedDevice
{
    public required string Type { get; init; }

    public required TimeSpan TestInterval { get; init; }

    public TimeSpan TestOffset { get; init; }

    public double TestCoverage { get; init; } = 1;

    public TimeSpan? MissionTime { get; init; }

    public PartialTest? PartialTest { get; init; }

    public TimeSpan Mttr { get; init; } = PlantDefaults.Mttr;

    public bool DemandIsTest { get; init; }

    public IReadOnlyList<TimeSpan> TestChoices { get; init; } = [];

    public double TestCost { get; init; }

    public Condition? BypassedWhen { get; init; }

    /// <summary>How long one bypass may last.</summary>
    public TimeSpan? MaxBypass { get; init; }

    public Condition? FailedWhen { get; init; }

    /// <summary>Null leaves it to each subsystem that uses it.</summary>
    public ChannelVote? OnBypass { get; init; }

    /// <summary>Null leaves it to each subsystem that uses it.</summary>
    public ChannelVote? OnFault { get; init; }

    public Condition? TestPassedWhen { get; init; }

    public Condition? TestFailedWhen { get; init; }

    /// <summary>The last proof test before the ledger began.</summary>
    public DateTimeOffset? LastTested { get; init; }
}
