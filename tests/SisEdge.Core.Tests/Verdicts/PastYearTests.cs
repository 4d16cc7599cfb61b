using SisEdge.Core.Observation;
using SisEdge.Core.Verdicts;
using static SisEdge.Core.Tests.Sample;

namespace SisEdge.Core.Tests.Verdicts;

public class PastYearTests
{
    private const double Day = 24;

    private const string Layers = """
        equipment: {P: {stop_cost_per_day: 100}, AIR: {}}
        causes: {C: {equipment: P, rate: 0.1/y}}
        measures:
          A: {pfd: 0.1, installed: true, depends_on: [AIR]}
          B: {pfd: 0.05, installed: true}
          NEW: {pfd: 0.001, cost: 1}
          WATCH: {pfd: 0.2, temporary: true, cost_per_day: 10}
        hazards: {H: {target: 1e-3/y, scenarios: [{cause: C, measures: [A, B, NEW, WATCH]}]}}
        """;

    [Fact]
    public void Sixty_days_in_bypass_that_ended_yesterday_are_a_caution_though_the_target_is_met()
    {
        var rig = Trip();
        rig.Record(EventTypes.BypassStarted, "M", new(At: rig.Now.AddDays(-61)));
        rig.Record(EventTypes.BypassEnded, "M", new(At: rig.Now.AddDays(-1)));

        var hazard = rig.Figures.Hazards[0];

        Near(((0.1 * 60) + (4.5e-4 * 305)) / 365, hazard.PastYear);
        Assert.Equal((true, Verdict.Caution), (hazard.Met, hazard.Verdict));
        Assert.Equal(CautionCodes.PastYearOver, Assert.Single(hazard.Cautions).Code);
        Assert.Equal((Verdict.Caution, hazard.PastYear), (rig.Advice.Verdict, rig.Advice.Hazards[0].PastYear));
        Assert.StartsWith(
            "Caution: H was over target across the past year.",
            rig.Advice.Summary,
            StringComparison.Ordinal
        );
        Near(60 * Day, RiskHistory.Of(rig.Plant, rig.Evidence)[0].HoursOver(-Year, 0));
    }

    [Theory]
    [InlineData(EventTypes.Fault, EventTypes.Repair, "AIR")]
    [InlineData(EventTypes.Fault, EventTypes.Repair, "XV")]
    [InlineData(EventTypes.BypassStarted, EventTypes.BypassEnded, "XV")]
    [InlineData(EventTypes.Fault, EventTypes.Repair, "LT-A")]
    [InlineData(EventTypes.BypassStarted, EventTypes.BypassEnded, "LT-A")]
    [InlineData(EventTypes.Fault, EventTypes.Repair, "M")]
    public void Every_kind_of_outage_counts_for_its_days_while_it_lasts_and_afterwards(
        string begins,
        string ends,
        string id
    )
    {
        var rig = new Rig(
            Single(
                "depends_on: AIR, subsystems: {v: {channels: [XV]}, "
                    + "s: {voting: 2oo3, beta: 0.1, channels: [LT-A, LT-B, LT-C], on_bypass: trip, on_fault: fail}}",
                top: "instruments: {XV: {type: valve, test_interval: 1y}, LT-A: &lt {type: sensor, test_interval: 1y}, "
                    + "LT-B: *lt, LT-C: *lt}",
                equipment: "name: Pump}, AIR: {name: Air"
            )
        );
        var usual = rig.Figures.Hazards[0].Current;
        rig.Record(begins, id);
        var during = rig.After(73 * Day).Figures.Hazards[0];
        rig.Record(ends, id);

        Assert.NotEqual(usual, during.Current);
        Near((0.8 * usual) + (0.2 * during.Current), during.PastYear);
        Near(during.PastYear, rig.Figures.Hazards[0].PastYear);
    }

    [Fact]
    public void A_stop_that_stands_today_does_not_empty_the_past_year()
    {
        var rig = new Rig(Plant(Layers));

        rig.Record(EventTypes.Applied, "P");

        Assert.Equal(0, rig.Figures.Hazards[0].Current);
        Near(5e-4, rig.After(Day).Figures.Hazards[0].PastYear);
    }

