using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using SisEdge.Core.Risk;
using SisEdge.Core.Verdicts;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Verdicts;

public class VerdictTests
{
    [Fact]
    public void A_plant_at_rest_is_all_clear()
    {
        var rig = new Rig(FuelSupply).AtRest();

        Assert.Equal((Verdict.Met, Verdict.Met), (rig.Figures.Verdict, rig.Advice.Verdict));
        Assert.Equal("Every hazard meets its target", Safety.Of(rig.Advice).Headline);
        Assert.All(rig.Figures.Hazards, hazard => Assert.Equal(hazard.Current, hazard.PastYear));
    }

    [Fact]
    public void Three_causes_under_way_are_a_caution_with_the_layers_that_still_stand()
    {
        var rig = new Rig(FuelSupply).AtRest();
        rig.Record(EventTypes.Installed, "D4");
        rig.Record(EventTypes.Installed, "L1");
        rig.Seconds(12, ("winding_temp", 140), ("pump_running", 1), ("level_high_high", 1));

        var advice = rig.Advice;

        Assert.Equal(["PD.H", "LV.F", "PD.F"], advice.Active!);
        Assert.All(advice.Hazards, hazard => Assert.Equal((true, Verdict.Caution), (hazard.Met, hazard.Verdict)));
        Assert.StartsWith("Caution: PD.H, LV.F and PD.F are under way.", advice.Summary, StringComparison.Ordinal);
        Assert.DoesNotContain("meets its target", advice.Summary, StringComparison.Ordinal);
        Assert.Equal(
            new("cause_active", "PD.H", "PD.H (Pump overheats) is under way, and D3 and D4 stand between it and fire"),
            Assert.Single(advice.Hazards[0].Cautions!)
        );
        Assert.Equal(["S3"], advice.Now!.Causes.Single(cause => cause.Id == "LV.F").Standing);
    }

    [Fact]
    public void A_cause_is_under_way_only_until_its_episode_ends()
    {
        var rig = new Rig(Single(cause: "rate: 0.01/y, occurs_when: hot", target: "1/y")).Set("hot", 1);
        Assert.Equal(Verdict.Caution, rig.Figures.Verdict);

        Assert.Equal(Verdict.Met, rig.Seconds(70, ("hot", 0)).Figures.Verdict);
    }

    [Fact]
    public void A_layer_that_is_out_or_unseen_is_not_said_to_stand()
    {
        var rig = new Rig(Single("pfd: 0.01, bypassed_when: off", "rate: 0.01/y, occurs_when: hot", target: "1/y"));

        var unseen = rig.Set("hot", 1).Figures.Now!.Causes[0];
        var bypassed = rig.Set("off", 1).Figures.Now!.Causes[0];

        Assert.Equal((0, "M"), (unseen.Standing.Count, unseen.Unknown.Single()));
        Assert.Equal((0, "M"), (bypassed.Standing.Count, bypassed.Out.Single()));
    }

    [Theory]
    [InlineData("off", "2e-3/y", "H")]
    [InlineData("hot", "1/y", "C")]
    [InlineData("off", "1/y", null)]
    public void A_lost_signal_is_a_caution_if_it_hides_a_cause_or_a_layer_that_is_needed(
        string lost,
        string target,
        string? subject
    )
    {
        var plant = Single("pfd: 0.01, bypassed_when: off", "rate: 0.1/y, occurs_when: hot", target: target);

        var hazard = new Rig(plant).AtRest().Set(lost, null).Figures.Hazards[0];

        Assert.Equal(subject is null ? Verdict.Met : Verdict.Caution, hazard.Verdict);
        Assert.Equal(subject, hazard.Cautions.SingleOrDefault(c => c.Code == CautionCodes.SignalsLost)?.Subject);
    }

    [Fact]
    public void With_no_service_only_the_hazards_that_depend_on_signals_are_in_doubt()
    {
        var plant = Plant(
            """
            causes: {C: {rate: 0.1/y}}
            measures: {A: {pfd: 0.1, installed: true, failed_when: broken}, B: {pfd: 0.1, installed: true}}
            hazards:
              wired: {target: 1/y, scenarios: [{cause: C, measures: [A]}]}
              plain: {target: 1/y, scenarios: [{cause: C, measures: [B]}]}
            """
        );

        var hazards = Assessor.Assess(plant, Nothing with { NotRunning = true }).Hazards;

        Assert.Equal(CautionCodes.NotRunning, Assert.Single(hazards[0].Cautions).Code);
        Assert.Equal(Verdict.Met, hazards[1].Verdict);
    }

    [Fact]
    public void A_failed_measure_that_loses_its_id_is_a_caution_until_it_is_retired()
    {
        var rig = new Rig(Single());
        rig.Record(EventTypes.Fault, "M");
        var renamed = rig.Plant.Measures[0] with { Id = "N" };
        var hazard = rig.Plant.Hazards[0] with { Scenarios = [new("C", ["N"])] };
        rig.Restart(edited: rig.Plant with { Measures = [renamed], Hazards = [hazard] });

        var caution = Assert.Single(rig.Figures.Hazards[0].Cautions);
        rig.Record(EventTypes.Retired, "M", new(Note: "scrapped"));

        Assert.Equal((CautionCodes.EvidenceOrphaned, "M"), (caution.Code, caution.Subject));
        Assert.Equal(Verdict.Met, rig.Figures.Verdict);
    }

    [Fact]
    public void Figures_that_are_not_current_are_never_an_all_clear_and_over_stays_over()
    {
        var rig = new Rig(FuelSupply).AtRest();
        var calm = rig.Advice with { Time = Start, HeartbeatSeconds = 60 };

        Assert.True(Safety.IsCurrent(calm, Start.AddSeconds(120)));
        Assert.False(Safety.IsCurrent(calm, Start.AddSeconds(140)));
        Assert.False(Safety.IsCurrent(calm, Start.AddHours(-1)));
        Assert.Equal(Verdict.Caution, Safety.Of(calm, current: false).Verdict);
        Assert.Equal(Verdict.Caution, Safety.Of(calm.Hazards[0], current: false));
        Assert.Equal(Verdict.Caution, Safety.Of((Advice?)null).Verdict);
        Assert.Equal(Verdict.Over, Safety.Of(rig.Set("drain_bypass", 1).Advice, current: false).Verdict);
    }

    [Theory]
    [InlineData(1e-4, 1e-4, AdviceQuality.Good, Verdict.Met)]
    [InlineData(1e-4, 1e-4, AdviceQuality.Degraded, Verdict.Caution)]
    [InlineData(1e-4, 1e-2, AdviceQuality.Good, Verdict.Caution)]
    [InlineData(double.NaN, 1e-4, AdviceQuality.Good, Verdict.Over)]
    public void Advice_of_the_first_release_is_judged_by_its_figures(
        double current,
        double worstCase,
        AdviceQuality quality,
        Verdict expected
    )
    {
        var advice = new Rig(Single()).Advice with
        {
            Verdict = null,
            Quality = quality,
            Hazards = [new("H", 1e-3, current, current) { WorstCase = worstCase }],
        };

        Assert.Equal(expected, Safety.Of(advice).Verdict);
    }
}
