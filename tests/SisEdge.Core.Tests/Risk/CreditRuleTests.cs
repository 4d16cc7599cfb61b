using SisEdge.Core.Observation;
using SisEdge.Core.Risk;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Risk;

public class CreditRuleTests
{
    [Theory]
    [InlineData("kind: control, pfd: 0.01", "0.1/y", "control layer claimed at 0.01")]
    [InlineData("kind: human, pfd: 0.09999", "0.1/y", "human layer claimed at 0.09999")]
    [InlineData(
        "kind: control, subsystems: {a: {type: valve, test_interval: 1y}}",
        "0.1/y",
        "control layer claimed at 8.78e-3"
    )]
    [InlineData("pfd: 0.01", "1.5/y", "demand rate of 1.5/y")]
    [InlineData("pfd: 0.01, demand_rate: 2/y", "0.1/y", "demand rate of 2/y")]
    [InlineData("subsystems: {a: {type: valve, test_interval: 10y}}", "0.1/y", "out of their range")]
    [InlineData(
        "subsystems: {a: {type: valve, test_interval: 1y, test_coverage: 0.5, mission_time: 30y}}",
        "0.1/y",
        "out of their range"
    )]
    [InlineData(
        "subsystems: {a: {type: sensor, test_interval: 1mo}}",
        "0.1/y",
        "is SIL 3, but its fault tolerance of 0 allows only SIL 2"
    )]
    [InlineData(
        "subsystems: {a: {type: valve, voting: 1oo3, beta: 0.01, beta_factor: 1, test_interval: 1w}}",
        "0.1/y",
        "better than SIL 4"
    )]
    [InlineData("subsystems: {a: {type: valve, voting: 1oo2, beta: 0, test_interval: 1y}}", "0.1/y", "a beta of 0")]
    public void A_doubtful_claim_is_warned_of_and_the_advice_repeats_it(string measure, string rate, string words)
    {
        var plant = Single(measure, $"rate: {rate}");

        var warning = Assert.Single(CreditRules.Check(plant));

        Assert.Equal(("measures", "M"), (warning.Section, warning.Subject));
        Assert.Contains(words, warning.Message, StringComparison.Ordinal);
        Assert.Contains("Warning: " + warning.Message, new Rig(plant).Advice.Reasons);
    }

    [Theory]
    [InlineData("kind: control, pfd: 0.1", "0.1/y")]
    [InlineData("kind: shutdown, pfd: 1e-3", "1/y")]
    [InlineData("pfd: 0.01, demand_rate: 0.5/y", "5/y")]
    [InlineData("pfd: 0.01, test_interval: 1y, last_tested: 2025-06-01", "0.1/y")]
    public void A_claim_within_the_rules_is_not(string measure, string rate) =>
        Assert.Empty(CreditRules.Check(Single(measure, $"rate: {rate}")));

    [Theory]
    [InlineData("A, B", 0)]
    [InlineData("A, B, C", 1)]
    public void More_than_two_control_layers_in_a_scenario_are_warned_of(string layers, int warnings)
    {
        var plant = Plant(
            $$$"""
            causes: {X: {rate: 0.1/y}}
            measures: {A: {kind: control, cost: 1, pfd: 0.1}, B: {kind: control, cost: 1, pfd: 0.1}, C: {kind: control, cost: 1, pfd: 0.1}}
            hazards: {H: {target: 1/y, scenarios: [{cause: X, measures: [{{{layers}}}]}]}}
            """
        );

        Assert.Equal(warnings, CreditRules.Check(plant).Count(warning => warning.Subject == "H"));
    }

    [Fact]
    public void A_second_demand_in_the_first_year_is_high_demand_but_one_is_not()
    {
        var rig = new Rig(Single()).After(24);
        rig.Record(EventTypes.Demand, "M");
        Assert.Empty(rig.Figures.Warnings);

        rig.Record(EventTypes.Demand, "M");

        Assert.Contains("above one a year", Assert.Single(rig.Figures.Warnings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_test_dated_in_the_future_is_warned_of() =>
        Assert.Contains(
            "2062-01-01, which is in the future",
            Assert.Single(Single("pfd: 0.01, test_interval: 1y, last_tested: 2062-01-01").Assessed().Warnings).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("voting: 2oo3, beta: 0.1", true)]
    [InlineData("voting: 1oo3, beta: 0.1", true)]
    [InlineData("voting: 1oo2, beta: 0.1", false)]
    [InlineData("voting: 2oo2", false)]
    [InlineData("voting: 2oo3, beta: 0.1, beta_factor: pds", false)]
    public void A_beta_that_may_not_fit_its_voting_is_pointed_out(string keys, bool warned) =>
        Assert.Equal(
            warned,
            Warns(Single($"subsystems: {{a: {{type: valve, test_interval: 1y, {keys}}}}}"), "beta_factor")
        );

    [Theory]
    [InlineData("valve: {type: v, test_interval: 1y}", "", true, true)]
    [InlineData("other: {type: v, test_interval: 1y}", "", false, true)]
    [InlineData("other: {type: v, test_interval: 1y}", ", beta_between: 0", false, false)]
    [InlineData("other: {type: v, test_interval: 1y, voting: 1oo2, beta: 0.1}", "", false, false)]
    public void Two_measures_of_one_make_may_hide_a_dependence(string part, string type, bool twins, bool noBeta)
    {
        var plant = Plant(
            $$$"""
            device_types: {v: {lambda_du: 2e-6/h{{{type}}} }}
            causes: {X: {rate: 0.1/y}}
            measures: {A: {cost: 1, subsystems: {valve: {type: v, test_interval: 1y}} }, B: {cost: 1, subsystems: { {{{part}}} }} }
            hazards: {H: {target: 1/y, scenarios: [{cause: X, measures: [A, B]}]}}
            """
        );

        Assert.Equal((twins, noBeta), (Warns(plant, "may be one instrument"), Warns(plant, "beta_between")));
    }

    private static bool Warns(Core.Plants.Plant plant, string words) =>
        CreditRules.Check(plant).Any(warning => warning.Message.Contains(words, StringComparison.Ordinal));
}
