using SisEdge.Core.Risk;
using SisEdge.Web.Reporting;
using SisEdge.Web.Views;

namespace SisEdge.Web.Tests;

public class ReportTests
{
    [Fact]
    public async Task The_lopa_table_can_be_multiplied_out_by_hand()
    {
        var page = await Write(Story.FuelSupply());

        Assert.Contains("PD.H Pump overheats | 0.06 | ignition 0.01 | 6e-4 | D3: 0.01 | 6e-6 | 92 %", page.Rows);
        Assert.Contains("In all 6.5e-6/y, against a target of 1e-5/y.", page.Text);
    }

    [Fact]
    public async Task A_layer_without_credit_and_shared_equipment_are_shown_for_what_they_are()
    {
        var rows = (await Write(Story.TankFarm())).Rows.Where(row =>
            row.StartsWith("G1.STUCK", StringComparison.Ordinal)
        );

        Assert.Contains(rows, row =>
            row.EndsWith(
                "T1.ALARM: not independent of the cause | 4.01e-5 | 1.15 | 4.61e-5 | 90 %",
                StringComparison.Ordinal
            )
        );
    }

    [Fact]
    public async Task A_measure_that_is_no_longer_good_enough_fails_verification()
    {
        var (before, after) = (
            await Write(Story.FuelSupply()),
            await Write(Story.FuelSupply().Record("failure", "PD.H"))
        );

        Assert.Contains("D3 Winding monitor | 0.0158 | 0.01 | 1 | 1 | PFD | fire | ✓ enough", before.Rows);
        Assert.Contains("D3 Winding monitor | 7.92e-3 | 0.01 | 2 | 1 | PFD | fire | ▲ not enough", after.Rows);
    }

    [Fact]
    public async Task A_bypass_leaves_the_verification_of_the_design_alone_and_is_shown_apart()
    {
        var page = await Write(Story.FuelSupply().Record("bypass_started", "S3"));

        Assert.Contains("D3 Winding monitor | 0.0158 | 0.01 | 1 | 1 | PFD | fire | ✓ enough", page.Rows);
        Assert.Contains("S3 Emergency drain valve | 7.14e-4 | 5e-4 | 3 | 3 | PFD | overflow | ✓ enough", page.Rows);
        Assert.Contains("S3 Emergency drain valve | ◆ bypassed | 5e-4 | 2000 | 3", page.Rows);
    }

    [Fact]
    public async Task The_managers_page_counts_the_hours_the_demands_and_the_tests_on_time()
    {
        var story = Story
            .TankFarm()
            .Pass(100)
            .Record("bypass_started", "T2.TRIP")
            .Pass(6)
            .Record("bypass_ended", "T2.TRIP");
        story
            .Record("demand", "T1.TRIP")
            .Pass(8000)
            .Record("test_passed", "PROBE")
            .Pass(700)
            .Record("test_passed", "GAS");

        var first = (await Write(story, new(story.History, null, null))).Section("manager");

        Assert.Contains("Hours over target 6 Bypass hours 6 Demands 1 Failed demands 0", first);
        Assert.Contains("Proof tests done 2 Tests done on time 1", first);
    }

    [Fact]
    public async Task Outages_of_earlier_years_count_as_hours_over_target()
    {
        var story = Story.FuelSupply();
        for (var year = 0; year < 3; year++)
        {
            story.Record("bypass_started", "S3").Pass(5).Record("bypass_ended", "S3").Pass(9000);
        }

        var first = (await Write(story, new(story.History, null, null))).Section("manager");

        Assert.Contains("Hours over target 15 Bypass hours 15", first);
        Assert.Contains("no advice in the first 3.08 y", first);
    }

