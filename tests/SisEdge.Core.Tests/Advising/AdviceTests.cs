using System.Text.Json;
using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using SisEdge.Core.Optimization;
using SisEdge.Core.Plants;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Advising;

public class AdviceTests
{
    [Fact]
    public void A_frequency_exactly_on_target_meets_it()
    {
        var plant = Offering(
            "A: {cost: 0.1, pfd: 0.1}, B: {cost: 0.2, pfd: 0.1}, D: {cost: 0, pfd: 0.01}",
            "A, B, D",
            "1e-5/y"
        );

        var advice = new Rig(plant).Advice;

        Assert.Equal((SolveStatus.Optimal, 0.3), (advice.Status, advice.Cost));
    }

    [Fact]
    public void A_plant_that_cannot_be_made_safe_says_which_hazard_and_how_close_it_gets()
    {
        var advice = new Rig(Offering("A: {cost: 5, pfd: 0.1}", "A", "1e-3/y")).Advice;

        Assert.Equal(SolveStatus.Infeasible, advice.Status);
        Assert.Equal(
            "No set of measures brings H under target; the best that can be done is to add A at a cost of 5.",
            advice.Summary
        );
        Assert.Contains(
            "H cannot be made safe with the measures on offer: the closest it gets is 0.01/y, 10 times its target",
            advice.Reasons
        );
    }

    [Fact]
    public void Where_doing_the_test_is_enough_the_advice_is_to_test_not_to_buy()
    {
        var rig = new Rig(
            Offering(
                "A: {cost: 5, pfd: 0.01, test_interval: 1y, installed: true}, B: {cost: 0.01, pfd: 0.1}",
                "A, B",
                "2e-3/y"
            )
        ).After(3 * Year);

        Assert.Equal("Test A.", rig.Advice.Summary);
        Assert.Contains(
            "The proof test of A is overdue, which raised its PFD from 0.01 to 0.03: test it",
            rig.Advice.Reasons
        );
        rig.Record(EventTypes.TestPassed, "A");
        Assert.Empty(rig.Advice.Test);
        Assert.True(rig.Advice.Hazards[0].Met);
    }

    [Fact]
    public void Where_the_test_is_not_enough_the_advice_is_to_do_both()
    {
        var rig = new Rig(
            Offering(
                "A: {cost: 5, pfd: 0.01, test_interval: 1y, installed: true}, B: {cost: 7, pfd: 0.1}",
                "A, B",
                "2e-4/y"
            )
        ).After(3 * Year);

        Assert.Matches("^Test A, which still leaves H over target. Plan: add B.* 7", rig.Advice.Summary);
    }

    [Fact]
    public void Moving_to_another_option_costs_its_full_price_and_a_bypassed_measure_cannot_be_bought_again()
    {
        var rig = new Rig(
            Offering(
                "S: {installed: one, bypassed_when: off, options: {one: {cost: 90, pfd: 0.01}, two: {cost: 150, "
                    + "pfd: 1e-3}}}",
                "S",
                "1e-4/y"
            )
        );

        Assert.Equal(["S:two"], rig.Advice.Selected);
        Assert.Equal((150, 150), (rig.Advice.Cost, rig.Advice.TotalCost));
        Assert.Equal((SolveStatus.Infeasible, 0), (rig.Set("off", 1).Advice.Status, rig.Advice.Cost));
    }

    [Fact]
    public void Upkeep_over_the_horizon_can_change_the_answer()
    {
        var plant = Offering(
            "A: {cost: 10, upkeep: 5, pfd: 0.1}, B: {cost: 30, upkeep: 1, pfd: 0.1}",
            "A, B",
            "0.01/y"
        );

        Assert.Equal("Add A at a cost of 10.", new Rig(plant).Advice.Summary);
        Assert.Equal(
            "Add B at a cost of 40.",
            new Rig(plant with { Horizon = TimeSpan.FromHours(10 * Year) }).Advice.Summary
        );
    }

    [Theory]
    [InlineData("A")]
    [InlineData("B")]
    public void Among_equally_cheap_answers_the_standing_one_is_kept(string standing)
    {
        var plant = Offering("A: {cost: 10, pfd: 0.1}, B: {cost: 10, pfd: 0.1}", "A, B", "0.01/y");

        Assert.Equal(
            [standing],
            new Advisor()
                .Advise(plant, Nothing, new() { Standing = new Rig(plant).Advice with { Add = [standing] } })
                .Add
        );
    }

    [Fact]
    public void Stored_advice_and_evidence_replay_to_the_same_advice()
    {
        var (rig, advisor, random) = (new Rig(TankFarm).AtRest().Set("air_pressure", 7), new Advisor(), new Random(3));
        string[] signals = [.. TankFarm.Signals()];
        string[] installed =
        [
            .. TankFarm.Measures.Where(measure => measure.Installed is not null).Select(measure => measure.Id),
        ];
        string[] records =
        [
            EventTypes.TestPassed,
            EventTypes.TestFailed,
            EventTypes.Repair,
            EventTypes.Demand,
            EventTypes.Replacement,
        ];
        Advice? standing = null;
        HashSet<string> summaries = [];
        for (var step = 0; step < 40; step++)
        {
            rig.After(
                random.NextDouble() * 1500,
                (
                    signals[random.Next(signals.Length)],
                    random.Next(4) switch
                    {
                        0 => null,
                        1 => 0,
                        2 => 1,
                        _ => 99,
                    }
                )
            );
            rig.Record(records[random.Next(records.Length)], installed[random.Next(installed.Length)]);
            var evidence = rig.Review().Evidence;
            standing = advisor.Advise(TankFarm, evidence, new() { Live = true, Standing = standing });
            var stored = JsonSerializer.Deserialize(Json(standing), CoreJson.Compact.Advice)!;

            Assert.Equal(Json(standing), Json(new Advisor().Replay(TankFarm, Rig.Stored(evidence), stored)));
            summaries.Add(standing.Summary);
        }

        Assert.True(summaries.Count > 5, "The advice hardly changed, so little was tested.");
    }

    [Fact]
    public void Replay_keeps_the_set_of_an_unproved_advice_but_never_a_false_figure()
    {
        var evidence = new Rig(FuelSupply).AtRest().Set("winding_temp", 140).Evidence;
        var unproved = Advisor.Pending(FuelSupply, evidence) with { Status = SolveStatus.Feasible, Add = ["S1"] };

        var replayed = new Advisor().Replay(FuelSupply, evidence, unproved);

        Assert.Equal((SolveStatus.Feasible, 400), (replayed.Status, replayed.Cost));
        Assert.Equal(
            SolveStatus.Unknown,
            new Advisor().Replay(FuelSupply, evidence, unproved with { Add = ["L1"] }).Status
        );
    }

    private static string Json(Advice advice) => JsonSerializer.Serialize(advice, CoreJson.Compact.Advice);

    private static Plant Offering(string measures, string layers, string target) =>
        Plant(
            $$$"""
            causes: {C: {rate: 0.1/y}}
            measures: { {{{measures}}} }
            hazards: {H: {target: {{{target}}}, scenarios: [{cause: C, measures: [{{{layers}}}]}]}}
            """
        );
}
