namespace SisEdge.Core.Plants;

/// <summary>The sensors, the logic solver or the final elements of a safety function.</summary>
public sealed record Subsystem : ITestedDevice
{
    public required string Id { get; init; }

    /// <summary>
    /// The id of a <see cref="DeviceType"/>; with <see cref="Channels"/>, that of its first instrument.
    /// </summary>
    public required string Type { get; init; }

    public Voting Voting { get; init; } = Voting.OneOfOne;

    /// <summary>The share of undetected failures that have a common cause.</summary>
    public double Beta { get; init; }

    /// <summary>The share of detected failures that have a common cause.</summary>
    public double BetaD { get; init; }

    /// <summary>With <see cref="Channels"/>, the shortest of its instruments' intervals.</summary>
    public required TimeSpan TestInterval { get; init; }

    public TimeSpan Mttr { get; init; } = PlantDefaults.Mttr;

    /// <summary>The share of undetected failures that a proof test finds.</summary>
    public double TestCoverage { get; init; } = 1;

    /// <summary>The time until it is renewed. Required when <see cref="TestCoverage"/> is below 1.</summary>
    public TimeSpan? MissionTime { get; init; }

    /// <summary>Whether a successful real demand exercises it as fully as a proof test does.</summary>
    public bool DemandIsTest { get; init; }

    /// <summary>
    /// For each channel, the tags of its instruments in series. Empty for a subsystem of like devices without tags.
    /// With channels, the test and repair figures that count are those of the instruments.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<string>> Channels { get; init; } = [];

    /// <summary>Multiplies the common-cause term. Null if the file gives none, which counts as 1.</summary>
    public double? BetaFactor { get; init; }

    public PartialTest? PartialTest { get; init; }

    public TimeSpan TestOffset { get; init; }

    public IReadOnlyList<TimeSpan> TestChoices { get; init; } = [];

    public double TestCost { get; init; }

    /// <summary>How a bypassed channel votes, unless its instrument says otherwise.</summary>
    public ChannelVote OnBypass { get; init; }

    /// <summary>How a channel with a known fault votes, unless its instrument says otherwise.</summary>
    public ChannelVote OnFault { get; init; }

    /// <summary>The tags of all its instruments.</summary>
    public IEnumerable<string> Tags() => Channels.SelectMany(channel => channel).Distinct();
}
