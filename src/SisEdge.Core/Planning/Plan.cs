using SisEdge.Core.Optimization;

namespace SisEdge.Core.Planning;

/// <summary>
/// The cheapest lasting way to meet every target, with all that is out restored: purchases, options and proof-test
/// intervals chosen together. Costs are changes over the plant's horizon, so a negative one is a saving.
/// </summary>
public sealed record Plan
{
    public required SolveStatus Status { get; init; }

    /// <summary>Measures to buy, as "D4" or "S2:redundant".</summary>
    public required IReadOnlyList<string> Add { get; init; }

    /// <summary>The sum of <see cref="PurchaseCost"/>, <see cref="TestCost"/> and <see cref="TripCost"/>.</summary>
    public required double Cost { get; init; }

    /// <summary>No plan that meets every target costs less.</summary>
    public required double LowerBound { get; init; }

    /// <summary>The proof-test intervals that change.</summary>
    public required IReadOnlyList<IntervalChange> Intervals { get; init; }

    /// <summary>The plan in one line.</summary>
    public string Summary { get; init; } = "";

    /// <summary>What the plan saves against going on as at present; 0 if it costs more.</summary>
    public double Saving => Math.Max(0, -Cost) + 0.0;

    /// <summary>Purchases and their upkeep.</summary>
    public double PurchaseCost { get; init; }

    /// <summary>The change in the cost of proof tests.</summary>
    public double TestCost { get; init; }

    /// <summary>The change in the cost of spurious trips.</summary>
    public double TripCost { get; init; }

    public double? HorizonHours { get; init; }

    /// <summary>The share of each target that the plan keeps free, if the plant asks for one.</summary>
    public double? Margin { get; init; }

    /// <summary>One entry for each of <see cref="Add"/>.</summary>
    public IReadOnlyList<PlannedPurchase> Purchases { get; init; } = [];

    /// <summary>Each hazard before and after the plan, in the plant's order.</summary>
    public IReadOnlyList<PlannedHazard> Hazards { get; init; } = [];

    /// <summary>Every interval that has choices and is in use under the plan, the soonest test first.</summary>
    public IReadOnlyList<PlannedTest> Calendar { get; init; } = [];

    /// <summary>
    /// How much cheaper the plan is than the cheapest one at the design rates; negative where evidence made it dearer.
    /// Absent where evidence has moved no rate, or where either plan is not proved.
    /// </summary>
    public double? EvidenceSaving { get; init; }

    /// <summary>The rates that evidence has moved, among those that the plan's steps rest on.</summary>
    public IReadOnlyList<PlanEvidence> Evidence { get; init; } = [];

    /// <summary>The steps that were rejected, and that the plan therefore does without.</summary>
    public IReadOnlyList<RejectedStep> Rejected { get; init; } = [];

    /// <summary>
    /// How much dearer the rejections make the plan. Absent without any, or if they leave no safe plan.
    /// </summary>
    public double? RejectionCost { get; init; }

    /// <summary>
    /// In a plant without test choices: shorter intervals, each of which would do instead of a purchase.
    /// </summary>
    public IReadOnlyList<ShorterInterval> ShorterIntervals { get; init; } = [];

    /// <summary>What a reader should know besides the steps, in whole sentences.</summary>
    public IReadOnlyList<string> Reasons { get; init; } = [];
}

/// <param name="Id">An instrument's, a measure's, or "measure/subsystem".</param>
public sealed record IntervalChange(string Id, double FromHours, double ToHours)
{
    /// <summary>The change in the cost of its tests over the horizon.</summary>
    public double Cost { get; init; }

    public StepAnswer? Answer { get; init; }
}

/// <param name="Cost">The price and its upkeep over the horizon.</param>
/// <param name="Hazards">Those that would miss their aim without it.</param>
public sealed record PlannedPurchase(string Id, double Cost, IReadOnlyList<string> Hazards)
{
    /// <summary>How long it takes to put in place. Until then, the steps for now cover the gap.</summary>
    public double? LeadTimeHours { get; init; }

    public double? SpuriousTripsPerYear { get; init; }

    public StepAnswer? Answer { get; init; }
}

/// <summary>Frequencies per year, with all that is out restored.</summary>
/// <param name="Aim">The target less the margin.</param>
public sealed record PlannedHazard(string Id, double Target, double Aim, double Before, double After);

/// <param name="DueInHours">From the time of the advice, at the planned interval; negative if that is past.</param>
/// <param name="CostPerTest">0 where the plant file gives none.</param>
public sealed record PlannedTest(string Id, double IntervalHours, double DueInHours, double CostPerTest);

/// <summary>A failure rate, per year, that evidence has moved from its design figure.</summary>
/// <param name="Id">A device type or a cause.</param>
/// <param name="Hours">The tested service or running time behind it.</param>
/// <param name="Steps">The plan's steps that it bears on.</param>
public sealed record PlanEvidence(
    string Id,
    double Design,
    double Used,
    double Failures,
    double Hours,
    IReadOnlyList<string> Steps
);

/// <param name="State">"accepted", "deferred" or "rejected".</param>
/// <param name="Until">The end of a deferral.</param>
public sealed record StepAnswer(string State, string? By, string? Why, DateTimeOffset? Until);

/// <param name="Hours">The interval that was rejected; absent for a measure, or where any change was.</param>
public sealed record RejectedStep(string Id, double? Hours, string? By, string? Why);

/// <param name="Id">The measure to test more often.</param>
/// <param name="InsteadOf">The purchase that it would make needless.</param>
public sealed record ShorterInterval(string Id, double FromHours, double ToHours, string InsteadOf);
