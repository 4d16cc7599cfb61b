using SisEdge.Core.Advising;
using SisEdge.Core.Optimization;
using SisEdge.Core.Planning;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Tests.Planning;

public class PlanTests
{
    private const double Year = Sample.Year;
    private const string Choices = ", test_choices: [3mo, 6mo, 1y, 2y], test_cost: 900";

    [Fact]
    public void A_function_a_tenth_over_its_target_is_tested_more_often_rather_than_backed_up()
    {
        var advice = new Rig(Function(Choices)).Advice;

        Sample.Near(1.1e-3, advice.Hazards[0].Current, 0.01);
        Assert.Equal([new IntervalChange("TRIP/valve", Year, Year / 2) { Cost = 9000 }], advice.Plan!.Intervals);
        Assert.Equal((SolveStatus.Optimal, 9000, 9000), (advice.Plan.Status, advice.Plan.Cost, advice.Plan.LowerBound));
        Assert.Equal("Test TRIP/valve more often, every 6 months, which costs 9,000 over 10 y.", advice.Plan.Summary);
        Assert.Equal((SolveStatus.Optimal, 0), (advice.Status, advice.Cost));
        Assert.Empty(advice.Add.Concat(advice.Plan.Add));
        Assert.Equal(advice.Plan.Hazards[0].After, advice.Hazards[0].Advised);
    }

    [Fact]
    public void Without_test_choices_a_shorter_interval_is_mentioned_beside_the_purchase()
    {
        var advice = new Rig(Function("")).Advice;

        Assert.Equal(["RELIEF"], advice.Plan!.Add);
        Assert.Equal([new ShorterInterval("TRIP", Year, Year * 10 / 12, "RELIEF")], advice.Plan.ShorterIntervals);
        Assert.Contains(advice.Reasons, reason =>
            reason.StartsWith("Testing TRIP every 10 months", StringComparison.Ordinal)
        );
        Assert.Equal(90 * 24, advice.Plan.Purchases[0].LeadTimeHours);
    }

    [Fact]
    public void A_margin_lowers_the_aim_of_the_plan_and_not_the_target()
    {
        var plan = new Rig(Function(Choices, top: "margin: 50 %")).Advice.Plan!;

        Assert.Equal(Year / 4, Assert.Single(plan.Intervals).ToHours);
        Sample.Near(1e-3, plan.Hazards[0].Target);
        Sample.Near(5e-4, plan.Hazards[0].Aim);
    }

    [Fact]
    public void An_adopted_interval_takes_effect_and_is_not_reversed()
    {
        var rig = new Rig(Function(Choices));

        rig.Record("interval_set", "TRIP/valve", new() { Interval = "6mo" });

        Assert.True(rig.Advice.Hazards[0].Met);
        Assert.Empty(rig.After(3000).Advice.Plan!.Intervals);
        Assert.Equal([new PlannedTest("TRIP/valve", Year / 2, (Year / 2) - 3000, 900)], rig.Advice.Plan!.Calendar);
    }

    [Theory]
    [InlineData("T1.VENT")]
    [InlineData("T2.VENT")]
    [InlineData("T3.VENT")]
    public void News_of_one_hazard_does_not_swap_the_intervals_of_like_devices_in_another(string vent)
    {
        var rig = new Rig(Sample.TankFarm);
        rig.Record("interval_set", vent, new() { Interval = "5y" });
        rig.Record("failure", "G1.STUCK");
        rig.Record("failure", "G1.STUCK", new() { Force = true });

        var plan = rig.Advice.Plan!;

        Assert.True(plan.Add.Count + plan.Intervals.Count > 0);
        Assert.DoesNotContain(plan.Intervals, change => change.Id.EndsWith("VENT", StringComparison.Ordinal));
    }

    [Fact]
    public void Rejected_steps_are_left_out_and_priced()
    {
        var rig = new Rig(Function(Choices));

        rig.Record("rejected", "TRIP/valve", new() { Interval = "6mo", Note = "no stop in winter" });
        var first = rig.Advice.Plan!;
        rig.Record("rejected", "TRIP/valve", new() { Interval = "3mo", Note = "no crew" });
        var second = rig.Advice.Plan!;
        rig.Record("rejected", "RELIEF", new() { Note = "no room" });
        var third = rig.Advice;

        Assert.Equal((Year / 4, 18_000), (first.Intervals[0].ToHours, first.RejectionCost));
        Assert.Equal([new RejectedStep("TRIP/valve", Year / 2, "tester", "no stop in winter")], first.Rejected);
        Assert.Equal(("RELIEF", 250_000 - 4500 - 9000), (second.Add[0], second.RejectionCost));
        Assert.Equal((SolveStatus.Infeasible, SolveStatus.Infeasible), (third.Plan!.Status, third.Status));
        Assert.Empty(third.Add);
    }

    [Fact]
    public void A_deferred_step_stays_in_the_plan_with_its_answer_until_the_date()
    {
        var rig = new Rig(Function(""));

        rig.Record("deferred", "RELIEF", new() { Note = "next year's budget", Until = rig.Now.AddDays(30) });

        Assert.Equal("deferred", rig.Advice.Plan!.Purchases[0].Answer?.State);
        Assert.Null(rig.After(31 * 24).Advice.Plan!.Purchases[0].Answer);
    }

