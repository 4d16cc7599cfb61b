using SisEdge.Core.Observation;
using SisEdge.Core.Risk;
using static SisEdge.Core.Observation.EventTypes;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Reliability;

/// <summary>The Poisson bounds are half the 5 % points of chi-squared with 4, 6 and 10 degrees of freedom.</summary>
public class OutvotingTests
{
    private const double TwoEvents = 0.7107 / 2;
    private const double ThreeEvents = 1.6354 / 2;
    private const double FiveEvents = 3.9403 / 2;

    [Theory]
    [InlineData(2, 0, 0.2236)]
    [InlineData(3, 0, 0.3684)]
    [InlineData(2, 8, 0.03677)]
    [InlineData(1, 0, 1.998e-3)]
    public void Failed_demands_raise_a_PFD_to_their_Clopper_Pearson_bound(int failed, int good, double pfd) =>
        Near(pfd, Demanded(new(Single("pfd: 1e-3")), failed, good).Figures.Measures[0].Pfd, 1e-3);

    [Fact]
    public void Passed_tests_do_not_water_failed_demands_down()
    {
        var rig = Demanded(new(Single("pfd: 1e-3")), failed: 2, good: 0);
        for (var test = 0; test < 20; test++)
        {
            rig.After(24).Record(TestPassed, "M");
        }

        Near(0.2236, rig.Figures.Measures[0].Pfd, 1e-3);
    }

    [Fact]
    public void Failed_tests_outvote_a_plain_PFD()
    {
        var rig = new Rig(Single("pfd: 1e-3"));
        Array.ForEach([TestFailed, Repair, TestFailed, Repair], type => rig.After(24).Record(type, "M"));

        Near(0.2236, rig.Figures.Measures[0].Pfd, 1e-3);
    }

    [Fact]
    public void Nothing_is_outvoted_under_the_estimate_policy_or_the_first_method()
    {
        var estimated = Demanded(new(Single("pfd: 1e-3", top: "rates: estimate")), failed: 3, good: 0);
        var first = Demanded(new(Single("pfd: 1e-3")), failed: 3, good: 0);

        Near(4e-3, estimated.Figures.Measures[0].Pfd, 0.01);
        Near(
            4e-3,
            Assessor.Assess(first.Plant, first.Evidence with { Method = MethodVersion.First }).Measures[0].Pfd,
            0.01
        );
    }

    [Fact]
    public void Failures_that_signals_saw_raise_a_rate_to_their_Poisson_bound_over_the_hours_observed()
    {
        var rig = new Rig(Single(cause: "rate: 1e-3/y, occurs_when: hot, history: {hours: 1y, failures: 1}"));

        rig.Set("hot", 0).After(Year, ("hot", 1)).Dropout(5 * Year);

        Near(TwoEvents / 2, rig.Figures.Causes[0].Used, 1e-3);
    }

    [Fact]
    public void Reported_failures_stand_for_the_whole_time_since_the_first_and_silence_lowers_nothing()
    {
        var rig = new Rig(Single(cause: "rate: 1e-3/y", equipment: "duty: 0.5"));
        Array.ForEach([730.0, 400, 20], days => rig.RecordLate(days, Failure, "C"));

        Near(ThreeEvents, rig.Figures.Causes[0].Used, 1e-3);
        Near(ThreeEvents, rig.After(3 * Year).Figures.Causes[0].Used, 1e-3);
    }

    [Fact]
    public void An_old_failure_on_paper_does_not_water_down_those_that_signals_saw()
    {
        var rig = new Rig(Single(cause: "rate: 1e-3/y, occurs_when: hot")).Set("hot", 0);
        rig.After(Year / 2, ("hot", 1)).After(1, ("hot", 0)).After(1).After((Year / 2) - 2, ("hot", 1));

        rig.RecordLate(9 * 365, Failure, "C");

        Near(TwoEvents, rig.Figures.Causes[0].Used, 1e-3);
    }

    [Theory]
    [InlineData(4, TwoEvents / 4)]
    [InlineData(0.01, TwoEvents)]
    public void Hidden_failures_raise_a_device_type_over_at_least_one_test_interval(double years, double rate)
    {
        var rig = new Rig(Single("subsystems: {v: {type: valve, test_interval: 1y}}"));
        rig.After(years * Year / 2).Record(TestFailed, "M");
        rig.After(years * Year / 2).Record(TestFailed, "M");

        Near(rate, rig.Figures.DeviceTypes[0].Used, 1e-3);
    }

