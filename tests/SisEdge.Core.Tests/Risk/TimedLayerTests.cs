using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Risk;

/// <summary>Layers whose PFDs rise and fall with their tests, against integrals that can be done on paper.</summary>
public class TimedLayerTests
{
    private const string Yearly = "pfd: 0.1, test_interval: 1y";
    private const string Quarter = Yearly + ", test_offset: 3mo";

    /// <summary>Two sawteeth a quarter apart, and two that fall together, over the product of their means.</summary>
    private const double Staggered = 23.0 / 24;
    private const double Together = 4.0 / 3;

    [Theory]
    [InlineData("pfd: 0.8, test_interval: 1y", "pfd: 0.8, test_interval: 1y", 0.64 + (0.04 / 3))]
    [InlineData(Yearly + ", depends_on: AIR", "pfd: 0.1, test_interval: 8761.001h", 0.01 + (0.04 / 3))]
    [InlineData(Yearly + ", requires: LOGIC", "pfd: 0.1", 0.1 * (1 - (0.9 * 0.95)))]
    public void The_frequency_is_the_average_of_the_product(string first, string second, double frequency) =>
        Near(frequency, Site(first, second).Assessed().Hazards[0].Current, 1e-6);

    [Fact]
    public void A_bound_counts_the_time_of_repair() =>
        Near(
            0.1 * 1e-5 * ((2.0 / 3) + 0.1),
            Site(
                    "justified: a study, subsystems: {v: {type: rare, test_interval: 1y, mttr: 876h}}",
                    "pfd: 0.1, test_interval: 8761.001h"
                )
                .Assessed()
                .Hazards[0]
                .Current,
            1e-4
        );

    [Fact]
    public void A_curve_that_saturates_is_followed_closely() =>
        Near(
            1e-5 * (0.5 - ((1 - (11 * Math.Exp(-10))) / 100)),
            Site(
                    "subsystems: {v: {type: frail, test_interval: 1y, mttr: 0h}}",
                    "justified: a study, subsystems: {v: {type: rare, test_interval: 1y, mttr: 0h}}"
                )
                .Assessed()
                .Hazards[0]
                .Current,
            1e-5
        );

    [Fact]
    public void A_function_that_names_an_instrument_twice_is_still_held_to_its_limit() =>
        Near(
            0.1 * ((7.5e-4 * Together) + 2.5e-4),
            Site("subsystems: {a: {channels: [XV]}, b: {channels: [XV]}}", Yearly).Assessed().Hazards[0].Current,
            2e-3
        );

    [Fact]
    public void What_a_functions_own_failures_show_counts_beside_another_tested_layer()
    {
        var rig = new Rig(Site("subsystems: {v: {type: rare, test_interval: 1y}}", Yearly));
        string[] records = [EventTypes.DemandFailed, EventTypes.DemandFailed, EventTypes.Repair];
        rig.After(100 * Year).Record(EventTypes.TestPassed, "A");
        rig.Record(EventTypes.TestPassed, "B");
        Array.ForEach(records, type => rig.Record(type, "A"));

        var scenario = rig.Figures.Hazards[0].Scenarios[0];

        Near(Math.Sqrt(0.05), rig.Figures.Measures[0].Pfd, 1e-6);
        Assert.InRange(scenario.Dependence, 1, 1.01);
    }

    [Fact]
    public void The_supply_of_a_constant_layer_counts_beside_two_tested_ones() =>
        Near(
            0.01 * Together * 0.19,
            Site(Yearly, Yearly, third: "pfd: 0.1, depends_on: AIR").Assessed().Hazards[0].Current
        );

    [Theory]
    [InlineData(0.3, 0.55, Staggered)]
    [InlineData(0.3, 1.05, Together)]
    [InlineData(0.3, 0.95, Together)]
    public void A_stagger_is_kept_only_by_tests_that_are_as_far_apart_as_planned(
        double first,
        double second,
        double factor
    )
    {
        var rig = new Rig(Site(Yearly + ", last_tested: 2025-10-01", Quarter + ", last_tested: 2025-12-31"));
        rig.After(first * Year).Record(EventTypes.TestPassed, "A");
        rig.After((second - first) * Year).Record(EventTypes.TestPassed, "B");

        Near(0.01 * factor, rig.Figures.Hazards[0].Current);
    }

