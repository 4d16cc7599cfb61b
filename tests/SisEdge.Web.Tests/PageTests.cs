using System.Net;

namespace SisEdge.Web.Tests;

public class PageTests
{
    private static readonly string[] Views =
    [
        "/",
        "/hazards",
        "/hazards?id=H0",
        "/measures",
        "/measures?id=M0",
        "/causes?id=C0",
        "/plan",
        "/history",
        "/rates",
        "/tests",
        "/signals",
        "/costs",
        "/what-if?bypass=M0",
        "/record",
    ];

    [Fact]
    public async Task The_first_screen_says_what_is_over_target_what_to_do_and_why()
    {
        await using var served = await Served.Start(Story.FuelSupply().Pass(12).Record("failure", "PD.H"));

        var page = await served.Open("/");

        Assert.Contains("1 of 2 hazards over target", page.Text);
        Assert.Contains("Add D4 Housing temperature monitor for fire; 25 EUR", page.Section("plan"));
        Assert.Contains("raised its rate from 0.06/y to 0.12/y", page.Text);
        Assert.Contains("At 1.25e-5/y", page.Text);
    }

    [Fact]
    public async Task The_worst_hazard_comes_first()
    {
        await using var served = await Served.Start(Story.TankFarm().Record("fault", "PROBE"));

        var html = (await served.Open("/")).Html;

        Assert.StartsWith("data-hazard='gantry-fire'", html[html.IndexOf("data-hazard", StringComparison.Ordinal)..]);
    }

