namespace SisEdge.Core.Plants;

/// <summary>How a tagged instrument, or each device of a subsystem without tags, is tested and repaired.</summary>
public interface ITestedDevice
{
    /// <summary>The id of a <see cref="DeviceType"/>.</summary>
    string Type { get; }

    /// <summary>The time between proof tests.</summary>
    TimeSpan TestInterval { get; }

    /// <summary>How long after the plant's common test day its tests fall.</summary>
    TimeSpan TestOffset { get; }

    /// <summary>The share of undetected failures that a proof test finds.</summary>
    double TestCoverage { get; }

    /// <summary>The time until it is renewed. Required when <see cref="TestCoverage"/> is below 1.</summary>
    TimeSpan? MissionTime { get; }

    PartialTest? PartialTest { get; }

    /// <summary>The mean time to restore it.</summary>
    TimeSpan Mttr { get; }

    /// <summary>Whether a successful real demand exercises it as fully as a proof test does.</summary>
    bool DemandIsTest { get; }

    /// <summary>The proof test intervals that a plan may choose from.</summary>
    IReadOnlyList<TimeSpan> TestChoices { get; }

    /// <summary>What one proof test costs.</summary>
    double TestCost { get; }
}

/// <summary>A test between the proof tests, such as a partial stroke of a valve.</summary>
/// <param name="Coverage">The share of undetected failures that it finds. The proof test finds these too.</param>
public sealed record PartialTest(TimeSpan Interval, double Coverage);
