using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using SisEdge.Core.Optimization;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;

namespace SisEdge.Core.Tests.Advising;

/// <summary>
/// The advice against an oracle that shares nothing with the optimizer: build every plant that could be built, and
/// assess it.
/// </summary>
public class OptimalityTests
{
    private const int Keep = -1;
    private const int Test = -2;

    [Theory]
    [InlineData(SolveMethod.Exact)]
    [InlineData(SolveMethod.Exhaustive)]
    public void The_advice_is_the_cheapest_safe_plant_that_the_rules_allow(SolveMethod method)
    {
        var (bought, tested, infeasible) = (0, 0, 0);
        for (var seed = 0; seed < 400; seed++)
        {
            var (plant, evidence) = Lived(seed);
            var safe = Buildable(plant, evidence)
                .Where(built => built.Figures.Hazards.All(hazard => hazard.Met))
                .ToList();

            var advice = new Advisor().Advise(plant, evidence, new() { Solve = new() { Method = method } });

            Assert.Equal((seed, safe.Count > 0 ? SolveStatus.Optimal : SolveStatus.Infeasible), (seed, advice.Status));
            Assert.Equal((seed, safe.Count > 0 ? safe.Min(built => built.Cost) : advice.Cost), (seed, advice.Cost));
            var followed = Build(plant, evidence, Assessor.Assess(plant, evidence), Plan(plant, advice));
            Assert.True(followed is not null, $"Seed {seed}: the advice breaks a rule.");
            Assert.All(advice.Hazards.Zip(followed.Value.Figures.Hazards), pair =>
                Sample.Near(pair.Second.Current, pair.First.Advised)
            );
            (bought, tested, infeasible) = (
                bought + Math.Sign(advice.Add.Count),
                tested + Math.Sign(advice.Test.Count),
                infeasible + (safe.Count == 0 ? 1 : 0)
            );
        }

        Assert.True(
            bought > 100 && tested > 20 && infeasible is > 20 and < 300,
            $"Too little variety: {bought}, {tested}, {infeasible}."
        );
    }

    [Fact]
    public void A_budget_buys_the_lowest_worst_ratio_that_it_can()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var (plant, evidence) = Lived(seed);
            var budget = seed % 5 * 15;
            var lowest = Buildable(plant, evidence)
                .Where(built => built.Cost <= budget)
                .Min(built => built.Figures.Hazards.Max(h => h.Current / h.Target));

            var advice = new Advisor().Advise(plant, evidence, new() { Solve = new() { Budget = budget } });

