using MathNet.Numerics.Distributions;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Reliability;
using static SisEdge.Core.Observation.EventTypes;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Reliability;

/// <summary>The hours and trials that failures are set against are those that were really seen.</summary>
public class ExposureTests
{
    private const string Trusted = "rate: 0.01/y, prior_weight: 1e6";
    private const string Trip = "pfd: 0.01, prior_weight: 1e6, demand_when: high, acted_when: shut, response_time: 5s";
    private const string Wearing = "rate: 0.1/y, occurs_when: hot, wear_out: {shape: 2, life: 1y}";

    [Theory]
    [InlineData(4, 1 + 9)]
    [InlineData(3, 1 + 4)]
    [InlineData(1, 0.25 + 0.25)]
    public void Of_two_lives_the_youngest_hours_are_taken_to_be_the_observed_ones(double observed, double expected)
    {
        var wear = Single(cause: Wearing).Causes[0].WearOut!;

        Near(expected, Ageing.ExpectedWhileObserved(wear, [(0, Year), (0, 3 * Year)], observed * Year), 1e-6);
        Near(4 + 5, Ageing.ExpectedWhileObserved(wear, [(2 * Year, 4 * Year), (0, 2 * Year)], 3 * Year), 1e-6);
    }

    [Fact]
    public void A_replacement_divides_the_observed_years_into_lives()
    {
        var rig = new Rig(Single(cause: Wearing, equipment: "running_when: on")).Set(("on", 1), ("hot", 0));
        rig.After(Year).Record(Replacement, "P");
        rig.After(2 * Year);
        new Observation.PastFile(rig, Year * 3600).Begin(-Year * 3600, ("on", 1)).At(0).Ingest();

        var cause = rig.Figures.Causes[0];

        Near(cause.Design / (1 + 0.4 + 4 + 4), cause.Estimate, 1e-6);
    }

    [Fact]
    public void A_cause_without_equipment_ages_from_when_it_came_into_the_plant()
    {
        var later = Plant(
            $$$"""
            causes: {NEW: { {{{Wearing}}} }}
            measures: {}
            hazards: {H: {target: 1/y, scenarios: [{cause: NEW}]}}
            """
        );
        var rig = new Rig(Single()).After(5 * Year).Restart(edited: later).Set("hot", 0).After(Year);

        var cause = rig.Figures.Causes[0];

        Assert.Equal(Year, cause.AgeHours);
        Near(2.1 / (1 + 0.1 + 1), cause.Estimate);
    }

    [Theory]
    [InlineData("", 0.5)]
    [InlineData(", reported: true", 0.5 * 2.9957 / 11)]
    public void Quiet_years_earn_credit_only_where_a_failure_would_have_been_noticed(string watch, double used)
    {
        var rig = new Rig(Single(cause: "rate: 0.5/y" + watch)).Set("any", 1).After(20 * Year);

        Near(used, rig.Figures.Causes[0].Used, 1e-4);
        Assert.Equal(20 * Year, rig.Figures.Equipment[0].OperatingHours);
    }

    [Fact]
    public void Quiet_years_earn_nothing_once_the_plant_file_no_longer_watches_the_cause()
    {
        var rig = new Rig(Single(cause: "rate: 0.5/y, occurs_when: hot")).Set("hot", 0).After(20 * Year);

        Assert.Equal(0.5, rig.Restart(edited: Single(cause: "rate: 0.5/y")).Figures.Causes[0].Used);
    }

    [Theory]
    [InlineData(2, false)]
    [InlineData(3, true)]
    public void A_device_type_is_contradicted_by_more_failures_than_its_hours_allow(int failures, bool contradicted)
    {
        var rig = new Rig(Single("subsystems: {v: {type: valve, test_interval: 1y}}")).After(25 * Year);
        for (var failure = 0; failure < failures; failure++)
        {
            rig.Record(TestFailed, "M");
        }

        Assert.Equal(contradicted, rig.Figures.DeviceTypes[0].Contradicted);
    }

    [Theory]
    [InlineData(0, 9, false)]
    [InlineData(2, 35, true)]
    [InlineData(2, 36, false)]
    public void A_pfd_is_contradicted_where_the_binomial_tail_is_under_five_percent(
        int failed,
        int trials,
        bool contradicted
    ) => Assert.Equal(contradicted, BetaBelief.Contradicts(failed, trials, 0.01));

    [Fact]
    public void A_belief_from_very_many_trials_has_its_normal_interval()
    {
        var interval = new BetaBelief(2e5, 8e5).Summary();

        Near(1.6449 * 4e-4, interval.Upper - 0.2, 1e-4);
        Near(1.6449 * 4e-4, 0.2 - interval.Lower, 1e-4);
    }