    [Fact]
    public void A_cover_that_was_itself_out_of_order_covered_nothing()
    {
        var rig = new Rig(Plant(Layers));
        rig.Record(EventTypes.Fault, "WATCH");
        rig.Record(EventTypes.Applied, "WATCH");
        rig.After(100 * Day).Record(EventTypes.Lifted, "WATCH");

        Near(5e-4, rig.Figures.Hazards[0].PastYear);
    }

    [Fact]
    public void Outages_of_earlier_years_that_are_handed_in_keep_their_dates()
    {
        var rig = Trip();
        StateSpan old = new(SpanKind.Bypass, PlantSection.Measure, "M", -3 * Year, -2 * Year);

        var past = new PastYear(new(rig.Plant, rig.Evidence), [old]);

        Assert.Equal([new RiskSpan(old.From, -2 * Year, 0.1)], past.Departures(0));
    }

    [Fact]
    public void Small_outages_after_an_acceptance_add_up()
    {
        var rig = Bypassed(Trip(), 60 * Day).After(304 * Day);
        rig.Record(EventTypes.Accepted, "H", new(Note: "a known overhaul"));

        Assert.Equal(Verdict.Met, Bypassed(rig.After(2 * Day), 0.5).Figures.Verdict);
        Assert.Equal(Verdict.Caution, Bypassed(rig.After(1), 0.5).Figures.Verdict);
    }

    [Fact]
    public void An_acceptance_does_not_cover_a_rate_that_has_risen_since()
    {
        var rig = Bypassed(Trip(), 60 * Day);
        rig.Record(EventTypes.Accepted, "H", new(Note: "a known overhaul"));

        var worse = rig.Restart(edited: Single("pfd: 0.009", target: "1e-3/y")).Figures.Hazards[0];

        Assert.Equal((true, Verdict.Caution), (worse.Met, worse.Verdict));
    }

    [Fact]
    public void The_hours_over_target_add_up_whether_they_are_the_exception_or_the_rule()
    {
        var rig = Bypassed(Bypassed(Trip(), 5).After(10), 7);
        Assert.Equal(12, RiskHistory.Of(rig.Plant, rig.Evidence)[0].HoursOver(-Year, Year), 6);

        var over = new Rig(Plant(Layers.Replace("1e-3/y", "2e-4/y", StringComparison.Ordinal)));
        over.After(20).Record(EventTypes.Applied, "WATCH");
        over.After(30).Record(EventTypes.Lifted, "WATCH");
        Assert.Equal(60, RiskHistory.Of(over.Plant, over.After(50).Evidence)[0].HoursOver(10, 100), 6);
    }

    [Fact]
    public void A_bypass_leaves_the_past_year_day_by_day()
    {
        var rig = Bypassed(Trip(), 60 * Day);

        Near(((0.1 * 10) + (4.5e-4 * 355)) / 365, rig.After(355 * Day).Figures.Hazards[0].PastYear);
        Assert.Equal(Verdict.Met, rig.After(10 * Day).Figures.Verdict);
    }

