using SisEdge.Core.Advising;
using SisEdge.Core.Optimization;
using SisEdge.Core.Risk;
using SisEdge.Solver;

namespace SisEdge.Core.Planning;

/// <summary>Works out a plan, and by further searches what evidence has saved and what rejections cost.</summary>
internal sealed class Planner
{
    private readonly PlanSearch atDesignRates = new();
    private readonly PlanSearch withoutRejections = new();

    public PlanSearch Search { get; } = new();

    public static bool HasTestChoices(RiskModel model) => model.Intervals.Any(interval => interval.Choices.Count > 0);

    /// <summary>The plan for a plant without test choices, once its purchases as it stands are known.</summary>
    public Plan After(
        Advice advice,
        RiskModel model,
        Offers offers,
        Solution solution,
        AdviceOptions options,
        CancellationToken cancel
    )
    {
        if (IsSameAsPurchases(model, offers))
        {
            var planned = new PlannedDesign(model, offers, solution.Chosen, offers.With(solution.Chosen));
            var same = new FoundPlan(planned, advice.Status, advice.LowerBound);
            return Explain(model, same, new PlanWriter(model, same).Write(advice), options, cancel);
        }

        // With all that is out restored there can be more sets than exhaustive search may try.
        var choices = new PlanChoices(model, Rejections.In(model.Evidence), cancel);
        var isTooLarge = options.Solve.Method == SolveMethod.Exhaustive && !ExhaustiveSearch.Fits(choices.Problem);
        var question = options.Solve with
        {
            Method = isTooLarge ? SolveMethod.Exact : options.Solve.Method,
            Progress = null,
        };
        var found = Search.Find(choices, question, options.Standing?.Plan, cancel);
        return Explain(model, found, new PlanWriter(model, found).Write(), options, cancel);
    }

    /// <summary>
    /// The plan is simply the cheapest purchases for the plant as it stands, and needs no search of its own.
    /// </summary>
    private static bool IsSameAsPurchases(RiskModel model, Offers offers)
    {
        var plant = model.Plant;
        var design = model.Present;
        bool IsAsDesigned(int measure) =>
            plant.Measures[measure].Temporary
                ? design.OptionOf(measure) < 0
                : plant.Measures[measure].TripCost == 0
                    && model.StateIfInstalled(plant.Measures[measure]) == MeasureState.Working
                    && !offers.IsUnavailable(measure)
                    && !offers.HasTest(measure);
        return plant.Margin == 0
            && model.Intervals.All(interval => interval is { Cost: 0, Choices.Count: 0 })
            && Enumerable.Range(0, plant.Measures.Count).All(IsAsDesigned)
            && Enumerable.Range(0, plant.Instruments.Count).All(i => design.InstrumentState(i) == MeasureState.Working)
            && Enumerable.Range(0, plant.Equipment.Count).All(e => !design.IsEquipmentOut(e) && !design.IsStopped(e));
    }

    /// <summary>Adds the comparisons and the words.</summary>
    public Plan Explain(RiskModel model, FoundPlan found, Plan plan, AdviceOptions options, CancellationToken cancel)
    {
        var rejections = Rejections.In(model.Evidence);
        var isCheapest = plan.Status == SolveStatus.Optimal && options.Solve.Budget is null;
        var hasChoices = HasTestChoices(model);
        var hasEvidence = EarnedSaving.HasEvidence(model);
        double? Cheapest(PlanSearch search, RiskModel other, Rejections without) =>
            !cancel.IsCancellationRequested
            && search.Find(new(other, without, cancel), new(), plan, cancel) is { Status: SolveStatus.Optimal } cheapest
                ? cheapest.Planned.Cost
                : null;

        var unrejected =
            isCheapest && rejections.Steps.Count > 0 ? Cheapest(withoutRejections, model, Rejections.None) : null;
        var unearned =
            isCheapest && hasChoices && hasEvidence
                ? Cheapest(atDesignRates, EarnedSaving.AtDesignRates(model, options.FromScratch), rejections)
                : null;
        plan = plan with
        {
            Evidence = hasEvidence ? EarnedSaving.Behind(model, found.Planned) : [],
            EvidenceSaving = Difference(unearned, plan.Cost),
            Rejected = rejections.Steps,
            RejectionCost = Difference(plan.Cost, unrejected),
            ShorterIntervals =
                !hasChoices && found.IsSafe && options.Solve.Budget is null
                    ? new ShorterTests(model, found.Planned).Find()
                    : [],
        };
        return plan with
        {
            Summary = PlanWording.Summary(plan, options.Solve.Budget, model.Plant.Currency),
            Reasons = PlanWording.Reasons(plan, model.Plant.Currency),
        };
    }

    private static double? Difference(double? cost, double? other) =>
        cost - other is { } gap ? Math.Round(gap, 6) + 0.0 : null;
}
