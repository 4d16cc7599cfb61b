using SisEdge.Core.Advising;
using SisEdge.Core.Optimization;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Advising;

/// <summary>The story that the example tells, from signals to advice.</summary>
public class FuelSupplyTests
{
    private readonly Rig rig = new Rig(FuelSupply).AtRest().Set(("pump_command", 1), ("pump_running", 1));

    [Theory]
    [InlineData(SolveMethod.Exact)]
    [InlineData(SolveMethod.Exhaustive)]
    public void From_scratch_the_cheapest_design_is_D3_and_S3_at_210(SolveMethod method)
    {
        var advice = new Advisor().Advise(
            FuelSupply,
            Nothing,
            new()
            {
                FromScratch = true,
                Solve = new() { Method = method },
            }
        );

        Assert.Equal(["D3", "S3"], advice.Add);
        Assert.Equal(
            (SolveStatus.Optimal, 210, 210, 210),
            (advice.Status, advice.Cost, advice.TotalCost, advice.LowerBound)
        );
        Near(6.5e-6, advice.Hazards[0].Advised);
        Near(7e-5, advice.Hazards[1].Advised);
    }

    [Fact]
    public void The_next_cheapest_designs_are_proved_to_be_next_unless_the_search_was_cut_short()
    {
        var options = new AdviceOptions { FromScratch = true, Alternatives = 2 };

        Assert.Equal(
            [(390, true), (600, true)],
            new Advisor().Advise(FuelSupply, Nothing, options).Alternatives!.Select(other => (other.Cost, other.Proved))
        );
        Assert.DoesNotContain(
            new Advisor().Advise(FuelSupply, Nothing, options, new(canceled: true)).Alternatives!,
            other => other.Proved
        );
    }

    [Fact]
    public void From_scratch_a_bypass_of_what_is_installed_is_ignored_too() =>
        Assert.Equal(
            ["D3", "S3"],
            new Advisor().Advise(FuelSupply, rig.Set("drain_bypass", 1).Evidence, new() { FromScratch = true }).Add
        );

    [Fact]
    public void As_installed_there_is_nothing_to_add()
    {
        var advice = rig.After(100).Advice;

        Assert.Equal((SolveStatus.Optimal, 0, AdviceQuality.Good), (advice.Status, advice.Cost, advice.Quality));
        Assert.Equal("Every hazard meets its target, and there is nothing to add.", advice.Summary);
        Assert.Empty(advice.Reasons);
    }

    [Fact]
    public void One_overheating_doubles_the_rate_and_calls_for_D4_at_25()
    {
        var advice = rig.After(12, ("winding_temp", 140)).Advice;

        Assert.Equal(["D4"], advice.Add);
        Assert.Equal(["D3", "D4", "S3"], advice.Selected);
        Assert.Equal((25, 235), (advice.Cost, advice.TotalCost));
        Assert.Equal("Pump overheats: 1 failure in 12 h raised its rate from 0.06/y to 0.12/y", advice.Reasons[0]);
        Assert.Contains(
            "fire is at 1.25e-5/y, over its target of 1e-5/y; "
                + "96 % of that comes from the scenario PD.H (Pump overheats)",
            advice.Reasons
        );
        Assert.Equal(["fire"], Assert.Single(advice.Needs).Hazards);
    }

    [Fact]
    public void A_bypass_of_S3_calls_for_its_restoration_and_doing_without_it_costs_380()
    {
        var advice = rig.Set("drain_bypass", 1).Advice;

        Assert.Equal("Restore S3 within 1 h; until then fire and overflow are over target.", advice.Summary);
        Assert.Equal(["S3"], advice.Unavailable);
        Assert.Equal(("D1 D2 D5 S2 L1", 380), (string.Join(' ', advice.Add), advice.Cost));
        Assert.Empty(rig.Set("drain_bypass", 0).Advice.Add);
    }

    [Fact]
    public void Wear_out_alone_changes_the_advice_and_a_near_miss_is_shown_with_enough_digits()
    {
        Assert.Empty(rig.After(7.1 * Year).Advice.Add);

        var advice = rig.After(0.08 * Year).Advice;

        Assert.Equal(["L1"], advice.Add);
        Assert.Empty(rig.Events);
        Assert.Contains(advice.Reasons, reason =>
            reason.StartsWith("Pump fails to stop: wear-out after 7.18 y", StringComparison.Ordinal)
        );
        Assert.Contains(advice.Reasons, reason =>
            reason.StartsWith("overflow is at 1.001e-4/y, over its target of 1e-4/y", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Without_the_plc_the_last_state_stands_and_the_worst_case_has_S3_out()
    {
        var advice = rig.Dropout(1).Advice;

        Assert.Equal(AdviceQuality.Degraded, advice.Quality);
        Assert.StartsWith(
            "Signals are missing, and fire and overflow may be over target.",
            advice.Summary,
            StringComparison.Ordinal
        );
        Near(7e-5, advice.Hazards[1].Current);
        Near(0.14, advice.Hazards[1].WorstCase!.Value);
        Assert.Contains(
            "The state of S3 is unknown; if out of service, fire and overflow would be over target",
            advice.Reasons
        );
    }

    [Fact]
    public void Pending_advice_shows_a_missed_target_and_claims_no_answer()
    {
        var advice = Advisor.Pending(FuelSupply, rig.Set("winding_temp", 140).Evidence);

        Assert.Equal(
            (SolveStatus.Unknown, "Over target: fire; no safe set has been found so far. PD.H is under way."),
            (advice.Status, advice.Summary)
        );
    }
}
