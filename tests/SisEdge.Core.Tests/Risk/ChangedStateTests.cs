using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using static SisEdge.Core.Observation.EventTypes;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Risk;

/// <summary>Each clock, state and record reaches the figure, and no figure of an earlier state is served in its place.</summary>
public class ChangedStateTests
{
    private const string Yearly = "type: valve, test_interval: 1y, mttr: 0h";
    private const string Covered = Yearly + ", test_coverage: 0.5, mission_time: 2y";
    private const double HalfRate = 1e-6 * Year;

    private static readonly Plant Shared = Plant(
        """
        equipment: {AIR: {unavailability: 0.01}, POWER: {unavailability: 0.02}}
        device_types: {valve: {lambda_du: 2e-6/h}}
        instruments: {XV: {type: valve, test_interval: 1y, mttr: 0h}}
        causes: {C: {rate: 0.1/y}}
        measures:
          A: {installed: true, pfd: 0.01, requires: "LOGIC:safe"}
          LOGIC: {installed: safe, options: {safe: {cost: 2, pfd: 1}, plain: {cost: 1, pfd: 1}}}
          F: {installed: true, subsystems: {v: {channels: [XV]}}}
          B: {installed: own, options: {own: {cost: 2, pfd: 0.1, requires: F}, other: {cost: 1, pfd: 0.1}}}
        hazards:
          H: {target: 1e-3/y, scenarios: [{cause: C, measures: [A]}]}
          K: {target: 1e-3/y, scenarios: [{cause: C, measures: [B]}]}
        """
    );

    [Fact]
    public void Every_newly_adopted_interval_takes_effect()
    {
        var rig = new Rig(Single($"subsystems: {{a: {{{Yearly}}}, b: {{{Yearly}}}}}"));
        double After(string part, string interval)
        {
            rig.Record(IntervalSet, $"M/{part}", new() { Interval = interval });
            return Math.Round(rig.Figures.Measures[0].Pfd / HalfRate, 6);
        }

        Assert.Equal([3, 5, 7, 10], [After("a", "2y"), After("b", "3y"), After("a", "4y"), After("b", "6y")]);
    }

    [Theory]
    [InlineData("{" + Covered + "}", "M")]
    [InlineData("{channels: [XV]}", "M")]
    [InlineData("{channels: [XV]}", "XV")]
    public void What_no_test_finds_grows_until_the_device_is_renewed(string part, string subject)
    {
        var rig = new Rig(
            Single($"subsystems: {{v: {part}}}", top: $"rates: conservative\ninstruments: {{XV: {{{Covered}}}}}")
        );
        double Mission(double years)
        {
            rig.After(years * Year).Record(TestPassed, subject);
            return Math.Round((2 * rig.Figures.Measures[0].Pfd / HalfRate) - 1, 6);
        }

        Assert.Equal([2, 3, 4], [Mission(1), Mission(2), Mission(1)]);
        rig.Record(Replacement, subject);
        Assert.Equal([2, 3], [Mission(1), Mission(2)]);
    }

    [Theory]
    [InlineData("", "last_tested: 2025-01-01,", 365)]
    [InlineData(", last_tested: 2025-01-01", "last_tested: 2025-12-01,", 365)]
    [InlineData(", last_tested: 2025-12-01", "", 31)]
    [InlineData(", last_tested: 2030-01-01", "", 0)]
    public void An_instrument_dates_from_its_own_last_test_before_that_of_its_measure(
        string own,
        string measure,
        int days
    )
    {
        var figures = Single(
                $"{measure} subsystems: {{v: {{channels: [XV]}}}}",
                top: $"instruments: {{XV: {{{Yearly}{own}}}}}"
            )
            .Assessed();

        Assert.Equal(days * 24, figures.Instruments[0].Test!.SinceHours);
        Assert.Equal(days == 0, figures.Warnings.Any(warning => warning.Section == "instruments"));
    }

    [Fact]
    public void A_shared_instrument_is_as_old_as_the_oldest_measure_that_uses_it()
    {
        static Plant Site(string more) =>
            Plant(
                $$$"""
                device_types: {valve: {lambda_du: 2e-6/h}}
                instruments: {XV: { {{{Covered}}} }}
                causes: {C: {rate: 0.1/y}}
                measures:
                  A: {installed: true, subsystems: &parts {v: {channels: [XV]}} }
                  B: {cost: 1, subsystems: *parts{{{more}}} }
                hazards: {H: {target: 1e-3/y, scenarios: [{cause: C, measures: [A]}]}}
                """
            );

        var rig = new Rig(Site("")).After(3 * Year).Restart(edited: Site(", installed: true")).After(Year);

        Assert.Equal(Year, rig.Figures.Measures[1].FollowUp!.ServiceHours);
        Near(4 * HalfRate, rig.Figures.Measures[1].Pfd);
        rig.Record(TestPassed, "XV");
        Near(2.5 * HalfRate, rig.Figures.Measures[1].Pfd);
    }