    [Fact]
    public async Task A_period_holds_a_bypass_that_began_before_it_and_counts_no_voided_failure()
    {
        var story = Story
            .FuelSupply()
            .Record("bypass_started", "D3")
            .Pass(1)
            .Record("bypass_ended", "D3")
            .Record("failure", "CU.F")
            .Pass(19)
            .Record("bypass_started", "S3", note: "valve overhaul")
            .Pass(10)
            .Record("bypass_ended", "S3")
            .Record("failure", "CU.F")
            .Record("failure", "CU.F")
            .Record("test_passed", "S3")
            .Pass(40)
            .Record("void", "7", note: "counted twice");

        var page = await Write(story, new(story.History, Story.Start.AddDays(1), Story.Start.AddDays(2)));

        var bypass = Assert.Single(page.Rows, row => row.Contains("Z | 2026"));
        Assert.Equal(
            "S3 Emergency drain valve | 2026-03-01 20:00:00Z | 2026-03-02 06:00:00Z | 10 h | night shift | "
                + "valve overhaul",
            bypass
        );
        Assert.EndsWith("| 1", page.Rows.Last(row => row.StartsWith("CU.F", StringComparison.Ordinal)));
        Assert.DoesNotContain(page.Rows, row => row.StartsWith("#3 ", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Removing_a_measure_ends_its_bypass()
    {
        var story = Story.FuelSupply().Record("bypass_started", "D3").Pass(2).Record("removed", "D3").Pass(5);

        Assert.Contains((await Write(story, new(story.History, null, null))).Rows, row =>
            row.Contains("2026-03-01 02:00:00Z | 2 h")
        );
    }

    [Fact]
    public async Task The_trend_ends_on_the_figures_of_the_report_even_if_the_ledger_has_no_point_for_them()
    {
        var story = Story.FuelSupply().Pass(2).Record("failure", "PD.H");
        story.History.Points.RemoveAt(story.History.Points.Count - 1);

        Assert.Contains(
            "fire over time: highest 1.25e-5/y, last 1.25e-5/y",
            (await Write(story, new(story.History, null, null))).Html
        );
    }

    [Theory]
    [InlineData("0", "M | 8e-4 | 5.37e-4 | 1e-3 | 3 | 2 | 0 | fault tolerance | H | ▲ needs redundancy")]
    [InlineData("1e-3", "M | 8e-4 | 5.37e-4 | 1e-3 | 3 | 2 | 0 | PFD | H | ▲ not enough")]
    public async Task A_function_is_verified_with_the_pfd_that_its_fault_tolerance_allows(
        string unavailability,
        string ending
    )
    {
        var page = await Write(
            Story.Of(
                $$$"""
                format: 1
                id: unit
                equipment: {AIR: {unavailability: {{{unavailability}}} }}
                device_types: {valve: {lambda_du: 1e-7/h}}
                causes: {C: {rate: 0.1/y}}
                measures: {M: {installed: true, depends_on: AIR, subsystems: {v: {type: valve, test_interval: 1y, test_coverage: 0.975, mission_time: 10y} } }}
                hazards: {H: {target: {{{(
                    unavailability == "0" ? "8e-5" : "1.7992e-4"
                )}}}/y, scenarios: [{cause: C, measures: M}]}}
                """
            )
        );

        Assert.Contains(page.Rows, row => row.EndsWith(ending, StringComparison.Ordinal));
        Assert.Contains(page.Rows, row => row.Contains("1e-7 | 97.5 % | 10 y"));
        Assert.Equal(unavailability == "0", page.Text.Contains("Read the 1 warning in the last chapter"));
    }

    [Fact]
    public async Task A_report_needs_no_other_file_and_keeps_a_users_text_as_text()
    {
        const string Text = "</style></title><script>alert(1)</script>=1+1";
        var story = Story
            .Of(Plants.Generated(hazards: 2, name: Text))
            .Record("bypass_started", "M0", by: Text, note: Text);

        var page = await Write(story, new(story.History, null, null));

        Assert.Contains(Text, page.Text);
        Assert.DoesNotMatch(@"<script|<link|<img|src=|url\(|@import|href='[^#]", page.Html);
    }

    private static async Task<Page> Write(Story story, ReportPeriod? period = null)
    {
        var state = story.State();
        await using var writer = new StringWriter();
        await new Report(state.Plant, state.Evidence, state.Assessment, state.Advice, state.Time)
        {
            Period = period,
        }.WriteAsync(writer);
        return new(writer.ToString());
    }
}
