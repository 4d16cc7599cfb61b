using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using SisEdge.Core.Optimization;
using SisEdge.Core.Planning;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Tests.Optimization;

namespace SisEdge.Core.Tests.Planning;

/// <summary>
/// The searches against each other, and against trying every design with costs and rules written out here.
/// </summary>
public class PlanOptimalityTests
{
    [Fact]
    public void Exact_and_exhaustive_search_agree_on_plants_that_mix_every_dependence()
    {
        var bought = 0;
        Seeds.Each(300, seed =>
        {
            var plant = SmallPlants.Make(seed, withChoices: false);
            var rig = new Rig(plant).After(seed % 3 == 0 ? 1.5 * Sample.Year : 0);
            if (seed % 4 == 0)
            {
                rig.Record(seed % 8 == 0 ? "removed" : "bypass_started", "M0");
            }

            var exact = new Advisor().Advise(plant, rig.Evidence);
            var exhaustive = new Advisor().Advise(
                plant,
                rig.Evidence,
                new() { Solve = new() { Method = SolveMethod.Exhaustive } }
            );
            var sampled = new Advisor().Advise(
                plant,
                rig.Evidence,
                new() { Solve = new() { Method = SolveMethod.CrossEntropy } }
            );

            Assert.Contains(exact.Status, new[] { SolveStatus.Optimal, SolveStatus.Infeasible });
            Assert.Equal((exhaustive.Status, exhaustive.Cost), (exact.Status, exact.Cost));
            Assert.True(sampled.Status == SolveStatus.Unknown || sampled.Cost >= exact.Cost);
            Assert.DoesNotContain("WATCH", exact.Add);
            AssertCheapest(plant, rig.Evidence, exact.Plan!);
            bought += exact is { Status: SolveStatus.Optimal, Add.Count: > 0 } ? 1 : 0;
        });

        Assert.InRange(bought, 60, int.MaxValue);
    }

    [Fact]
    public void The_plan_is_the_cheapest_of_all_designs()
    {
        List<Plan> plans = [];
        Seeds.Each(400, seed =>
        {
            var plant = SmallPlants.Make(seed, withChoices: true);

            var advice = new Advisor().Advise(plant, Sample.Nothing);

            AssertCheapest(plant, Sample.Nothing, advice.Plan!);
            Assert.True(advice.Plan!.Status != SolveStatus.Optimal || advice.Cost <= advice.Plan.PurchaseCost);
            plans.Add(advice.Plan);
        });

        plans.RemoveAll(plan => plan.Status != SolveStatus.Optimal);
        Assert.InRange(plans.Count(plan => plan.Add.Count > 0 && plan.Intervals.Count > 0), 25, int.MaxValue);
        Assert.InRange(plans.Count(plan => plan.Cost < 0), 15, int.MaxValue);
        Assert.InRange(plans.Count(plan => plan.TripCost != 0), 15, int.MaxValue);
    }

    [Fact]
    public void Budget_frontier_and_alternatives_are_of_whole_plans() => Seeds.Each(40, seed =>
        {
            var plant = SmallPlants.Make(seed, withChoices: true) with { Margin = 0 };
            if (!TestIntervals.Of(plant).Any(interval => interval.Choices.Count > 0))
            {
                return;
            }

            var designs = Designs(plant, Sample.Nothing);
            double LowestRatio(double cost) =>
                designs.Where(design => design.Cost <= cost + 1e-6).Min(design => design.Ratio);

            var within = new Advisor().Advise(plant, Sample.Nothing, new() { Solve = new() { Budget = 3000 } }).Plan!;
            var advice = new Advisor().Advise(plant, Sample.Nothing, new() { Frontier = 6, Alternatives = 3 });

            Assert.InRange(within.Cost, double.MinValue, 3000 + 1e-6);
            Sample.Near(LowestRatio(3000), within.Hazards.Max(hazard => hazard.After / hazard.Target), 1e-6);
            Assert.Equal(designs.Min(design => design.Cost), advice.Frontier!.Steps[0].Cost, 1e-6);
            Assert.All(advice.Frontier.Steps, step => Sample.Near(LowestRatio(step.Cost), step.WorstRatio, 1e-6));
            List<HashSet<string>> listed = [Steps(advice.Plan!.Add, advice.Plan.Intervals)];
            foreach (var other in advice.Alternatives!)
            {
                var next = designs.Where(design =>
                    design.Ratio <= 1 + 1e-9 && !listed.Exists(design.Steps.IsSupersetOf)
                );
                Assert.Equal(next.Min(design => design.Cost), other.Cost, 1e-6);
                listed.Add(Steps(other.Add, other.Intervals!));
            }
        });

