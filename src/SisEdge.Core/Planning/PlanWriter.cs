using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using SisEdge.Core.Optimization;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;

namespace SisEdge.Core.Planning;

/// <summary>Turns the search's answer into a plan. Every frequency is worked out afresh by the risk model.</summary>
internal sealed class PlanWriter(RiskModel model, FoundPlan found)
{
    private readonly PlannedDesign planned = found.Planned;
    private readonly double shareOfTarget = 1 - model.Plant.Margin;
    private readonly ILookup<string, RecordedAnswer> answers = model
        .Evidence.StandingAnswers()
        .ToLookup(answer => answer.Id);

    /// <param name="same">
    /// Advice for the same start and with the same steps, whose figures need not be worked out twice.
    /// </param>
    public Plan Write(Advice? same = null)
    {
        var hazards = new PlannedHazard[model.Plant.Hazards.Count];
        for (var h = 0; h < hazards.Length; h++)
        {
            hazards[h] = new(
                model.Plant.Hazards[h].Id,
                model.Target(h),
                shareOfTarget * model.Target(h),
                same?.Hazards[h].Current ?? model.Frequency(h, planned.Offers.Start),
                same?.Hazards[h].Advised ?? model.Frequency(h, planned.Design)
            );
        }

        var isSafe = Array.TrueForAll(hazards, hazard => Tolerance.Meets(hazard.After, hazard.Aim));
        return new()
        {
            Status = isSafe || found.Status == SolveStatus.Infeasible ? found.Status : SolveStatus.Unknown,
            Add = planned.Add,
            Cost = planned.Cost,
            LowerBound = found.LowerBound,
            Intervals = Array.ConvertAll(planned.Intervals, change =>
                change with
                {
                    Answer = AnswerTo(answers[change.Id], change.ToHours),
                }
            ),
            PurchaseCost = planned.PurchaseCost,
            TestCost = planned.TestCost,
            TripCost = planned.TripCost,
            HorizonHours = model.Plant.Horizon?.TotalHours,
            Margin = model.Plant.Margin > 0 ? model.Plant.Margin : null,
            Purchases = [.. planned.Purchases.Select((purchase, i) => Purchase(purchase, same?.Needs[i].Hazards))],
            Hazards = hazards,
            Calendar = [.. Calendar().OrderBy(test => test.DueInHours)],
        };
    }

    private static StepAnswer? AnswerTo(IEnumerable<RecordedAnswer> given, double? hours) =>
        given.LastOrDefault(answer =>
            answer.IntervalHours is not { } one || (hours is { } other && Rejections.AreSame(one, other))
        )
            is { } last
            ? new(last.Type, last.By, last.Note, last.Until)
            : null;

    private PlannedPurchase Purchase(int candidate, IReadOnlyList<string>? hazards)
    {
        var offer = planned.Offers.Candidates[candidate];
        var measure = model.Plant.Measures[offer.Measure];
        hazards ??= planned.Offers.HazardsNeeding(candidate, planned.Design, shareOfTarget);
        return new(offer.Id, Money.Tidy(offer.Cost), hazards)
        {
            LeadTimeHours = measure.LeadTime?.TotalHours,
            SpuriousTripsPerYear = planned.Design.LayerOf(offer.Measure).SpuriousRate is > 0 and var rate ? rate : null,
            Answer =
                answers.Count == 0
                    ? null
                    : AnswerTo(answers[measure.Id].Union(answers[offer.Id]).OrderBy(a => a.Time), null),
        };
    }

    private IEnumerable<PlannedTest> Calendar() =>
        from each in model.Intervals.Index()
        where each.Item.Choices.Count > 0 && RunningCosts.IsInUse(each.Item, planned.Design)
        let hours = planned.Design.Interval(each.Index)
        select new PlannedTest(each.Item.Id, hours, hours - SinceTest(each.Item), each.Item.Cost);

    private double SinceTest(TestInterval interval)
    {
        if (model.Plant.Instruments.IndexOf(interval.Id) is >= 0 and var instrument)
        {
            return model.InstrumentClocks[instrument]?.SinceTest ?? 0;
        }

        var index = interval.UsedBy[0].Measure;
        var measureId = model.Plant.Measures[index].Id;
        var part = interval.Id == measureId ? MeasureTally.WholeMeasure : interval.Id[(measureId.Length + 1)..];
        return planned.Design.IsNew(index) ? 0 : model.Installed[index]!.ClockOf(part).SinceTest;
    }
}