    [Theory]
    [InlineData(0, FiveEvents / 5.5)]
    [InlineData(3, FiveEvents / 5.5)]
    [InlineData(4, 0.1)]
    public void Demands_that_no_cause_explains_raise_the_scenarios_that_call_on_the_measure(int explained, double rate)
    {
        var rig = new Rig(
            Plant(
                """
                causes: {C: {rate: 0.1/y, prior_weight: 1e6, history: {hours: 100y, failures: 0}}}
                measures: {M: {cost: 1, pfd: 4.5e-3, installed: true}, N: {cost: 1, pfd: 0.01, installed: true}}
                hazards:
                  H: {target: 1e-3/y, scenarios: [{cause: C, measures: [M]}]}
                  OTHER: {target: 1e-3/y, scenarios: [{cause: C, measures: [N]}]}
                """
            )
        );
        for (var demand = 0; demand < 5; demand++)
        {
            rig.After(1.1 * Year).Record(Demand, "M");
            _ = demand < explained ? rig.Record(Failure, "C") : null;
        }

        Near(rate * 4.5e-3, rig.Figures.Hazards[0].Current, 1e-3);
        Near(1e-3, rig.Figures.Hazards[1].Current, 1e-3);
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData(", reported: true", 0.272)]
    [InlineData(", occurs_when: hot", 0.272)]
    [InlineData(", history: {hours: 10y, failures: 0}", 0.272)]
    public void Quiet_years_lower_a_rate_only_if_a_failure_would_have_been_noticed(string keys, double used) =>
        Near(
            used,
            new Rig(Single(cause: "rate: 1/y" + keys)).Set("hot", 0).After(10 * Year).Figures.Causes[0].Used,
            2e-3
        );

    [Fact]
    public void A_condition_earns_no_credit_for_the_years_before_it_was_written()
    {
        var watched = Single(cause: "rate: 1/y, occurs_when: hot");
        var rig = new Rig(Single(cause: "rate: 1/y")).Set("hot", 0).After(10 * Year).Restart(edited: watched);

        Assert.Equal(1, rig.Figures.Causes[0].Used);
        Near(
            new Rig(watched).Set("hot", 0).After(5 * Year).Figures.Causes[0].Used,
            rig.Set("hot", 0).After(5 * Year).Figures.Causes[0].Used
        );
    }

    [Fact]
    public void Nor_does_one_that_is_written_with_the_upgrade_from_the_first_release()
    {
        var hours = new Dictionary<string, CauseCounter> { ["C"] = new(Operating: 10 * Year) };
        var saved = Nothing with { Hours = 10 * Year, Counters = Counters.None with { Causes = hours } };
        var observer = new Observer(Single(cause: "rate: 1/y, occurs_when: hot"), saved, 0, _ => null, _ => null);

        observer.NoteEdit(Single(cause: "rate: 1/y"), []);

        Assert.Equal(1, Assessor.Assess(observer.Plant, observer.Snapshot()).Causes[0].Used);
    }

    [Fact]
    public void Unwatched_years_do_not_water_down_the_failures_that_a_new_condition_sees()
    {
        var watched = Single(cause: "rate: 0.01/y, occurs_when: hot");
        var rig = new Rig(Single(cause: "rate: 0.01/y")).Set("hot", 0).After(10 * Year).Restart(edited: watched);

        rig.Set("hot", 0).After(Year / 2, ("hot", 1)).Set("hot", 0).After(Year / 2, ("hot", 1));

        Near(0.3554, rig.Figures.Causes[0].Used, 1e-3);
    }

    [Theory]
    [InlineData(9, 1, 1)]
    [InlineData(9.04, 1, 1)]
    [InlineData(9, 0.5, 0.5)]
    public void A_spare_that_starts_to_run_has_the_duty_of_its_last_year(double idle, double running, double duty)
    {
        var rig = new Rig(Single(equipment: "running_when: on, duty: 0.1")).Set("on", 0).After(idle * Year, ("on", 1));
        for (var step = 0; step < 50; step++)
        {
            (step == 20 ? rig.Restart().Set("on", 1) : rig).After(running * Year / 50);
        }

        Near(duty, rig.Figures.Equipment[0].Duty, 1e-6);
        Near(duty, rig.Dropout(3 * Year).Figures.Equipment[0].Duty, 1e-6);
    }

    [Fact]
    public void A_steady_cycle_keeps_its_duty_and_an_idle_year_does_not_lower_that_of_the_lifetime()
    {
        var rig = new Rig(Single(equipment: "running_when: on, duty: 0.1"));
        for (var cycle = 0; cycle < 400; cycle++)
        {
            rig.Set("on", 1).After(15, ("on", 0)).After(15);
        }

        Near(0.5, rig.Figures.Equipment[0].Duty, 0.005);
        Near(0.25, rig.After(12_000).Figures.Equipment[0].Duty);
    }

    private static Rig Demanded(Rig rig, int failed, int good)
    {
        for (var demand = 0; demand < failed + good; demand++)
        {
            rig.After(1).Record(demand < failed ? DemandFailed : Demand, "M");
            rig.After(1).Record(Repair, "M");
        }

        return rig;
    }
}
