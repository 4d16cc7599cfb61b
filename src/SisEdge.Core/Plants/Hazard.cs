using SisEdge.Core.Units;

namespace SisEdge.Core.Plants;

public sealed record Hazard : Entry
{
    /// <summary>The tolerable frequency; above zero.</summary>
    public required Rate Target { get; init; }

    public required IReadOnlyList<Scenario> Scenarios { get; init; }

    /// <summary>The part of the site that it belongs to, for grouping.</summary>
    public string? Area { get; init; }
}

/// <summary>One row of a LOPA: a cause, and the distinct measures that can stop it from becoming the hazard.</summary>
public sealed record Scenario(string Cause, IReadOnlyList<string> Measures)
{
    /// <summary>
    /// The most pieces of equipment with an unavailability that one scenario's measures may depend on.
    /// </summary>
    public const int MaxSharedEquipment = 12;

    public IReadOnlyList<Modifier> Modifiers { get; init; } = [];
}

/// <summary>An enabling condition or conditional modifier, such as ignition, with a probability in (0, 1].</summary>
public sealed record Modifier(string Name, double Probability);
