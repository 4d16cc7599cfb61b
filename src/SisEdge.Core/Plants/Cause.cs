using SisEdge.Core.Conditions;
using SisEdge.Core.Units;

namespace SisEdge.Core.Plants;

/// <summary>An initiating event. Its rate runs on the operating hours of its equipment.</summary>
public sealed record Cause : Entry
{
    public string? Equipment { get; init; }

    /// <summary>Above zero.</summary>
    public required Rate Rate { get; init; }

    public WearOut? WearOut { get; init; }

    /// <summary>No evidence takes the rate used below this.</summary>
    public Rate Floor { get; init; }

    /// <summary>How many failures' worth of trust the design rate gets; above zero.</summary>
    public double PriorWeight { get; init; } = 1;

    public History? History { get; init; }

    public Condition? OccursWhen { get; init; }

    /// <summary>How long <see cref="OccursWhen"/> must be false before another failure can count.</summary>
    public TimeSpan Rearm { get; init; } = PlantDefaults.Rearm;

    /// <summary>People record every occurrence, so quiet hours count although no signal watches it.</summary>
    public bool Reported { get; init; }

    /// <summary>Whether a failure would be noticed, by a signal or by people.</summary>
    internal bool IsWatched => OccursWhen is not null || Reported;
}

/// <summary>A Weibull hazard added to the constant rate.</summary>
/// <param name="Shape">At least 1.</param>
/// <param name="Life">The characteristic life, in operating time.</param>
public sealed record WearOut(double Shape, TimeSpan Life);

/// <summary>Operating experience from before the ledger.</summary>
public sealed record History(TimeSpan Hours, int Failures);
