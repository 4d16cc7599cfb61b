using SisEdge.Core.Advising;
using SisEdge.Core.Risk;

namespace SisEdge.Core.Planning;

/// <summary>The plant under one plan, and what that changes. Each cost is worked out afresh from the design.</summary>
internal sealed class PlannedDesign
{
    /// <param name="purchases">Candidates of the offers.</param>
    public PlannedDesign(RiskModel model, Offers offers, int[] purchases, Design design)
    {
        var costs = new RunningCosts(model);
        var before = offers.Start;
        Offers = offers;
        Purchases = purchases;
        Design = design;
        Add = Array.ConvertAll(purchases, offers.NameOf);
        ChangedIntervals =
        [
            .. Enumerable.Range(0, model.Intervals.Count).Where(k => design.Interval(k) != before.Interval(k)),
        ];
        Intervals = Array.ConvertAll(ChangedIntervals, k => new IntervalChange(
            model.Intervals[k].Id,
            before.Interval(k),
            design.Interval(k)
        )
        {
            Cost = Money.Tidy(costs.Tests(k, design) - costs.Tests(k, before)),
        });
        PurchaseCost = Money.Tidy(purchases.Sum(purchase => offers.Candidates[purchase].Cost));
        TestCost = Money.Tidy(costs.TestChange(before, design));
        TripCost = Money.Tidy(costs.TripChange(before, design));
    }

    public Offers Offers { get; }

    public int[] Purchases { get; }

    public Design Design { get; }

    public string[] Add { get; }

    /// <summary>Indices among the plant's intervals.</summary>
    public int[] ChangedIntervals { get; }

    public IntervalChange[] Intervals { get; }

    public double PurchaseCost { get; }

    public double TestCost { get; }

    public double TripCost { get; }

    public double Cost => Money.Tidy(PurchaseCost + TestCost + TripCost);

    /// <summary>Purchases, and then intervals with their hours.</summary>
    public IEnumerable<(string Id, double? Hours)> Steps =>
        Add.Select(id => (id, (double?)null)).Concat(Intervals.Select(change => (change.Id, (double?)change.ToHours)));
}