    [Theory]
    [InlineData(0.5, 1, 5.0 / 6)]
    [InlineData(0.62, 1, 4.0 / 3)]
    [InlineData(0.25, 1, 4.0 / 3)]
    [InlineData(0.5, 1.2, 4.0 / 3)]
    public void A_stagger_earns_nothing_once_either_test_has_slipped_or_is_late(
        double apart,
        double sinceFirst,
        double factor
    )
    {
        var rig = new Rig(
            Plant(
                """
                device_types: {a: {lambda_du: 1e-7/h}, b: {lambda_du: 1e-7/h}, wire: {lambda_du: 1e-15/h}}
                causes: {C: {rate: 0.1/y}}
                measures:
                  A: {installed: true, justified: a study, subsystems: {v: {type: a, test_interval: 1y, test_offset: 3mo}}}
                  B:
                    installed: true
                    justified: a study
                    subsystems: {v: {type: b, test_interval: 1y, test_offset: 9mo}, w: {type: wire, test_interval: 1y, test_offset: 9mo}}
                hazards: {H: {target: 1e-3/y, scenarios: [{cause: C, measures: [A, B]}]}}
                """
            )
        );
        Near(5.0 / 6, rig.Figures.Hazards[0].Scenarios[0].Dependence, 1e-3);
        rig.After(Year / 4).Record(TestPassed, "A");
        rig.After(apart * Year).Record(TestPassed, "B");

        Near(factor, rig.After((sinceFirst - apart) * Year).Figures.Hazards[0].Scenarios[0].Dependence, 3e-3);
    }

    [Fact]
    public void An_instrument_grows_no_younger_when_it_passes_to_another_measure_or_is_refitted()
    {
        static Plant Site(string first) =>
            Plant(
                $$$"""
                device_types: {valve: {lambda_du: 2e-6/h}}
                instruments: {XV: { {{{Covered}}} }, LATE: { {{{Covered}}} }}
                causes: {C: {rate: 0.1/y}}
                measures:
                  A: {cost: 1, subsystems: {v: {channels: [{{{first}}}]}} }
                  B: {cost: 1, subsystems: {v: {channels: [XV]}} }
                hazards: {H: {target: 1e-3/y, scenarios: [{cause: C, measures: [A, B]}]}}
                """
            );

        var rig = new Rig(Site("XV"));
        rig.Record(Installed, "A");
        rig.After(4 * Year).Record(Removed, "A");
        rig.Record(Installed, "B");
        rig.Record(TestPassed, "XV");
        Near(2.5 * HalfRate, rig.Figures.Measures[1].Pfd);

        rig.Restart(edited: Site("LATE")).Record(Installed, "A");
        Assert.Equal(4 * Year, rig.Figures.Instruments[1].Test!.SinceHours);
    }

    [Fact]
    public void Instruments_that_are_tested_together_earn_nothing_for_a_stagger_on_paper()
    {
        var rig = new Rig(
            Single(
                "justified: a study, subsystems: {v: {voting: 1oo2, beta: 0, channels: [A, B]}}",
                top: $"instruments: {{A: {{{Yearly}}}, B: {{{Yearly}, test_offset: 6mo}}}}"
            )
        );
        var staggered = rig.Figures.Measures[0].Pfd;

        rig.After(10).Record(TestPassed, "M");

        Near(staggered * 8 / 5, rig.Figures.Measures[0].Pfd, 0.01);
    }

    [Theory]
    [InlineData("last_tested: 2025-12-01, ", "", "")]
    [InlineData("", ", last_tested: 2025-06-01", ", last_tested: 2025-12-01")]
    public void The_latest_known_tests_decide_whether_a_stagger_is_kept(string measure, string first, string second)
    {
        Plant Site(string offset) =>
            Single(
                measure + "justified: a study, subsystems: {v: {voting: 1oo2, beta: 0, channels: [A, B]}}",
                top: $"instruments: {{A: {{{Yearly}{first}}}, B: {{{Yearly}{second}, test_offset: {offset}}}}}"
            );

        var rig = new Rig(Site("6mo"));
        if (measure == "")
        {
            rig.Record(TestPassed, "M");
        }

        Near(Site("0h").Assessed().Measures[0].Pfd, rig.Figures.Measures[0].Pfd, 0.02);
    }