    [Fact]
    public async Task With_stale_signals_no_hazard_is_called_safe()
    {
        var story = Story.FuelSupply();
        await using var served = await Served.Start(story);
        Assert.Contains("Every hazard within target", (await served.Open("/")).Text);

        served.Feed.Publish(story.State(blind: true));

        var text = (await served.Open("/")).Text;
        Assert.Contains("STALE DATA", text);
        Assert.Contains("May be over target", text);
        Assert.DoesNotContain("within target", text, StringComparison.OrdinalIgnoreCase);
        Assert.Contains("state unknown", (await served.Open("/hazards")).Layers("S3").First());
        Assert.Contains((await served.Open("/signals")).Rows, row =>
            row.StartsWith("winding_temp | was 1 | ? stale", StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task With_stale_signals_the_operator_is_told_since_when_and_what_to_check()
    {
        var story = Story.FuelSupply();
        await using var served = await Served.Start(story);
        Assert.DoesNotContain("Do first", (await served.Open("/")).Text);

        served.Feed.Publish(story.State(blind: true) with { Time = Story.Start.AddHours(5) });

        var text = (await served.Open("/")).Text;
        Assert.Contains("last known state, from 2026-03-01 00:00:00Z", text);
        Assert.Contains("Check in the field whether S3 is in service.", text);
        Assert.Contains("Outlook, on the last known state", (await served.Open("/hazards?id=fire")).Text);
    }

    [Fact]
    public async Task The_first_step_is_to_restore_the_supply_that_has_disabled_the_trips()
    {
        await using var served = await Served.Start(Story.TankFarm().Record("fault", "AIR"));

        var steps = (await served.Open("/")).Section("advice");

        Assert.StartsWith("What to do now Restore AIR within 23 h; until then apply PORTABLE", steps);
        Assert.Contains("failed; needed by T1.TRIP, T2.TRIP, T3.TRIP and T3.BACKUP", steps);
        Assert.DoesNotContain("Restore T1.TRIP", steps);
    }

    [Fact]
    public async Task When_the_loop_makes_no_more_states_pages_say_so_until_it_does_again()
    {
        var story = Story.FuelSupply();
        await using var served = await Served.Start(story);
        await served.Open("/");

        served.Time.Advance(TimeSpan.FromSeconds(6));

        var text = (await served.Open("/")).Text;
        Assert.Contains("THE SERVICE HAS STALLED", text);
        Assert.DoesNotContain("within target", text, StringComparison.OrdinalIgnoreCase);
        served.Feed.Publish(story.State());
        Assert.DoesNotContain("STALLED", (await served.Open("/")).Text);
    }

    [Fact]
    public async Task A_simulation_and_the_gateways_own_troubles_are_marked()
    {
        await using var served = await Served.Start();
        var (status, starting) = await served.Get("/");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, status);
        Assert.Contains("STARTING", starting);
        var state = Story.FuelSupply().State();
        served.Feed.Publish(state);
        Assert.DoesNotContain("SIMULATED", (await served.Open("/rates")).Text);

        served.Feed.Publish(
            state with
            {
                Advice = state.Advice with { Simulated = true, Recording = false },
                Notices = ["The disk is full."],
            }
        );

        var text = (await served.Open("/rates")).Text;
        Assert.All(["SIMULATED", "NOT RECORDING", "The disk is full."], mark => Assert.Contains(mark, text));
    }

    [Fact]
    public async Task The_diagram_names_the_state_of_every_layer_in_words()
    {
        var story = Story.TankFarm().Pass(9000).Record("bypass_started", "T2.TRIP").Record("fault", "T2.ULLAGE");
        await using var served = await Served.Start(story);

        var page = await served.Open("/hazards?id=explosion");

        Assert.Contains("bypassed", page.Layers("T2.TRIP").First());
        Assert.Contains("failed", page.Layers("T2.ULLAGE").First());
        Assert.Contains("working", page.Layers("T1.ULLAGE").First());
        Assert.Contains("test overdue", page.Layers("T1.TRIP").First());
        Assert.Contains("advised now", page.Layers("PORTABLE").First());
        Assert.Contains("on offer", page.Layers("T3.SWITCH").First());
        Assert.Contains((await served.Open("/hazards?id=t1-overflow")).Layers("T1.ALARM"), box =>
            box.Contains("no credit here")
        );
    }

    [Fact]
    public async Task Tests_are_listed_with_the_longest_overdue_first()
    {
        await using var served = await Served.Start(
            Story.TankFarm().Pass(5000).Record("test_passed", "T1.TRIP").Pass(4000)
        );

        var rows = (await served.Open("/tests")).Rows.ToList();

        Assert.Contains("overdue by 10 d", rows[1]);
        Assert.Contains("| in 198 d |", rows.First(row => row.StartsWith("XV-101", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task History_marks_a_hazards_own_events_and_downtime_and_strikes_out_a_voided_event()
    {
        var story = Story
            .FuelSupply()
            .Pass(10)
            .Record("failure", "PD.H")
            .Pass(10)
            .Record("failure", "CU.F")
            .Record("void", "2", note: "wrong unit");
        await using var served = await Served.Start(story.Note("stopped").Pass(30).Note("started"));

        var (fire, overflow) = (await served.Open("/history?q=fire"), await served.Open("/history?q=overflow"));

        Assert.Contains("<title>#1 ", fire.Html);
        Assert.DoesNotContain("<title>#1 ", overflow.Html);
        Assert.DoesNotContain("<title>#2 ", overflow.Html);
        Assert.Contains("class='band down' x='40%' width='60%'", fire.Html);
        Assert.Contains((await served.Open("/history")).Rows, row =>
            row.StartsWith("#2", StringComparison.Ordinal) && row.Contains("(voided)")
        );
    }

    [Fact]
    public async Task A_ledger_that_cannot_be_read_leaves_the_live_figures_on_the_page()
    {
        var story = Story.FuelSupply();
        story.History.Unreadable = true;
        await using var served = await Served.Start(story);

        var text = (await served.Open("/")).Text;

        Assert.Contains("The ledger cannot be read.", text);
        Assert.Contains("6.5e-6/y", text);
    }

    [Fact]
    public async Task From_scratch_the_frontier_finds_the_papers_design_and_the_convergence_is_set_against_it()
    {
        await using var served = await Served.Start(Story.FuelSupply());

        var page = await served.Open("/costs?from=scratch");

        Assert.Contains("safe at 210 EUR", page.Text);
        Assert.Contains("proved least cost, 210", page.Text);
    }

    [Theory]
    [InlineData("bypass=S3", "Not tolerable")]
    [InlineData("bypass=S3&for=8h", "averaged over a year")]
    [InlineData("bypass=D3&add=D4&add=S1", "✓ Tolerable")]
    [InlineData("rate=PD.H=0.2/y", "fire would be at 2.05e-5/y")]
    [InlineData("pfd=D3=0.001", "6.5e-6 1.1e-6")]
    [InlineData("target=fire=1e-6/y", "Not tolerable")]
    [InlineData("restore=S3&add=D4", "These do not apply to the plant as it stands: restore S3.")]
    public async Task What_if_answers_for_the_switches_that_are_thrown_and_records_nothing(string switches, string said)
    {
        await using var served = await Served.Start(Story.FuelSupply());

        Assert.Contains(said, (await served.Open("/what-if?" + switches)).Text);
        Assert.Empty(served.Submitted);
    }

    [Theory]
    [InlineData("/hazards?id=%3Cb%3E", "no hazard '<b>'")]
    [InlineData("/history?last=soon", "not a number with a unit")]
    [InlineData("/rates?page=0", "not a whole number")]
    [InlineData("/what-if?for=5m", "minutes or months")]
    public async Task A_wrong_address_is_explained_on_the_page(string path, string said)
    {
        await using var served = await Served.Start(Story.FuelSupply());

        var (status, body) = await served.Get(path);

        Assert.Equal(HttpStatusCode.BadRequest, status);
        Assert.Contains(said, new Page(body).Text);
    }

    [Fact]
    public async Task A_users_text_stays_text_in_every_view()
    {
        const string Text = "<script>alert(1)</script>\" onload='x' &amp;";
        var story = Story.Of(Plants.Generated(hazards: 2, name: Text)).Record("failure", "C0", by: Text, note: Text);
        await using var served = await Served.Start(story);

        foreach (
            var view in Views
                .Append("/record?subject=" + Uri.EscapeDataString(Text))
                .Append("/rates?q=" + Uri.EscapeDataString(Text))
        )
        {
            var page = await served.Open(view);
            Assert.Contains(Text, page.Text);
            Assert.DoesNotContain("<script>", page.Html);
            Assert.DoesNotContain("onload='", page.Html);
        }
    }

    [Fact]
    public async Task On_a_thousand_measures_every_view_stays_small_and_any_measure_can_be_found()
    {
        await using var served = await Served.Start(Story.Of(Plants.Generated(hazards: 250)));

        foreach (var view in Views.Where(view => view != "/costs"))
        {
            Assert.InRange((await served.Get(view, ("SisEdge-Refresh", "1"))).Body.Length, 500, 60_000);
        }

        Assert.Contains("1 to 7 of 250", (await served.Open("/")).Text);
        Assert.Contains("246 to 250 of 250", (await served.Open("/?page=999")).Text);
        Assert.NotEmpty((await served.Open("/hazards?q=m999")).Layers("M999"));
        Assert.Contains("data-id='M999'", (await served.Open("/what-if?q=M999")).Html);
    }

    [Fact]
    public async Task A_table_sorts_by_any_column_and_filters_by_area()
    {
        await using var served = await Served.Start(Story.TankFarm());

        var rows = (await served.Open("/hazards?area=Loading&sort=-Target%20/y")).Rows.ToList();

        Assert.Equal(["pump-fire", "gantry-fire"], rows.Skip(1).Select(row => row.Split(' ')[0]));
    }

    [Fact]
    public async Task Signing_in_lets_a_browser_read_but_not_record()
    {
        await using var served = await Served.Start(Story.FuelSupply(), Served.OnNetwork);
        Assert.DoesNotContain("Fuel", (await served.Get("/")).Body);
        Assert.Equal(HttpStatusCode.OK, (await served.Get("/assets/dashboard.js")).Status);
        Assert.Equal(HttpStatusCode.Unauthorized, (await served.Post("/api/sign-in", """{"token": "wrong"}""")).Status);

        await served.Post("/api/sign-in", $$"""{"token": "{{Served.Token}}"}""");

        Assert.Contains("Fuel supply", (await served.Open("/")).Text);
        Assert.Equal(
            HttpStatusCode.Unauthorized,
            (await served.Post("/api/record", """{"type": "repair", "subject": "S3", "by": "me"}""")).Status
        );
    }
}