    [Fact]
    public void A_bypass_or_a_late_test_changes_what_to_add_but_not_the_plan()
    {
        var rig = new Rig(Function(Choices, target: "1.5e-3/y")).After(2 * Year);

        Assert.Equal(["TRIP"], rig.Advice.Test);
        rig.Record("bypass_started", "TRIP");

        Assert.Equal(["RELIEF"], rig.Advice.Add);
        Assert.Equal("No lasting change is needed.", rig.Advice.Plan!.Summary);
    }

    [Fact]
    public void Clean_tests_earn_a_longer_interval_and_a_failed_one_takes_it_back()
    {
        var rig = new Rig(Function(Choices, target: "1.6e-3/y", top: "rates: estimate"));
        Assert.Empty(rig.Advice.Plan!.Intervals);
        for (var year = 0; year < 25; year++)
        {
            rig.After(Year).Record("test_passed", "TRIP");
        }

        var earned = rig.Advice.Plan!;
        rig.Record("interval_set", "TRIP/valve", new() { Interval = "2y" });
        rig.After(2 * Year).Record("test_failed", "TRIP");
        rig.After(8).Record("repair", "TRIP");

        Assert.Equal((2 * Year, 4500, 4500), (earned.Intervals[0].ToHours, earned.Saving, earned.EvidenceSaving));
        Assert.Equal(["TRIP/valve"], earned.Evidence.Single(evidence => evidence.Id == "valve").Steps);
        Assert.Equal(Year, rig.Advice.Plan!.Intervals[0].ToHours);
    }

    [Theory]
    [InlineData(1000, "TRIP:pair")]
    [InlineData(100_000, "TRIP:three")]
    public void The_price_of_a_spurious_trip_decides_between_votings(int tripCost, string expected)
    {
        var plant = Sample.Plant(
            $$$"""
            horizon: 10y
            device_types: {lt: {lambda_du: 1e-6/h, lambda_s: 5e-6/h}}
            causes: {C: {rate: 0.1/y}}
            measures:
              TRIP:
                trip_cost: {{{tripCost}}}
                options:
                  pair: {cost: 10000, subsystems: {s: {type: lt, voting: 1oo2, beta: 0.05, test_interval: 1y} }}
                  three: {cost: 15000, subsystems: {s: {type: lt, voting: 2oo3, beta: 0.05, test_interval: 1y} }}
            hazards: {H: {target: 2e-4/y, scenarios: [{cause: C, measures: [TRIP]}]}}
            """
        );

        var advice = new Rig(plant).Advice;

        var purchase = Assert.Single(advice.Plan!.Purchases);
        Assert.Equal(expected, purchase.Id);
        Sample.Near(10 * tripCost * purchase.SpuriousTripsPerYear!.Value, advice.Plan.TripCost);
        Assert.Equal(["TRIP:pair"], advice.Add);
    }

    [Fact]
    public void A_site_of_forty_functions_is_proved_and_its_plan_stands_when_asked_again()
    {
        var plant = Files.PlantFile.Parse(GeneratedSites.Plan(40, seed: 1), "site.yaml").Plant;

        var advice = new Advisor().Advise(plant, Sample.Nothing, new() { Live = true });
        var replayed = new Advisor().Replay(plant, Sample.Nothing, advice);

        Assert.Equal((SolveStatus.Optimal, SolveStatus.Optimal), (advice.Plan!.Status, advice.Status));
        Assert.Equal(advice.Plan.Add, advice.Add);
        Assert.Equal(advice.Plan.Intervals, replayed.Plan!.Intervals);
    }

    [Fact]
    public void With_no_time_at_all_the_plan_is_still_safe_and_replays()
    {
        var plant = Files.PlantFile.Parse(GeneratedSites.Plan(40, seed: 1), "site.yaml").Plant;

        var advice = new Advisor().Advise(plant, Sample.Nothing, new() { Live = true }, new CancellationToken(true));
        var replayed = new Advisor().Replay(plant, Sample.Nothing, advice);

        Assert.Equal((SolveStatus.Feasible, SolveStatus.Feasible), (advice.Plan!.Status, advice.Status));
        Assert.InRange(advice.Plan.LowerBound, double.MinValue, advice.Plan.Cost);
        Assert.Equal(advice.Hazards.Select(h => h.Advised), replayed.Hazards.Select(h => h.Advised));
    }

    private static Plant Function(string choices, string target = "1e-3/y", string top = "") =>
        Sample.Plant(
            $$$"""
            horizon: 10y
            {{{top}}}
            device_types: {valve: {lambda_du: 2.5e-6/h}}
            causes: {C: {rate: 0.1/y, floor: 0.1/y}}
            measures:
              TRIP: {installed: true, subsystems: {valve: {type: valve, test_interval: 1y{{{choices}}} } }}
              RELIEF: {cost: 250000, pfd: 0.01, lead_time: 90d}
            hazards: {H: {target: {{{target}}}, scenarios: [{cause: C, measures: [TRIP, RELIEF]}]}}
            """
        );
}