    [Theory]
    [InlineData(BypassStarted, "on_bypass")]
    [InlineData(Fault, "on_fault")]
    public void How_an_instrument_itself_votes_when_it_is_out_outranks_its_subsystem(string type, string key)
    {
        var rig = new Rig(
            Single(
                $"subsystems: {{v: {{voting: 2oo2, {key}: trip, channels: [A, B]}}}}",
                top: $"instruments: {{A: {{{Yearly}, {key}: fail}}, B: {{{Yearly}}}}}"
            )
        );

        rig.Record(type, "A");

        Assert.Equal((0.1, "lost"), (rig.Figures.Hazards[0].Current, rig.Figures.Measures[0].Subsystems[0].VotingNow));
        Assert.Equal(type == Fault ? MeasureState.Failed : MeasureState.Bypassed, rig.Figures.Instruments[0].State);
    }

    [Fact]
    public void A_measure_has_no_credit_without_the_very_option_that_it_requires()
    {
        var rig = new Rig(Shared);
        Near(1e-3, rig.Figures.Hazards[0].Current);

        rig.Record(Installed, "LOGIC:plain");

        Assert.Equal((0.1, MeasureState.Disabled), (rig.Figures.Hazards[0].Current, rig.Figures.Measures[0].State));
        var model = new RiskModel(rig.Plant, rig.Evidence);
        Assert.Equal([new MeasureReference("LOGIC", "safe")], model.Lacks(model.Installed[0]!, model.States));
    }

    [Fact]
    public void What_one_option_requires_counts_against_it()
    {
        var rig = new Rig(Shared);
        Near(0.1 * (1 - (0.9 * (1 - HalfRate))), rig.Figures.Hazards[1].Current);

        rig.Record(Fault, "XV");

        Assert.Equal(0.1, rig.Figures.Hazards[1].Current);
        var model = new RiskModel(rig.Plant, rig.Evidence);
        Assert.Equal("XV", Assert.Single(model.InstrumentsOut(model.Installed[2]!)).Id);
        Assert.Equal([new MeasureReference("F")], model.Lacks(model.Installed[3]!, model.States));
        Assert.Empty(model.Lacks(model.Installed[0]!, model.States));
    }

    [Fact]
    public void A_removed_measure_is_offered_again_with_the_failures_of_that_option()
    {
        var rig = new Rig(Shared);
        rig.Record(TestFailed, "B");
        Assert.Equal(0.1, rig.Figures.Measure("B").Options![1].Pfd);

        rig.Record(Removed, "B");

        var options = rig.Figures.Measure("B").Options!;
        Near(2.0 / 11, options[0].Pfd);
        Assert.Equal(0.1, options[1].Pfd);
    }

    [Fact]
    public void A_further_failure_reaches_a_scenario_whose_layers_depend_on_each_other()
    {
        var rig = new Rig(Shared);
        var before = rig.Figures.Hazards[1].Current;

        rig.Record(TestFailed, "B");
        rig.Record(Repair, "B");

        Near(0.1 * (1 - (9.0 / 11 * (1 - HalfRate))), rig.Figures.Hazards[1].Current);
        Assert.True(rig.Figures.Hazards[1].Current > before);
    }

    [Theory]
    [InlineData("test_interval: 1y", "test_interval: 1y", 4.0 / 3)]
    [InlineData("test_interval: 1y", "test_interval: 8761.001h", 4.0 / 3)]
    [InlineData("test_interval: 1y", "depends_on: AIR", 1.09)]
    public void Two_plain_layers_are_worse_than_their_product_by_what_links_them(
        string first,
        string second,
        double factor
    )
    {
        var plant = Plant(
            $$$"""
            equipment: {AIR: {unavailability: 0.01}}
            causes: {C: {rate: 0.1/y}}
            measures: {A: {installed: true, pfd: 0.1, {{{first}}} }, B: {installed: true, pfd: 0.1, {{{second}}} }}
            hazards: {H: {target: 1e-3/y, scenarios: [{cause: C, modifiers: {near: 0.5}, measures: [A, B]}]}}
            """
        );

        var scenario = plant.Assessed().Hazards[0].Scenarios[0];

        Near(5e-4 * factor, scenario.Frequency, 1e-6);
        Near(factor, scenario.Dependence, 1e-6);
        Assert.Equal(0.05, scenario.Unmitigated);
    }

    [Fact]
    public void Looking_ahead_lengthens_the_time_since_renewal_too()
    {
        var design = new RiskModel(
            Single($"subsystems: {{v: {{{Covered}}}}}"),
            Nothing with
            {
                Hours = 3 * Year,
            }
        ).Present;

        design.SetTested(0, true);
        design.SetAhead(Year);

        Near(2.5 * HalfRate, design.LayerOf(0).Pfd);
    }