    private static HashSet<string> Steps(IEnumerable<string> add, IEnumerable<IntervalChange> intervals) =>
        [.. add, .. intervals.Select(change => $"{change.Id} {change.ToHours}")];

    private static void AssertCheapest(Plant plant, Evidence evidence, Plan plan)
    {
        var designs = Designs(plant, evidence);
        var safe = designs.FindAll(design => Tolerance.Meets(design.Ratio, 1 - plant.Margin));
        Assert.Equal(safe.Count > 0 ? SolveStatus.Optimal : SolveStatus.Infeasible, plan.Status);
        var followed = designs.Find(design => design.Steps.SetEquals(Steps(plan.Add, plan.Intervals)));
        Assert.True(followed is not null, "The plan breaks a rule.");
        Assert.Equal(followed.Cost, plan.Cost, 1e-6);
        Assert.Equal(safe.Count > 0 ? safe.Min(design => design.Cost) : plan.Cost, plan.Cost, 1e-6);
        Sample.Near(followed.Ratio, plan.Hazards.Max(hazard => hazard.After / hazard.Target));
    }

    private static List<Tried> Designs(Plant plant, Evidence evidence)
    {
        var model = new RiskModel(plant, evidence);
        var start = model.Present.Clone();
        start.RestoreAll();
        start.TestAll();
        List<(Design Design, string[] Steps)> designs = [(start, [])];
        foreach (var (m, measure) in plant.Measures.Index().Where(each => !each.Item.Temporary))
        {
            var others = Enumerable.Range(0, measure.Options.Count).Where(option => option != start.OptionOf(m));
            designs.AddRange([
                .. from known in designs
                from option in others
                select With(known, measure.ChoiceId(option), d => d.Install(m, option)),
            ]);
        }

        designs.RemoveAll(each => !KeepsRules(plant, each.Design));
        foreach (var (k, interval) in model.Intervals.Index())
        {
            designs.AddRange([
                .. from known in designs
                where IsUsed(interval, known.Design)
                from hours in interval.Choices.Except([interval.Interval]).Select(choice => choice.TotalHours)
                select With(known, $"{interval.Id} {hours}", d => d.SetInterval(k, hours)),
            ]);
        }

        return designs.ConvertAll(each => new Tried(
            [.. each.Steps],
            TenYearCost(model, each.Design) - TenYearCost(model, start),
            plant.Hazards.Select((hazard, h) => model.Frequency(h, each.Design) / hazard.Target.PerYear).Max()
        ));
    }

    private static (Design, string[]) With((Design Design, string[] Steps) known, string step, Action<Design> change)
    {
        var design = known.Design.Clone();
        change(design);
        return (design, [.. known.Steps, step]);
    }

    private static bool IsUsed(TestInterval interval, Design design) =>
        interval.UsedBy.Any(user => design.OptionOf(user.Measure) == user.Option);

    /// <summary>What is bought must work, and may not stand beside what excludes it.</summary>
    private static bool KeepsRules(Plant plant, Design design) =>
        plant
            .Measures.Index()
            .All(each =>
                design.OptionOf(each.Index) < 0
                || (
                    (!design.IsNew(each.Index) || design.StateOf(each.Index) == MeasureState.Working)
                    && each.Item.Excludes.All(barred => design.OptionOf(plant.Measures.IndexOf(barred.Measure)) < 0)
                )
            );

    private static double TenYearCost(RiskModel model, Design design)
    {
        var cost = 0.0;
        foreach (var (m, measure) in model.Plant.Measures.Index().Where(each => design.OptionOf(each.Index) >= 0))
        {
            var option = measure.Options[design.OptionOf(m)];
            cost += design.IsNew(m) ? option.Cost + (10 * option.Upkeep) : 0;
            cost += 10 * measure.TripCost * design.LayerOf(m).SpuriousRate;
        }

        return cost
            + model
                .Intervals.Select(
                    (each, k) => IsUsed(each, design) ? each.Cost * 10 * Sample.Year / design.Interval(k) : 0
                )
                .Sum();
    }

    private sealed record Tried(HashSet<string> Steps, double Cost, double Ratio);
}
