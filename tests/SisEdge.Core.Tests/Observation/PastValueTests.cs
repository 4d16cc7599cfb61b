using SisEdge.Core.Conditions;
using SisEdge.Core.Gateways;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using static SisEdge.Core.Observation.EventTypes;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Observation;

/// <summary>A historian's values show what a gateway would have seen, and no more.</summary>
public class PastValueTests
{
    private static readonly Plant Watched = Single(
        "pfd: 0.01, bypassed_when: key for 1.4s, demand_when: high, acted_when: shut, response_time: 4.4s, rearm: 8.4s, "
            + "testing_when: test, max_test: 12.1s, stroke: {commanded_when: close, arrived_when: closed, limit: 6.4s}",
        "rate: 0.1/y, occurs_when: hot for 2.4s, rearm: 7.4s",
        "running_when: on, failed_when: broken"
    );

    private readonly Rig rig = new(
        Single("pfd: 0.01, bypassed_when: key", "rate: 0.1/y, occurs_when: hot > 80", "running_when: on")
    );

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Past_values_give_the_events_and_hours_of_a_gateway_that_polled_them(int seed)
    {
        const int length = 900;
        const double poll = 0.25;
        var random = new Random(seed);
        var live = new Rig(Watched).AtRest();
        var file = new PastFile(new Rig(Watched)).Begin(-2 * length);
        var values = Watched.Signals().ToDictionary(id => id, _ => 0.0);
        for (var second = 1; second <= length; second++)
        {
            string[] changed = random.Next(3) == 0 ? [values.Keys.Order().ElementAt(random.Next(values.Count))] : [];
            (string, double?)[] changes = [.. changed.Select(id => (id, (double?)(values[id] = 1 - values[id])))];
            live.After(poll / 3600).After(poll / 3600).After(poll / 3600).After(poll / 3600, changes);
            if (changes.Length > 0 || second == length)
            {
                file.At(second - (2 * length), changes);
            }
        }

        var polled = live.Events.OrderBy(item => item.Type, StringComparer.Ordinal).ToList();
        var past = file.Events.OrderBy(item => item.Type, StringComparer.Ordinal).ToList();
        Assert.NotEmpty(polled);
        Assert.Equal(polled.Select(item => item.Type), past.Select(item => item.Type));
        Assert.All(polled.Zip(past), pair =>
            Assert.Equal(PastFile.SecondOf(pair.First), PastFile.SecondOf(pair.Second) + (2 * length), poll + 0.01)
        );
        var counters = Assert.Single(file.Findings.Added).End.Counters;
        Near(live.Evidence.Counters.Causes["C"].Operating, counters.Causes["C"].Operating, 1e-3);
        Near(live.Evidence.Counters.Equipment["P"].Operating, counters.Equipment["P"].Operating, 1e-3);
    }

    [Fact]
    public void A_demand_that_outlasts_a_bypass_unanswered_has_failed()
    {
        var file = new PastFile(new Rig(Watched)).Begin(-900, ("key", 1)).At(-800, ("high", 1)).At(-700, ("key", 0));

        Assert.Equal((DemandFailed, -695.6), file.At(-690, ("shut", 1)).At(-600).Timeline[^1]);
    }

    [Fact]
    public void A_silence_and_a_stop_of_logging_earn_no_hours()
    {
        var file = new PastFile(rig).Begin(-36000, ("on", 1)).At(-32400).At(-25200).At(-21600);
        file.StopLogging(-19800).At(-18000).At(-14400).Ingest();

        Assert.Equal((3.5, 2.5), (Math.Round(file.Findings.AddedHours, 4), file.Findings.UnobservedHours));
        Near(3.5, rig.Figures.Causes[0].OperatingHours, 1e-5);
        Near(3.5, rig.Figures.Equipment[0].OperatingHours, 1e-5);
    }

    [Fact]
    public void Time_without_a_good_value_is_not_observed()
    {
        var file = new PastFile(rig)
            .Begin(-14400, ("on", 1))
            .At(-10800, ("hot", null))
            .At(-9000, ("on", null), ("key", null));
        file.At(-7200, ("on", 1), ("hot", 0)).At(-3600).Ingest();

        Near(2.5, file.Findings.AddedHours, 1e-5);
        Near(2, rig.Figures.Causes[0].OperatingHours, 1e-5);
    }

    [Theory]
    [InlineData(-1, 1, 1)]
    [InlineData(0, 0, 2)]
    [InlineData(50, 0, 2)]
    [InlineData(51, 1, 1)]
    public void A_value_outside_its_range_earns_no_hours(double value, int outside, double hours)
    {
        var file = new PastFile(rig, 3600, PastFile.Signal("hot") with { Range = new(0, 50) });
        file.Begin(-10800, ("on", 1)).At(-7200, ("hot", value)).At(-3600).Ingest();

        Assert.Equal(outside, file.Findings.OutOfRange);
        Near(hours, rig.Figures.Causes[0].OperatingHours, 1e-5);
    }

