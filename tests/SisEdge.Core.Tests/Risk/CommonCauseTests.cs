using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Risk;

/// <summary>
/// Common causes that overlap or disagree. The rates are so low that the leading term is the whole figure: with
/// x = λT, one failure averages x/2, and two at once x²/3.
/// </summary>
public class CommonCauseTests
{
    private const double X = 1e-5;
    private const string Weak = "w: {channels: [W]}";

    [Theory]
    [InlineData("beta: 0.02", "beta: 0.1")]
    [InlineData("beta: 0.1", "beta: 0.02")]
    [InlineData("beta: 0.05, beta_factor: 2", "beta: 0.08")]
    [InlineData("beta: 0.08", "beta: 0.05, beta_factor: 2")]
    public void Two_functions_that_vote_on_one_pair_face_the_larger_of_their_common_causes(
        string first,
        string second
    ) =>
        Near(
            0.1 * X / 2,
            Frequency(
                $"s: {{voting: 1oo2, channels: [T1, T2], {first}}}, v: {{channels: [U1]}}",
                $"s: {{voting: 1oo2, channels: [T1, T2], {second}}}, v: {{channels: [U2]}}"
            ),
            1e-3
        );

    [Fact]
    public void The_larger_common_cause_of_detected_failures_counts_too() =>
        Near(
            0.1 * X,
            Frequency(
                "s: {voting: 1oo2, channels: [D1, D2], beta: 0.2, beta_d: 0.02}, v: {channels: [U1]}",
                "s: {voting: 1oo2, channels: [D1, D2], beta: 0.1, beta_d: 0.1}, v: {channels: [U2]}"
            ),
            1e-3
        );

    [Fact]
    public void What_strikes_a_whole_type_strikes_a_pair_no_more_often_than_its_own_beta() =>
        Near(
            0.05 * X / 2,
            Frequency(
                "s: {voting: 1oo2, channels: [T1, T2], beta: 0.05}, v: {channels: [U1]}",
                "s: {channels: [T3]}",
                "0.2"
            ),
            1e-3
        );

    [Fact]
    public void A_diverse_pair_does_not_shield_its_one_device_of_that_type() =>
        Near(
            (0.2 + (0.01 * 0.8)) * X * X / 3,
            Frequency("s: {voting: 1oo2, channels: [T1, U1], beta: 0.01}", "s: {channels: [T3]}", "0.2"),
            1e-3
        );

    [Fact]
    public void A_pair_keeps_its_whole_beta_when_one_of_it_is_also_in_a_better_pair()
    {
        static double Between(string share) =>
            Frequency(
                "s: {voting: 1oo2, channels: [T1, T2], beta: 0.1}, v: {channels: [U1]}",
                "s: {voting: 1oo2, channels: [T1, T3], beta: 0.02}, " + Weak,
                share
            );

        Near(Between("0.02"), Between("0.05"), 1e-3);
    }

    [Fact]
    public void A_voting_factor_takes_nothing_from_a_device_that_also_stands_alone()
    {
        static double With(string beta) =>
            Frequency($"s: {{voting: 1oo2, channels: [T1, T2], {beta}}}, {Weak}", "s: {channels: [T1]}");

        Near(With("beta: 0.1"), With("beta: 0.2, beta_factor: 0.5"), 1e-3);
        Near(
            1.1 * X / 2,
            Site("s: {voting: 1oo2, channels: [[T1, U1], [T1, U2]], beta: 0.2, beta_factor: 0.5}")
                .Assessed()
                .Measures[0]
                .Pfd,
            1e-3
        );
    }

    [Theory]
    [InlineData("T1", 1e2)]
    [InlineData("W", 21.544)]
    public void Taking_a_channel_out_never_makes_the_common_cause_rarer(string tag, double meanRate)
    {
        var rig = new Rig(Site("s: {voting: 1oo3, channels: [T1, T2, W], beta: 0.1}"));

        rig.Record(EventTypes.BypassStarted, tag);

        Near(0.1 * meanRate * X / 2, rig.Figures.Measures[0].Subsystems[0].Pfd, 0.01);
    }

    [Fact]
    public void Losing_a_channel_is_no_gain_even_where_the_common_cause_is_overstated()
    {
        var rig = new Rig(Site("s: {voting: 1oo2, channels: [T1, T2], beta: 0.5, beta_factor: 3}"));
        var before = rig.Figures.Hazards[0].Current;

        rig.Record(EventTypes.Fault, "T1");

        Near(1.5 * X / 2, rig.Figures.Measures[0].Pfd, 1e-3);
        Near(before, rig.Figures.Hazards[0].Current);
    }

    [Fact]
    public void Eight_failures_at_once_are_averaged_as_exactly_as_two()
    {
        const string deep =
            "s: {type: t, voting: 1oo4, beta: 0, test_interval: 1y, mttr: 0h}, "
            + "w: {type: perfect, test_interval: 1y}";

        Near(Math.Pow(X, 8) / 9, Frequency(deep, deep), 1e-3);
    }

    [Fact]
    public void An_offset_in_one_subsystem_is_checked_against_the_real_tests_too()
    {
        const string yearly = "test_interval: 1y, mttr: 0h";
        var rig = new Rig(
            Site(
                $"s: {{type: t, {yearly}}}",
                $"s: {{type: u, {yearly}, test_offset: 6mo}}, w: {{type: perfect, {yearly}}}"
            )
        );

        rig.Record(EventTypes.TestPassed, "A");
        rig.Record(EventTypes.TestPassed, "B");

        Near(X * X / 3, rig.Figures.Hazards[0].Current, 1e-3);
    }

    [Fact]
    public void An_instrument_in_two_channels_counts_as_one_spare() =>
        Assert.Equal(
            1,
            Site("s: {voting: 1oo3, channels: [[T1, U1], [T1, U2], [T2]], beta: 0.1}")
                .Assessed()
                .Measures[0]
                .FaultTolerance
        );

    [Fact]
    public void A_pair_with_tags_has_the_figure_of_annex_b()
    {
        var tagged = Site("s: {voting: 1oo2, channels: [T1, T2], beta: 0.1}").Assessed().Measures[0];

        Assert.Equal(PfdMethod.AnnexB, tagged.Subsystems[0].Method);
        Near((0.1 * X / 2) + (0.81 * X * X / 3), tagged.Pfd);
    }

    private static double Frequency(string first, string second, string between = "0") =>
        Site(first, second, between).Assessed().Hazards[0].Current;

    private static Plant Site(string first, string second = Weak, string between = "0") =>
        Plant(
            $$$"""
            device_types:
              t: {lambda_du: 1e-5/y, beta_between: {{{between}}} }
              u: {lambda_du: 1e-5/y, beta_between: 0}
              detected: {lambda_du: 1e-12/y, lambda_dd: 1e-5/h, beta_between: 0}
              perfect: {lambda_du: 1e-30/y}
              weak: {lambda_du: 0.1/y}
            instruments:
              T1: &t {type: t, test_interval: 1y, mttr: 0h}
              T2: *t
              T3: *t
              U1: &u {type: u, test_interval: 1y, mttr: 0h}
              U2: *u
              D1: &d {type: detected, test_interval: 1y, mttr: 1h}
              D2: *d
              W: {type: weak, test_interval: 1y, mttr: 0h}
            causes: {C: {rate: 1/y}}
            measures:
              A: {installed: true, justified: a study, subsystems: { {{{first}}} }}
              B: {installed: true, justified: a study, subsystems: { {{{second}}} }}
            hazards: {H: {target: 1e-3/y, scenarios: [{cause: C, measures: [A, B]}]}}
            """
        );
}
