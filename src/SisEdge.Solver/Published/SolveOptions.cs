using System.Text.Json.Serialization;

namespace SisEdge.Core.Optimization;

[JsonConverter(typeof(JsonStringEnumConverter<SolveMethod>))]
public enum SolveMethod
{
    [JsonStringEnumMemberName("exact")]
    Exact,

    [JsonStringEnumMemberName("cross-entropy")]
    CrossEntropy,

    [JsonStringEnumMemberName("exhaustive")]
    Exhaustive,
}

/// <summary>How to search. A time limit comes in as a cancellation token, so that Core needs no clock.</summary>
public sealed record SolveOptions
{
    public SolveMethod Method { get; init; }

    /// <summary>When set, find the lowest worst ratio of frequency to target that this much money buys.</summary>
    public double? Budget { get; init; }

    public CrossEntropyOptions CrossEntropy { get; init; } = new();

    /// <summary>Called on the solving thread, whenever the best cost or the bound moves.</summary>
    public Action<SolveProgress>? Progress { get; init; }
}

/// <summary>Whatever is left unset takes the paper's value, or the improved mode's own.</summary>
public sealed record CrossEntropyOptions
{
    public int Seed { get; init; } = 1;

    /// <summary>Adds smoothing, repair of unsafe samples, and a sample count that grows with the plant.</summary>
    public bool Improved { get; init; }

    public int? Samples { get; init; }

    public int? Elite { get; init; }

    /// <summary>The weight of the elite's mean in each new parameter; 1 is no smoothing.</summary>
    public double? Smoothing { get; init; }

    /// <summary>Stop once every parameter is this close to 0 or 1.</summary>
    public double Stop { get; init; } = 0.01;

    public int MaxIterations { get; init; } = 1000;
}

/// <param name="BestCost">The cheapest safe set so far, if any.</param>
public readonly record struct SolveProgress(double? BestCost, double LowerBound);