    [Fact]
    public void Failed_tests_outvote_a_trusted_pfd_and_go_on_doing_so_when_it_is_refined()
    {
        var rig = new Rig(Single("pfd: 0.01, prior_weight: 1e6"));
        string[] records = [TestFailed, TestPassed, TestFailed, TestPassed, TestFailed, Repair];
        Array.ForEach(records, type => rig.After(100).Record(type, "M"));
        Near(Beta.InvCDF(3, 3, 0.05), rig.Figures.Measures[0].Pfd, 1e-6);

        rig.Restart(edited: Single("prior_weight: 1e6, subsystems: {v: {type: sensor, test_interval: 1y}}"));

        Near(Beta.InvCDF(3, 3, 0.05), rig.Figures.Measures[0].Pfd, 1e-6);
    }

    [Fact]
    public void Failed_tests_of_subsystems_still_count_when_they_give_way_to_a_trusted_pfd()
    {
        var rig = new Rig(Single("subsystems: {v: {type: sensor, test_interval: 1y}}"));
        string[] records = [TestFailed, TestFailed, Repair];
        Array.ForEach(records, type => rig.After(100).Record(type, "M"));

        Near(Math.Sqrt(0.05), rig.Restart(edited: Single(Trip)).Figures.Measures[0].Pfd, 1e-6);
    }

    [Fact]
    public void Looking_ahead_keeps_the_age_that_equipment_has()
    {
        var rig = new Rig(Single(equipment: "running_when: on, duty: 0.5"))
            .Set("on", 0)
            .After(600, ("on", 1))
            .After(400);

        var later = Ageing.Later(rig.Plant, rig.Evidence, 100);

        Assert.Equal(450, Ageing.Use(rig.Plant.Equipment[0], later).AgeHours);
    }

    [Fact]
    public void A_year_that_begins_in_a_busy_month_counts_what_that_month_must_have_run()
    {
        var recent = new RecentUse(12.5 * 730, [new(0, 730, 730), new(1, 730, 0)]);

        Assert.Equal((1095, 365), recent.LastYear());
        Assert.Same(recent, RecentUse.Sum(recent, null));
    }

    [Fact]
    public void A_demand_that_could_not_be_judged_waters_no_failure_down()
    {
        var rig = new Rig(Single(Trip)).AtRest();
        rig.Seconds(2, ("shut", 1)).Seconds(9, ("high", 1)).Seconds(1, ("high", 0), ("shut", 0));
        string[] records = [TestPassed, DemandFailed, DemandFailed, Repair];
        Array.ForEach(records, type => rig.After(100).Record(type, "M"));

        Assert.Equal(3, rig.Life.Demands.Count);
        Near(Math.Sqrt(0.05), rig.Figures.Measures[0].Pfd, 1e-6);
        Assert.Equal(3, new InstalledMeasure(rig.Plant.Measures[0], 0, rig.Evidence, _ => default).Trials);
    }

    [Theory]
    [InlineData(Trip, 3)]
    [InlineData("pfd: 0.01", 1)]
    public void Demands_are_set_against_the_watched_years_of_the_measure_alone(string measure, double years)
    {
        var rig = new Rig(Uninstalled(measure)).Set("any", 0).After(Year).Dropout(Year).Set("any", 0).After(5 * Year);
        rig.Record(Installed, "M");
        rig.AtRest().After(Year).Record(Demand, "M");
        rig.Record(Demand, "M");

        var scenarios = rig.After(2 * Year).Figures.Hazards[0].Scenarios;

        Near(Gamma.InvCDF(2, years, 0.05), scenarios.Sum(scenario => scenario.Unmitigated), 1e-6);
    }

    [Theory]
    [InlineData(20, false)]
    [InlineData(30, true)]
    public void A_failure_explains_a_demand_that_is_dated_up_to_a_day_after_it(double hoursBefore, bool raised)
    {
        var rig = new Rig(Uninstalled("pfd: 0.01")).After(Year);
        rig.Record(Failure, "C");
        rig.After(hoursBefore).Record(Installed, "M");
        rig.Record(Demand, "M");
        rig.After(Year).Record(Demand, "M");

        Assert.Equal(raised, rig.Figures.Hazards[0].Scenarios[0].Unmitigated > 0.011);
    }

    private static Plant Uninstalled(string measure) =>
        Plant(
            $$$"""
            causes: {C: { {{{Trusted}}} }, D: { {{{Trusted}}} }}
            measures: {M: {cost: 1, {{{measure}}} }}
            hazards: {H: {target: 1e-3/y, scenarios: [{cause: C, measures: [M]}, {cause: D, measures: [M]}]}}
            """
        );
}
