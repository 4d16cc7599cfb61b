using System.Text.Json.Serialization;
using SisEdge.Core.Conditions;
using SisEdge.Core.Units;

namespace SisEdge.Core.Plants;

[JsonConverter(typeof(SnakeCaseConverter<MeasureKind>))]
public enum MeasureKind
{
    Diagnostic,
    Shutdown,
    Interlock,
    Control,
    Passive,
    Human,
    Procedural,
}

/// <summary>A protection layer, installed or on offer.</summary>
public sealed record Measure : Entry
{
    public MeasureKind? Kind { get; init; }

    /// <summary>The ways to build it. A measure without <c>options</c> has one, whose id is null.</summary>
    public required IReadOnlyList<MeasureOption> Options { get; init; }

    /// <summary>The index of the option that the plant file says is installed.</summary>
    public int? Installed { get; init; }

    /// <summary>Equipment without which it cannot act.</summary>
    public IReadOnlyList<string> DependsOn { get; init; } = [];

    /// <summary>Needed beside any of its options.</summary>
    public IReadOnlyList<MeasureReference> Requires { get; init; } = [];

    /// <summary>Cannot stand beside any of its options. Exclusion holds both ways.</summary>
    public IReadOnlyList<MeasureReference> Excludes { get; init; } = [];

    /// <summary>How many failures' worth of trust a plain PFD gets; above zero.</summary>
    public double PriorWeight { get; init; } = 1;

    public Condition? BypassedWhen { get; init; }

    /// <summary>How long one bypass may last.</summary>
    public TimeSpan? MaxBypass { get; init; }

    public Condition? FailedWhen { get; init; }

    /// <summary>
    /// The process calls on the measure. Comes with <see cref="ActedWhen"/> and <see cref="ResponseTime"/>.
    /// </summary>
    public Condition? DemandWhen { get; init; }

    /// <summary>The measure has done its job. Without a demand, that is a spurious trip.</summary>
    public Condition? ActedWhen { get; init; }

    /// <summary>The time allowed from demand to action.</summary>
    public TimeSpan? ResponseTime { get; init; }

    /// <summary>
    /// The rate of demands that the design assumed. Without it, the sum of the causes that it protects against.
    /// </summary>
    public Rate? DemandRate { get; init; }

    /// <summary>A proof test is under way, so acting is neither a demand nor a spurious trip.</summary>
    public Condition? TestingWhen { get; init; }

    public Condition? TestPassedWhen { get; init; }

    public Condition? TestFailedWhen { get; init; }

    /// <summary>The last proof test before the ledger began.</summary>
    public DateTimeOffset? LastTested { get; init; }

    public StrokeCheck? Stroke { get; init; }

    /// <summary>How long <see cref="DemandWhen"/> must be false before another demand can count.</summary>
    public TimeSpan Rearm { get; init; } = PlantDefaults.Rearm;

    /// <summary>How long <see cref="TestingWhen"/> may excuse a demand.</summary>
    public TimeSpan MaxTest { get; init; } = PlantDefaults.MaxTest;

    /// <summary>Who has to act, for a human layer. All layers that name nobody have the same responder.</summary>
    public string? Responder { get; init; }

    /// <summary>The reason why the credit rules do not apply to it.</summary>
    public string? Justified { get; init; }

    /// <summary>A cover for a time, such as a watch. It is applied and lifted, and never bought.</summary>
    public bool Temporary { get; init; }

    /// <summary>What a temporary measure costs while it is in force.</summary>
    public double CostPerDay { get; init; }

    /// <summary>A temporary measure is in force.</summary>
    public Condition? AppliedWhen { get; init; }

    /// <summary>What one spurious trip costs.</summary>
    public double TripCost { get; init; }

    /// <summary>The time from the decision to buy it until it is in place.</summary>
    public TimeSpan? LeadTime { get; init; }

    /// <summary>"S2:redundant", or the id alone for a measure without options.</summary>
    public string ChoiceId(int option) => Options[option].Id is { } id ? $"{Id}:{id}" : Id;

    /// <summary>
    /// The index of the option with this id, or -1. Null finds the only option of a measure without any.
    /// </summary>
    public int IndexOfOption(string? id)
    {
        for (var i = 0; i < Options.Count; i++)
        {
            if (Options[i].Id == id)
            {
                return i;
            }
        }

        return -1;
    }
}

/// <summary>One way to build a measure: a plain PFD or subsystems, never both.</summary>
public sealed record MeasureOption
{
    public string? Id { get; init; }

    public string? Name { get; init; }

    public required double Cost { get; init; }

    /// <summary>Cost a year.</summary>
    public double Upkeep { get; init; }

    /// <summary>In (0, 1].</summary>
    public double? Pfd { get; init; }

    /// <summary>The proof test interval of a measure with a plain PFD.</summary>
    public TimeSpan? TestInterval { get; init; }

    /// <summary>
    /// The interval that <see cref="Pfd"/> assumes, once <see cref="TestInterval"/> has been changed.
    /// </summary>
    public TimeSpan? PfdInterval { get; init; }

    /// <summary>How long after the plant's common test day its tests fall.</summary>
    public TimeSpan TestOffset { get; init; }

    /// <summary>The proof test intervals that a plan may choose from.</summary>
    public IReadOnlyList<TimeSpan> TestChoices { get; init; } = [];

    /// <summary>What one proof test costs.</summary>
    public double TestCost { get; init; }

    public IReadOnlyList<Subsystem> Subsystems { get; init; } = [];

    public IReadOnlyList<MeasureReference> Requires { get; init; } = [];

    public IReadOnlyList<MeasureReference> Excludes { get; init; } = [];

    /// <summary>Its cost, with its upkeep over the horizon if there is one.</summary>
    public double Price(TimeSpan? horizon) => Cost + (Upkeep * (horizon?.TotalHours ?? 0) / Rate.HoursPerYear);
}

/// <summary>A measure in any of its options, or in the one named.</summary>
public readonly record struct MeasureReference(string Measure, string? Option = null)
{
    /// <summary>Reads "S2" or "S2:redundant".</summary>
    public static MeasureReference Parse(string text) =>
        text.Split(':', 2, StringSplitOptions.TrimEntries) is [var measure, var option]
            ? new(measure, option)
            : new(text);

    public override string ToString() => Option is null ? Measure : $"{Measure}:{Option}";
}

/// <summary>Times a valve from its command to its limit switch.</summary>
public sealed record StrokeCheck(Condition CommandedWhen, Condition ArrivedWhen, TimeSpan Limit);
