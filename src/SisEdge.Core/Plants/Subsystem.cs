using SisEdge.Core.Units;

namespace SisEdge.Core.Plants;

/// <summary>A make of sensor, logic solver or valve. All devices of one type pool their evidence.</summary>
public sealed record DeviceType : Entry
{
    /// <summary>Dangerous failures that only a test or a demand reveals.</summary>
    public required Rate LambdaDu { get; init; }

    /// <summary>Dangerous failures that diagnostics reveal.</summary>
    public Rate LambdaDd { get; init; }

    /// <summary>How many failures' worth of trust <see cref="LambdaDu"/> gets; above zero.</summary>
    public double PriorWeight { get; init; } = 1;
}

/// <summary>M out of N: the function works while <see cref="Needed"/> of its <see cref="Channels"/> do.</summary>
public sealed class Voting
{
    private Voting(int needed, int channels) => (Needed, Channels) = (needed, channels);

    public static Voting OneOfOne { get; } = new(1, 1);

    public static Voting OneOfTwo { get; } = new(1, 2);

    public static Voting TwoOfTwo { get; } = new(2, 2);

    public static Voting TwoOfThree { get; } = new(2, 3);

    public static Voting OneOfThree { get; } = new(1, 3);

    public static IReadOnlyList<Voting> All { get; } = [OneOfOne, OneOfTwo, TwoOfTwo, TwoOfThree, OneOfThree];

    public int Needed { get; }

    public int Channels { get; }

    /// <summary>Hardware fault tolerance: how many channels may fail dangerously.</summary>
    public int FaultTolerance => Channels - Needed;

    public override string ToString() => $"{Needed}oo{Channels}";
}

/// <summary>The sensors, the logic solver or the final elements of a safety function.</summary>
public sealed record Subsystem
{
    public required string Id { get; init; }

    /// <summary>The id of a <see cref="DeviceType"/>.</summary>
    public required string Type { get; init; }

    public Voting Voting { get; init; } = Voting.OneOfOne;

    /// <summary>The share of undetected failures that have a common cause.</summary>
    public double Beta { get; init; }

    /// <summary>The share of detected failures that have a common cause.</summary>
    public double BetaD { get; init; }

    public required TimeSpan TestInterval { get; init; }

    public TimeSpan Mttr { get; init; } = TimeSpan.FromHours(8);

    /// <summary>The share of undetected failures that a proof test finds.</summary>
    public double TestCoverage { get; init; } = 1;

    /// <summary>The time until it is renewed. Required when <see cref="TestCoverage"/> is below 1.</summary>
    public TimeSpan? MissionTime { get; init; }

    /// <summary>Whether a successful real demand exercises it as fully as a proof test does.</summary>
    public bool DemandIsTest { get; init; }
}