            Assert.InRange(advice.Cost, 0, budget);
            Sample.Near(lowest, advice.Hazards.Max(h => h.Advised / h.Target), 1e-6);
        }
    }

    [Fact]
    public void Buying_what_an_installed_measure_lacks_brings_it_back_to_work()
    {
        var rig = new Rig(
            Sample.Plant(
                """
                causes: {C: {rate: 1/y}}
                measures:
                  TRIP: {cost: 500, pfd: 0.01, installed: true, requires: [PANEL]}
                  PANEL: {cost: 50, pfd: 1, installed: true, requires: [POWER]}
                  POWER: {cost: 5, pfd: 1, installed: true}
                  RELIEF: {cost: 90, pfd: 0.01}
                hazards: {H: {target: 0.01/y, scenarios: [{cause: C, measures: [TRIP, RELIEF]}]}}
                """
            )
        );
        rig.Record(EventTypes.Removed, "POWER");

        var advice = new Advisor().Advise(rig.Plant, rig.Evidence, new() { Frontier = 10 });

        Assert.Equal(["POWER"], advice.Add);
        Assert.Equal((SolveStatus.Optimal, 5, 0.01), (advice.Status, advice.Cost, advice.Hazards[0].Advised));
        Assert.Equal(["", "POWER", "RELIEF"], advice.Frontier!.Steps.Select(step => string.Concat(step.Buys)));
        Assert.Equal(
            0.01,
            new Advisor()
                .Replay(rig.Plant, rig.Evidence, advice with { Status = SolveStatus.Feasible })
                .Hazards[0]
                .Advised
        );
    }

    private static (Plant Plant, Evidence Evidence) Lived(int seed)
    {
        var dice = new RandomPlants(seed);
        var rig = new Rig(dice.Next()).After(dice.Pick(0, 3 * Sample.Year));
        foreach (var measure in rig.Plant.Measures.Where(measure => measure.Installed is not null && dice.Chance(0.15)))
        {
            rig.Record(dice.Pick(EventTypes.BypassStarted, EventTypes.Fault), measure.Id);
        }

        if (dice.Chance(0.1))
        {
            rig.Record(EventTypes.Fault, dice.Pick(rig.Plant.Equipment).Id);
        }

        foreach (var measure in rig.Plant.Measures.Where(measure => measure.Installed is not null && dice.Chance(0.2)))
        {
            rig.Record(EventTypes.Removed, measure.Id);
        }

        return (rig.Plant, rig.Evidence);
    }

    private static int[] Plan(Plant plant, Advice advice) =>
        [
            .. plant.Measures.Select(measure =>
                advice.Test.Contains(measure.Id)
                    ? Test
                    : Enumerable
                        .Range(0, measure.Options.Count)
                        .FirstOrDefault(option => advice.Add.Contains(measure.ChoiceId(option)), Keep)
            ),
        ];

    private static IEnumerable<(double Cost, Assessment Figures)> Buildable(Plant plant, Evidence evidence)
    {
        var now = Assessor.Assess(plant, evidence);
        IEnumerable<int[]> plans =
        [
            [],
        ];
        foreach (var (measure, figures) in plant.Measures.Zip(now.Measures))
        {
            int[] steps =
            [
                Keep,
                .. figures.FollowUp?.Test?.Status == TestStatus.Overdue ? [Test] : Array.Empty<int>(),
                .. Enumerable
                    .Range(0, measure.Options.Count)
                    .Where(option => option != evidence.Of(measure).InstalledOption(measure)),
            ];
            plans = plans.SelectMany(plan => steps, (plan, step) => (int[])[.. plan, step]);
        }

        return plans
            .Select(plan => Build(plant, evidence, now, plan))
            .Where(built => built is not null)
            .Select(built => built!.Value);
    }

    /// <summary>
    /// Null where the plan breaks a rule, touches a measure that is out, or buys one that would not work.
    /// </summary>
    private static (double Cost, Assessment Figures)? Build(Plant plant, Evidence evidence, Assessment now, int[] plan)
    {
        int? Before(Measure measure) => evidence.Of(measure).InstalledOption(measure);
        bool Had(MeasureReference other) =>
            RandomPlants.Matches(other, plant.Measures[other.Measure], Before(plant.Measures[other.Measure]));
        int? Held(int m) => plan[m] >= 0 ? plan[m] : Before(plant.Measures[m]);
        bool Has(MeasureReference other) =>
            RandomPlants.Matches(other, plant.Measures[other.Measure], Held(plant.Measures.IndexOf(other.Measure)));
        var (cost, tallies) = (0.0, evidence.Tallies.Measures);
        foreach (var (m, measure) in plant.Measures.Index().Where(entry => Held(entry.Index) is not null))
        {
            var option = measure.Options[Held(m)!.Value];
            if (
                !measure.Requires.Concat(option.Requires).Where(needed => plan[m] >= 0 || Had(needed)).All(Has)
                || measure.Excludes.Concat(option.Excludes).Any(Has)
                || (plan[m] != Keep && now.Measures[m].State is not (MeasureState.Working or MeasureState.NotInstalled))
            )
            {
                return null;
            }

            // Being fitted anew restarts the test clock; the mission time, ten years here, is not reached either way.
            tallies =
                plan[m] == Keep
                    ? tallies
                    : tallies.SetItem(
                        measure.Id,
                        MeasureTally.None with
                        {
                            Fitted = new(true, option.Id, evidence.Hours),
                        }
                    );
            cost += plan[m] >= 0 ? option.Cost + (plant.Horizon is null ? 0 : 10 * option.Upkeep) : 0;
        }

        var figures = Assessor.Assess(plant, evidence with { Tallies = evidence.Tallies with { Measures = tallies } });
        return figures.Measures.Where((_, m) => plan[m] != Keep).All(measure => measure.State == MeasureState.Working)
            ? (cost, figures)
            : null;
    }
}
