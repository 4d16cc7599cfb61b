using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Units;

namespace SisEdge.Core.Planning;

/// <summary>What proof tests and spurious trips cost over a plant's horizon.</summary>
internal sealed class RunningCosts(RiskModel model)
{
    private readonly double horizonHours = model.Plant.Horizon?.TotalHours ?? 0;

    public static bool IsInUse(TestInterval interval, Design design) =>
        interval.UsedBy.Any(user => design.OptionOf(user.Measure) == user.Option);

    public double Tests(TestInterval interval, double hours) => interval.Cost * horizonHours / hours;

    /// <summary>0 for an interval of something that the design does not have.</summary>
    public double Tests(int interval, Design design) =>
        IsInUse(model.Intervals[interval], design) ? Tests(model.Intervals[interval], design.Interval(interval)) : 0;

    public double Trips(int measure, Design design) =>
        model.Plant.Measures[measure].TripCost is > 0 and var cost && design.OptionOf(measure) >= 0
            ? cost * design.LayerOf(measure).SpuriousRate * horizonHours / Rate.HoursPerYear
            : 0;

    public double TestChange(Design before, Design after) =>
        Enumerable.Range(0, model.Intervals.Count).Sum(interval => Tests(interval, after) - Tests(interval, before));

    public double TripChange(Design before, Design after) =>
        Enumerable.Range(0, model.Plant.Measures.Count).Sum(measure => Trips(measure, after) - Trips(measure, before));
}
