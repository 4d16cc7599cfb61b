using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Verdicts;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Verdicts;

/// <summary>What every output shows first.</summary>
public class HeadlineTests
{
    private readonly Rig rig = new Rig(
        Plant(
            """
            equipment: {AIR: {failed_when: no_air}}
            device_types: {valve: {lambda_du: 2e-6/h}}
            instruments: {XV: {type: valve, test_interval: 1y, failed_when: stuck}}
            causes: {C: {rate: 0.1/y, occurs_when: hot}, D: {rate: 0.1/y}}
            measures:
              M: {installed: true, bypassed_when: key, subsystems: {v: {channels: [XV]}}}
              N: {installed: true, pfd: 0.01, depends_on: AIR}
              IDLE: {installed: true, pfd: 1}
            hazards:
              H: {target: 2e-3/y, scenarios: [{cause: C, measures: [M, IDLE]}]}
              K: {target: 2e-3/y, scenarios: [{cause: D, measures: [N]}]}
            """
        )
    ).AtRest();

    [Fact]
    public void The_headline_names_the_hazards_that_are_over_and_then_the_cautions_by_urgency()
    {
        void Shows(string headline, bool allClear = false) =>
            Assert.All([Safety.Of(rig.Figures), Safety.Of(rig.Advice)], judged =>
                Assert.Equal((headline, allClear), (judged.Headline, judged.AllClear))
            );

        Shows("Every hazard meets its target", allClear: true);
        rig.Set("no_air", 1);
        Shows("Over target: K");
        rig.After(1000).Set("hot", 1);
        Shows("Over target: K; C is under way");
        rig.Set(("no_air", 0), ("key", null));
        Shows("Caution: C is under way; signals are missing; K was over target across the past year");
    }

    [Fact]
    public void Silence_is_said_once_and_nothing_at_all_is_no_all_clear()
    {
        Assert.Equal("Caution: no service is reading the signals", Safety.Of(rig.Figures, current: false).Headline);
        Assert.Equal(Verdict.Caution, Safety.Of((LiveState?)null).Verdict);

        var stopped = Core.Risk.Assessor.Assess(rig.Plant, rig.Evidence with { NotRunning = true });
        Assert.All(stopped.Hazards, hazard =>
            Assert.Equal(CautionCodes.NotRunning, Assert.Single(hazard.Cautions).Code)
        );
        Assert.Single(Safety.Of(stopped, current: false).Cautions);
    }

    [Fact]
    public void A_verdict_that_the_advice_states_is_never_bettered_by_its_figures()
    {
        var advice = rig.Advice;

        Assert.Equal(Verdict.Caution, Safety.Of(advice with { Verdict = Verdict.Caution }).Verdict);
        Assert.Equal(Verdict.Over, Safety.Of(advice.Hazards[0] with { Verdict = Verdict.Over }));
    }

    [Theory]
    [InlineData(20, true)]
    [InlineData(21, false)]
    [InlineData(-21, false)]
    public void Advice_is_current_for_two_of_its_own_heartbeats_and_ten_seconds(double age, bool current)
    {
        var advice = rig.Advice with { Time = Start, HeartbeatSeconds = 5 };

        Assert.Equal(current, Safety.IsCurrent(advice, Start.AddSeconds(age)));
    }

    [Theory]
    [InlineData("key", "M")]
    [InlineData("stuck", "XV")]
    public void A_lost_signal_names_what_is_unknown_behind_that_hazard(string signal, string id) =>
        Assert.StartsWith(
            $"The state of {id} is unknown",
            Assert.Single(rig.Set((signal, null), ("no_air", null)).Figures.Hazards[0].Cautions).Text,
            StringComparison.Ordinal
        );

    [Fact]
    public void An_instrument_whose_signal_is_lost_is_shown_as_unknown()
    {
        Assert.False(rig.Figures.Instruments[0].StateUnknown);

        var figures = rig.Set(("stuck", null), ("hot", 1)).Figures;

        Assert.True(figures.Instruments[0].StateUnknown);
        Assert.EndsWith("the state of M is unknown", figures.Hazards[0].Cautions[0].Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_layer_with_no_credit_or_on_the_failed_equipment_is_not_said_to_stand()
    {
        Assert.Equal(
            "C is under way, and only M stands between it and H",
            rig.Set("hot", 1).Figures.Hazards[0].Cautions[0].Text
        );

        var own = new Rig(Single("pfd: 0.01, depends_on: P", "rate: 1e-4/y, occurs_when: hot")).Set("hot", 1);
        Assert.Equal(
            "C is under way, and no layer stands between it and H; M is out",
            own.Figures.Hazards[0].Cautions[0].Text
        );
    }

    [Theory]
    [InlineData(EventTypes.Fault, "N", "N out: the target of K over the past year")]
    [InlineData(EventTypes.BypassStarted, "M", "M out: the target of H over the past year")]
    public void The_end_of_the_allowed_time_is_announced_with_what_is_out(string type, string id, string what)
    {
        rig.Record(type, id);
        var allowed = rig.Figures.Now!.AllowedHours!.Value;

        rig.After(0.8 * allowed).Review().After(0.3 * allowed).Review();

        Assert.Equal([type, EventTypes.AllowedTimeLow, EventTypes.AllowedTimeUp], rig.Types);
        Assert.All(rig.Events.Skip(1), item => Assert.Contains(what, item.Message, StringComparison.Ordinal));
    }
}