    [Fact]
    public void An_acceptance_ends_the_caution_and_outlives_a_restart_and_a_moments_bypass()
    {
        var rig = Accepted(Bypassed(Trip(), 60 * Day));

        Assert.Equal(Verdict.Met, rig.Figures.Verdict);
        Assert.Equal(Verdict.Met, Bypassed(rig.Restart(down: Day), 0.1).Figures.Verdict);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(360)]
    public void A_later_bypass_brings_the_caution_back_even_if_the_accepted_one_has_left_the_year(int daysBetween)
    {
        var rig = Accepted(Bypassed(Trip(), 60 * Day)).After(daysBetween * Day);

        var caution = Assert.Single(Bypassed(rig, 10 * Day).Figures.Hazards[0].Cautions);

        Assert.Contains("worse since it was accepted", caution.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void An_acceptance_does_not_cover_a_bypass_whose_paperwork_comes_later()
    {
        var rig = Accepted(Bypassed(Trip(), 60 * Day));
        rig.Record(EventTypes.BypassStarted, "M", new(At: rig.Now.AddDays(-100)));
        rig.Record(EventTypes.BypassEnded, "M", new(At: rig.Now.AddDays(-90)));

        Assert.Equal(Verdict.Caution, rig.Figures.Verdict);
    }

    [Theory]
    [InlineData(false, Verdict.Met)]
    [InlineData(true, Verdict.Caution)]
    public void A_purchase_makes_no_room_under_an_acceptance_for_late_paperwork(bool late, Verdict verdict)
    {
        var rig = new Rig(Plant(Layers.Replace("1e-3/y", "1e-4/y", StringComparison.Ordinal))).After(100 * Day);
        Accepted(Bypassed(rig, 10 * Day, "B")).After(Day).Record(EventTypes.Installed, "NEW");
        if (late)
        {
            rig.RecordLate(50, EventTypes.BypassStarted, "B");
            rig.RecordLate(40, EventTypes.BypassEnded, "B");
        }

        Assert.Equal(verdict, rig.Figures.Verdict);
    }

    [Fact]
    public void An_acceptance_in_advance_covers_nothing() =>
        Assert.Equal(Verdict.Caution, Bypassed(Accepted(Trip()), 10 * Day).Figures.Verdict);

    [Fact]
    public void A_layer_that_is_bought_afterwards_does_not_erase_the_bypass()
    {
        var rig = Bypassed(new Rig(Plant(Layers)), 60 * Day, "B").After(Day);
        rig.Record(EventTypes.Installed, "NEW");

        Near(((0.01 * 60) + (5e-7 * 305)) / 365, rig.Figures.Hazards[0].PastYear);
    }

    [Theory]
    [InlineData(EventTypes.BypassStarted)]
    [InlineData(EventTypes.Removed)]
    public void A_layer_that_takes_the_place_of_another_counts_from_the_day_that_it_is_installed(string loss)
    {
        var rig = new Rig(Plant(Layers));
        rig.Record(loss, "B");
        rig.After(60 * Day).Record(EventTypes.Installed, "NEW");

        Near(((0.01 * 60) + (1e-5 * 305)) / 365, rig.After(305 * Day).Figures.Hazards[0].PastYear);
    }

    [Fact]
    public void Taking_a_layer_out_while_its_key_is_still_on_does_not_erase_its_bypass()
    {
        var keyed = Layers.Replace("B: {", "B: {bypassed_when: key, ", StringComparison.Ordinal);
        var rig = new Rig(Plant(keyed)).Set("key", 1);
        rig.After(60 * Day).Record(EventTypes.Removed, "B");
        rig.Record(EventTypes.Installed, "NEW");

        Near(((0.01 * 60) + (1e-5 * 305)) / 365, rig.After(305 * Day).Figures.Hazards[0].PastYear);
    }

    [Fact]
    public void A_stop_makes_up_for_an_outage_but_earns_no_time_for_another()
    {
        var rig = new Rig(Plant(Layers));
        rig.Record(EventTypes.Applied, "P");
        Bypassed(rig.After(100 * Day), 100 * Day, "B").Record(EventTypes.Lifted, "P");

        Near(5e-4, rig.Figures.Hazards[0].PastYear);
    }

    [Fact]
    public void The_past_year_is_the_average_of_the_frequencies_that_were_shown_through_it()
    {
        (string Subject, string On, string Off)[] switches =
        [
            ("A", EventTypes.BypassStarted, EventTypes.BypassEnded),
            ("B", EventTypes.BypassStarted, EventTypes.BypassEnded),
            ("B", EventTypes.Fault, EventTypes.Repair),
            ("AIR", EventTypes.Fault, EventTypes.Repair),
            ("WATCH", EventTypes.Applied, EventTypes.Lifted),
        ];
        for (var seed = 0; seed < 10; seed++)
        {
            var random = new Random(seed);
            var rig = new Rig(Plant(Layers));
            var on = new bool[switches.Length];
            List<double> shown = [];
            for (var step = 0; step < 100; step++)
            {
                var which = random.Next(switches.Length);
                on[which] = !on[which];
                rig.Record(on[which] ? switches[which].On : switches[which].Off, switches[which].Subject);
                shown.Add(rig.Figures.Hazards[0].Current);
                rig.After(5 * Day);
            }

            Near(shown.TakeLast(73).Average(), rig.Figures.Hazards[0].PastYear);
        }
    }

    private static Rig Trip() => new(Single("pfd: 4.5e-3", target: "1e-3/y"));

    private static Rig Bypassed(Rig rig, double hours, string measure = "M")
    {
        rig.Record(EventTypes.BypassStarted, measure);
        rig.After(hours).Record(EventTypes.BypassEnded, measure);
        return rig;
    }

    private static Rig Accepted(Rig rig)
    {
        rig.Record(EventTypes.Accepted, "H", new(Note: "reviewed"));
        return rig;
    }
}
