using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Core.Risk.Sampling;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Risk;

public class InstrumentTests
{
    [Theory]
    [InlineData(EventTypes.BypassStarted, "", "2oo2")]
    [InlineData(EventTypes.BypassStarted, ", on_fault: trip", "2oo2")]
    [InlineData(EventTypes.BypassStarted, ", on_bypass: trip", "1oo2")]
    [InlineData(EventTypes.Fault, ", on_bypass: trip", "2oo2")]
    [InlineData(EventTypes.Fault, ", on_fault: trip", "1oo2")]
    public void With_a_channel_out_a_function_has_the_figures_of_the_voting_that_is_left(
        string type,
        string keys,
        string left
    )
    {
        var rig = new Rig(Voted($"channels: [A, B, C], voting: 2oo3, beta_factor: pds{keys}"));
        var written = Voted($"channels: [A, B], voting: {left}").Assessed();

        rig.Record(type, "C");

        Assert.Equal(
            (MeasureState.Working, left),
            (rig.Figures.Measures[0].State, rig.Figures.Measures[0].Subsystems[0].VotingNow)
        );
        Near(written.Measures[0].Pfd, rig.Figures.Measures[0].Pfd);
        Near(written.Hazards[0].Current, rig.Figures.Hazards[0].Current);
    }

    [Fact]
    public void Tags_change_no_figure() =>
        Near(
            Voted("type: lt, voting: 2oo3, test_interval: 1y").Assessed().Measures[0].Pfd,
            Voted("channels: [A, B, C], voting: 2oo3").Assessed().Measures[0].Pfd
        );

    [Fact]
    public void Too_few_channels_leave_no_credit_and_a_tripped_subsystem_earns_none()
    {
        var failing = new Rig(Voted("channels: [A, B, C], voting: 2oo3"));
        var tripping = new Rig(Voted("channels: [A], on_bypass: trip"));
        var before = tripping.Figures.Hazards[0].Current;

        failing.Record(EventTypes.BypassStarted, "A");
        failing.Record(EventTypes.Fault, "B");
        tripping.Record(EventTypes.BypassStarted, "A");

        Assert.Equal(
            (MeasureState.Disabled, 0.1),
            (failing.Figures.Measures[0].State, failing.Figures.Hazards[0].Current)
        );
        Assert.Equal(before, tripping.Figures.Hazards[0].Current);
    }

    [Fact]
    public void An_instrument_that_every_channel_needs_takes_away_the_fault_tolerance()
    {
        var measure = Voted("channels: [[A, C], [B, C]], voting: 1oo2").Assessed().Measures[0];

        Assert.Equal(0, measure.FaultTolerance);
        Assert.InRange(measure.Pfd / Voted("channels: [C]").Assessed().Measures[0].Pfd, 1, 1.15);
    }

    [Fact]
    public void One_overdue_instrument_makes_its_function_overdue_until_that_one_is_tested()
    {
        var rig = new Rig(Voted("channels: [A, B], voting: 1oo2")).After(1.5 * Year);
        var designed = rig.Figures.Measures[0].DesignPfd;

        rig.Record(EventTypes.TestPassed, "A");

        Assert.Equal(
            [TestStatus.Ok, TestStatus.Overdue],
            rig.Figures.Instruments.Take(2).Select(each => each.Test!.Status)
        );
        Assert.Equal(TestStatus.Overdue, rig.Life.Test!.Status);
        Assert.True(rig.Figures.Measures[0].Pfd > designed);
        rig.Record(EventTypes.TestPassed, "B");
        Assert.Equal(TestStatus.Ok, rig.Life.Test!.Status);
        Near(designed, rig.Figures.Measures[0].Pfd);
    }

    [Theory]
    [InlineData(0.5, 5.0 / 6)]
    [InlineData(0.42, 5.0 / 6)]
    [InlineData(0.38, 4.0 / 3)]
    [InlineData(0, 4.0 / 3)]
    public void Staggering_earns_credit_only_while_the_real_tests_keep_to_it(double yearsApart, double factor)
    {
        var rig = new Rig(Pair("test_interval: 1y", "test_interval: 1y, test_offset: 6mo"));

        rig.Record(EventTypes.TestPassed, "A");
        rig.After(yearsApart * Year).Record(EventTypes.TestPassed, "B");

        Near(factor, rig.Figures.Hazards[0].Scenarios[0].Dependence);
    }

    [Fact]
    public void Intervals_without_a_common_cycle_get_a_bound_that_says_so()
    {
        var figures = Pair("test_interval: 1y", "test_interval: 52w").Assessed();

        Assert.True(figures.Hazards[0].Scenarios[0].IsBound);
        Near(4.0 / 3, figures.Hazards[0].Scenarios[0].Dependence);
        Assert.Contains(
            "H, scenario C: the tests have no common cycle",
            Assert.Single(figures.Warnings).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_scenario_that_is_too_entangled_gets_a_bound_that_says_so()
    {
        // Each function shares instruments with many others, so that no order of them keeps the tree small.
        var random = new Random(1);
        string[] tags = [.. Enumerable.Range(0, 60).Select(tag => $"I{tag}")];
        string Function(int index) =>
            $"M{index}: {{installed: true, subsystems: {{s: {{channels: "
            + $"[{string.Join(", ", tags.OrderBy(_ => random.Next()).Take(6))}], voting: 5oo6, beta: 0.01}}}}}}";
        var figures = Plant(
            $$"""
            device_types: {t: {lambda_du: 2e-6/h} }
            instruments: { {{string.Join(", ", tags.Select(tag => $"{tag}: {{type: t, test_interval: 1y}}"))}} }
            causes: {C: {rate: 1/y, prior_weight: 1e6} }
            measures: { {{string.Join(", ", Enumerable.Range(0, 30).Select(Function))}} }
            hazards: {H: {target: 2e-4/y, scenarios: [{cause: C, measures: [{{string.Join(
                ", ",
                Enumerable.Range(0, 30).Select(m => $"M{m}")
            )}}]}]} }
            """
        );

        var model = new RiskModel(figures, Nothing);
        var row = model.Shares(0)[0];

        Assert.True(row.IsBound);
        Assert.Contains("too entangled", row.DependenceReason, StringComparison.Ordinal);

        // No number of layers does better than the cause that is common to all their instruments.
        Assert.InRange(row.Frequency, 0.99 * 0.01 * 2e-6 * Year / 2, 2e-3);

        // The doubt about the device type is not lost in the bound.
        Assert.InRange(new UncertaintySampler(model, seed: 1).ProbabilityMet(0, CancellationToken.None), 0.02, 0.98);
    }

    private static Plant Voted(string subsystem) =>
        Plant(
            $$$"""
            device_types: {lt: {lambda_du: 1e-6/h, lambda_dd: 2e-6/h}}
            instruments: {A: &lt {type: lt, test_interval: 1y}, B: *lt, C: *lt}
            causes: {X: {rate: 0.1/y}}
            measures: {M: {installed: true, subsystems: {s: { {{{subsystem}}}, beta: 0.1}} }}
            hazards: {H: {target: 1e-4/y, scenarios: [{cause: X, measures: [M]}]}}
            """
        );

    private static Plant Pair(string first, string second) =>
        Plant(
            $$$"""
            causes: {C: {rate: 0.1/y}}
            measures: {A: {installed: true, pfd: 0.01, {{{first}}} }, B: {installed: true, pfd: 0.01, {{{second}}} }}
            hazards: {H: {target: 1e-4/y, scenarios: [{cause: C, measures: [A, B]}]}}
            """
        );
}