    [Fact]
    public void One_channel_that_falls_overdue_never_lowers_the_figure()
    {
        var rig = new Rig(
            Single(
                "subsystems: {v: {voting: 1oo2, beta: 0.1, channels: [A, B]}}",
                top: $"instruments: {{A: {{{Yearly}}}, B: {{{Yearly}}}}}"
            )
        );
        var planned = rig.Figures.Measures[0].Pfd;

        rig.After(Year + 1).Record(TestPassed, "A");

        Assert.InRange(rig.Figures.Measures[0].Pfd, planned, 1.001 * planned);
    }

    [Fact]
    public void Unlike_devices_in_series_add_up_and_the_weakest_sets_the_limits()
    {
        var figures = Plant(
                """
                device_types: {a: {lambda_du: 0.06/y, sil_capability: 3}, b: {lambda_du: 0.03/y, sil_capability: 1}}
                instruments:
                  A: {type: a, test_interval: 1y, mttr: 0h}
                  B: {type: b, test_interval: 2y, mttr: 0h}
                  C: {type: b, test_interval: 1y, mttr: 0h}
                causes: {FILL: {rate: 0.1/y}}
                measures: {M: {installed: true, subsystems: {v: {voting: 2oo2, channels: [[A, B], [C]]}}}}
                hazards: {H: {target: 1/y, scenarios: [{cause: FILL, measures: [M]}]}}
                """
            )
            .Assessed();

        Near(0.075, figures.Measures[0].Pfd);
        Assert.Equal(1, figures.Measures[0].SilCapability);
        Assert.Contains("out of their range", Assert.Single(figures.Warnings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Layers_that_require_one_monitor_do_not_borrow_the_figure_of_those_with_one_each()
    {
        var plant = Plant(
            """
            causes: {C: {rate: 1/y}}
            measures:
              X: &monitor {installed: true, pfd: 0.1}
              Y: *monitor
              A: &first {installed: true, pfd: 0.1, requires: X}
              B: {installed: true, pfd: 0.1, requires: Y}
              D: *first
            hazards:
              H: {target: 1/y, scenarios: [{cause: C, measures: [A, B]}]}
              K: {target: 1/y, scenarios: [{cause: C, measures: [A, D]}]}
            """
        );

        Assert.Equal([0.0361, 0.109], plant.Assessed().Hazards.Select(hazard => Math.Round(hazard.Current, 9)));
    }

    [Fact]
    public void Two_supplies_of_one_layer_both_count()
    {
        var plant = Single(
            "pfd: 0.01, depends_on: [AIR, POWER]",
            equipment: "}, AIR: {unavailability: 0.1}, POWER: {unavailability: 0.2"
        );

        Near(0.1 * (1 - (0.99 * 0.9 * 0.8)), plant.Assessed().Hazards[0].Current);
    }

    [Fact]
    public void The_figures_of_a_bypass_add_up_over_its_hazards()
    {
        var rig = new Rig(Observation.TaggedSite.Plant).AtRest();
        var before = rig.Figures.Hazards;
        rig.Record(BypassStarted, "XV");
        var during = rig.After(Year / 2).Figures;

        var added = during.Hazards.Zip(before, (now, usual) => now.Current - usual.Current).Sum();

        Near(added / 2, during.Instruments[2].Bypass.AddedEvents);
        Near(0.05, before[0].Without[0].Frequency);
        Assert.Equal(before[1].Without.OrderByDescending(each => each.Frequency), before[1].Without);
    }

    [Theory]
    [InlineData("rate: 0.1/y", 4, true)]
    [InlineData("rate: 0.1/y", 1, false)]
    [InlineData("rate: 0.9/y, history: {hours: 1y, failures: 3}", 0, true)]
    public void High_demand_is_warned_of_whether_it_is_counted_or_estimated(string cause, int demands, bool warns)
    {
        var rig = new Rig(Single($"subsystems: {{v: {{{Yearly}}}}}", cause, "duty: 0.9")).After(2 * Year);
        for (var demand = 0; demand < demands; demand++)
        {
            rig.Record(Demand, "M");
        }

        Assert.Equal(
            warns,
            rig.Figures.Warnings.Any(warning => warning.Message.Contains("high-demand", StringComparison.Ordinal))
        );
        Assert.Equal((demands / 2.0, demands == 4), (rig.Life.Demands.ObservedRate, rig.Life.Demands.Contradicted));
        Near(demands == 0 ? 0.81 : 0.09, rig.Life.Demands.DesignRate);
    }
}