    [Fact]
    public void A_value_earns_no_hours_while_its_status_is_bad()
    {
        var hot = PastFile.Signal("hot") with { GoodWhen = Condition.Parse("status = 0") };
        var file = new PastFile(rig, 3600, hot, PastFile.Signal("status"));
        file.Begin(-18000, ("on", 1)).At(-14400, ("status", 4)).At(-10800, ("status", null));
        file.At(-7200, ("status", 0)).At(-5400, ("hot", 90)).At(-3600).Ingest();

        Assert.Equal([(Failure, -5400)], file.Timeline);
        Near(2, rig.Figures.Causes[0].OperatingHours, 1e-5);
    }

    [Fact]
    public void A_debounced_bit_changes_when_its_time_runs_out_even_between_rows()
    {
        var file = new PastFile(rig, 3600, PastFile.Signal("key") with { SteadyFor = TimeSpan.FromSeconds(2) });
        file.Begin(-900).At(-800, ("key", 1)).At(-799, ("key", 0)).At(-700, ("key", 1)).At(-699, ("key", 1));
        file.At(-600, ("key", 0)).At(-500, ("key", 1)).At(-498);

        Assert.Equal([(BypassStarted, -698), (BypassEnded, -598), (BypassStarted, -498)], file.Timeline);
    }

    [Fact]
    public void A_debounced_value_that_turns_bad_earns_no_hours_and_a_quiet_one_keeps_its_debounce()
    {
        var file = new PastFile(rig, 9000, PastFile.Signal("hot") with { SteadyFor = TimeSpan.FromSeconds(2) });
        file.Begin(-14400, ("on", 1)).At(-12000, ("hot", 90)).At(-11999, ("hot", 0)).At(-7200, ("hot", null));
        file.At(-3600).Ingest();

        Assert.Empty(file.Events);
        Near(2, rig.Figures.Causes[0].OperatingHours, 1e-5);
    }

    [Fact]
    public void A_condition_on_two_signals_cannot_be_told_while_one_is_bad()
    {
        var two = new Rig(Single(cause: "rate: 0.1/y, occurs_when: hot > 80 or flow > 5"));
        var file = new PastFile(two).Begin(-14400).At(-10800, ("flow", null)).At(-7200, ("flow", 0));
        file.At(-5400, ("flow", 9)).At(-3600).Ingest();

        Assert.Equal([(Failure, -5400)], file.Timeline);
        Near(2, two.Figures.Causes[0].OperatingHours, 1e-5);
    }

    [Fact]
    public void A_busy_last_year_shows_in_the_duty_of_a_long_file()
    {
        const double day = 86400;
        var standby = new Rig(Single(equipment: "running_when: on, duty: 0.1"));
        var file = new PastFile(standby, silence: 40 * day).Begin(-1500 * day);
        for (var days = -1470; days < 0; days += 30)
        {
            file.At(days * day, ("on", days >= -450 ? 1 : 0));
        }

        file.Ingest();

        Near(1, standby.Figures.Equipment[0].Duty, 1e-6);
    }

    [Fact]
    public void A_file_that_fills_a_gap_takes_back_only_the_failure_that_was_counted_twice()
    {
        var held = new Rig(
            Plant(
                """
                causes: {A: {rate: 0.1/y, occurs_when: a for 2min}, B: {rate: 0.1/y, occurs_when: b}}
                measures: {}
                hazards: {H: {target: 1/y, scenarios: [{cause: A}, {cause: B}]}}
                """
            )
        );
        held.Set(("a", 1), ("b", 0)).After(2.0 / 60).After(1);

        new PastFile(held).Begin(-900, ("a", 1)).At(-300, ("b", 1)).At(-200, ("b", 0)).At(-5).Ingest();

        Assert.Equal([1, 1], held.Figures.Causes.Select(cause => cause.Failures));
    }

    [Fact]
    public void A_broker_signal_has_its_range_too()
    {
        var hot = new TopicSignal
        {
            Id = "hot",
            Device = "broker",
            Topic = "hot",
            Range = new(0, 50),
        };

        Assert.Equal(1, new PastFile(rig, 3600, hot).Begin(-900).At(-800, ("hot", -1)).Findings.OutOfRange);
    }

    [Fact]
    public void A_bit_that_lasts_just_its_debounce_time_is_seen_and_so_is_a_hold_that_ends_with_the_file()
    {
        var file = new PastFile(rig, 3600, PastFile.Signal("key") with { SteadyFor = TimeSpan.FromSeconds(2) });
        Assert.Equal(BypassStarted, file.Begin(-900).At(-800, ("key", 1)).At(-798, ("key", 0)).At(-700).Events[0].Type);

        var held = new PastFile(new Rig(Single(cause: "rate: 0.1/y, occurs_when: hot for 9s")));
        Assert.Equal([(Failure, -791)], held.Begin(-900).At(-800, ("hot", 1)).At(-791).Timeline);
    }

    [Fact]
    public void A_failure_whose_debounce_runs_out_in_a_gap_of_the_ledger_belongs_to_the_gap()
    {
        rig.AtRest().After(1).Dropout(1);
        var file = new PastFile(rig, 3600, PastFile.Signal("hot") with { SteadyFor = TimeSpan.FromSeconds(2) });

        Assert.Equal([(Failure, 3601)], file.Begin(3000).At(3599, ("hot", 90)).At(4000).Timeline);
    }