    [Fact]
    public void The_shorter_interval_sets_how_far_a_stagger_may_slip()
    {
        var rig = new Rig(Site("pfd: 0.1, test_interval: 2y", Quarter));
        rig.Record(EventTypes.TestPassed, "A");
        rig.After(0.4 * Year).Record(EventTypes.TestPassed, "B");

        Near(0.01 * 7 / 6, rig.Figures.Hazards[0].Current);
    }

    [Fact]
    public void A_test_that_is_only_supposed_breaks_the_stagger_as_a_real_one_would()
    {
        var rig = new Rig(Site(Yearly, Quarter));
        rig.Record(EventTypes.TestPassed, "A");
        rig.After(Year / 4).Record(EventTypes.TestPassed, "B");
        var model = new RiskModel(rig.Plant, rig.Evidence);
        var design = model.Present.Clone();

        design.SetTested(0, true);

        Near(0.01 * Together, model.Frequency(0, design));
    }

    [Fact]
    public void An_overdue_layer_has_the_calendar_of_each_interval_that_is_tried()
    {
        var rig = new Rig(Site("pfd: 0.01, test_interval: 1y", "pfd: 0.1, test_interval: 4y")).After(4 * Year);
        var model = new RiskModel(rig.Plant, rig.Evidence);
        var design = model.Present.Clone();
        Near(0.004 * 13 / 12, model.Frequency(0, design));

        design.SetInterval(0, 4 * Year);

        Near(0.004 * Together, model.Frequency(0, design));
    }

    [Fact]
    public void A_supposed_test_reaches_a_shared_instrument_and_is_forgotten_with_the_supposition()
    {
        var rig = new Rig(Observation.TaggedSite.Plant).After(4 * Year);
        var model = new RiskModel(rig.Plant, rig.Evidence);
        var design = model.Present.Clone();
        var overdue = design.LayerOf(1).Pfd;
        void Tries(Action<bool> test)
        {
            test(true);
            Near(0.4 * 2e-6 * Year, overdue - design.LayerOf(1).Pfd, 0.02);
            test(false);
            Assert.Equal(overdue, design.LayerOf(1).Pfd);
        }

        Tries(tested => design.SetTested(0, tested));
        Tries(tested => design.SetInstrumentTested(2, tested));
    }

    [Fact]
    public void An_option_whose_enabler_has_a_weak_supply_does_not_inherit_the_figure_of_one_without()
    {
        var rig = new Rig(
            Site(
                "options: {own: {cost: 1, pfd: 0.1}, fed: {cost: 1, pfd: 0.1, requires: PANEL}}",
                "pfd: 0.1, requires: LOGIC",
                installed: "own"
            )
        );
        var before = rig.Figures.Hazards[0].Current;

        rig.Record(EventTypes.Installed, "A:fed");

        Near(1.9 * before, rig.Figures.Hazards[0].Current);
    }

    [Fact]
    public void A_layer_that_does_not_count_is_not_listed_as_credited_and_the_reason_is_given()
    {
        var rig = new Rig(Site("kind: human, pfd: 0.1", "kind: human, pfd: 0.2", third: "pfd: 0.5, depends_on: AIR"));
        var scenario = rig.Figures.Hazards[0].Scenarios[0];

        Assert.Equal(["A", "D"], scenario.Credited);
        Assert.Equal(
            "D depends on AIR; no credit for B, since only the best human layer counts for one responder",
            scenario.DependenceReason
        );

        rig.Record(EventTypes.Fault, "AIR");
        var model = new RiskModel(rig.Plant, rig.Evidence);
        Assert.Equal((1, MeasureState.Disabled), (model.Credit[2], model.StateIfInstalled(rig.Plant.Measures[2])));
    }

    private static Plant Site(string first, string second, string third = "pfd: 1", string installed = "true") =>
        Plant(
            $$$"""
            equipment: {AIR: {unavailability: 0.1}}
            device_types: {rare: {lambda_du: 1e-5/y}, frail: {lambda_du: 10/y}, valve: {lambda_du: 1.5e-3/y}}
            instruments: {XV: {type: valve, test_interval: 1y, mttr: 0h}}
            causes: {C: {rate: 1/y}}
            measures:
              A: {installed: {{{installed}}}, {{{first}}} }
              B: {installed: true, {{{second}}} }
              D: {installed: true, {{{third}}} }
              LOGIC: {installed: weak, options: {weak: {cost: 1, pfd: 0.05}, counted: {cost: 1, pfd: 1}} }
              PANEL: {installed: true, pfd: 1, depends_on: AIR}
            hazards: {H: {target: 1e-3/y, scenarios: [{cause: C, measures: [A, B, D]}]}}
            """
        );
}