    [Fact]
    public void A_cause_without_a_signal_earns_no_hours_while_no_value_is_good()
    {
        var reported = new Rig(Single(cause: "rate: 0.1/y, reported: true"));
        var file = new PastFile(reported, 9000, PastFile.Signal("level"));

        file.Begin(-14400).At(-10800, ("level", null)).At(-3600).Ingest();

        Near(1, reported.Figures.Causes[0].OperatingHours, 1e-5);
    }

    [Fact]
    public void A_chattering_bypass_stands_until_it_is_steady()
    {
        var file = new PastFile(rig).Begin(-900);
        for (var change = 1; change <= 8; change++)
        {
            file.At(-800 + (change / 10.0), ("key", change % 2));
        }

        var (type, second) = file.At(-100).Timeline[^1];

        Assert.Equal(BypassEnded, type);
        Assert.InRange(second, -794.2, -789.2);
    }

    [Fact]
    public void What_is_found_after_a_silence_is_timed_from_there()
    {
        var file = new PastFile(new Rig(Watched), silence: 100).Begin(-900).At(-899, ("hot", 1)).At(-898);

        Assert.Equal([(Failure, -497.6)], file.At(-500).At(-450).Timeline);
    }

    [Fact]
    public void A_trip_just_after_a_silence_is_not_called_spurious()
    {
        var file = new PastFile(new Rig(Watched), silence: 100).Begin(-900).At(-500).At(-499, ("shut", 1));

        Assert.Equal([(TripUnexplained, -499)], file.At(-450).Timeline);
    }

    [Theory]
    [InlineData(100, 0, 1)]
    [InlineData(101, 1, 2)]
    public void A_failure_that_lasts_from_one_file_into_the_next_is_one(double pause, int again, int failures)
    {
        new PastFile(rig, silence: 100.5).Begin(-900).At(-850, ("hot", 90)).At(-800).Ingest();
        var next = new PastFile(rig, silence: 100.5).Begin(pause - 800, ("hot", 90)).At(-650);
        next.Ingest();

        Assert.Equal((again, failures), (next.Events.Length, rig.Figures.Causes[0].Failures));
    }

    [Fact]
    public void A_later_file_that_ended_in_a_failure_hides_none_of_an_earlier_one()
    {
        new PastFile(rig, silence: 100).Begin(-500).At(-450, ("hot", 90)).At(-400).Ingest();

        Assert.Equal([(Failure, -900)], new PastFile(rig, silence: 100).Begin(-900, ("hot", 90)).At(-850).Timeline);
    }

    [Theory]
    [InlineData(0, -10, 90, 1)]
    [InlineData(0, 500, 90, 1)]
    [InlineData(0, -200, 90, 2)]
    [InlineData(0, -10, 0, 2)]
    [InlineData(120, -10, 90, 2)]
    public void A_failure_that_the_gateway_found_under_way_is_not_counted_again(
        double foundAt,
        double fileEnds,
        double lastValue,
        int failures
    )
    {
        var quick = new Rig(Single(cause: "rate: 0.1/y, occurs_when: hot > 80, rearm: 1s"));
        quick.Set("hot", foundAt == 0 ? 90 : 0).After(foundAt / 3600, ("hot", 90)).After(1);
        var file = new PastFile(quick, silence: 150).Begin(-400).At(-300, ("hot", 90)).At(-250, ("hot", lastValue));
        for (var second = -200; second < fileEnds; second += 100)
        {
            file.At(second);
        }

        file.At(fileEnds).Ingest();

        Assert.Equal(failures, quick.Figures.Causes[0].Failures);
    }

    [Fact]
    public void Observed_time_is_not_counted_again_and_bad_news_that_the_ledger_lacks_is_named()
    {
        rig.AtRest().Set("on", 1).After(1, ("hot", 90)).After(0.5, ("hot", 0)).After(3.5).Dropout(2).AtRest().After(1);
        var file = new PastFile(rig, silence: 9000).Begin(-3600, ("on", 1)).At(30, ("key", 1)).At(40, ("key", 0));
        file.At(3700, ("hot", 90)).At(5400, ("hot", 0)).At(10800, ("hot", 90), ("key", 1));
        file.At(12000, ("hot", 0), ("key", 0)).At(20000, ("hot", 90)).At(27000).Ingest();

        Near(3, file.Findings.AddedHours, 1e-5);
        Near(5.5, file.Findings.RepeatedHours, 1e-5);
        Assert.Equal(0, file.Findings.UnobservedHours);
        Assert.Equal([(Failure, 20000)], file.Timeline);
        Assert.Equal(
            [(BypassStarted, 10800.0), (Failure, 10800)],
            file.Findings.Lacking.Select(item => (item.Type, Math.Round(PastFile.SecondOf(item)))).Order()
        );
        Near(9, rig.Figures.Causes[0].OperatingHours + 1, 1e-5);
    }
}
