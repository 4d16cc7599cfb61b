using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;
using static SisEdge.App.Tests.Browser.Controls;

namespace SisEdge.App.Tests.Browser;

public class DashboardTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string Script = "<script>alert(1)</script>";
    private const string Image = "\"><img src=x onerror=alert(2)>";
    private const string Formula = "=1+1";

    private const string AwkwardPlant = $$$"""
        format: 1
        id: awkward
        name: '{{{Script}}}'
        causes:
          leak: {name: '{{{Image}}}', rate: 0.1/y}
        measures:
          trip: {name: '{{{Formula}}}', cost: 10, pfd: 0.01, test_interval: 1y, installed: true}
          bund: {name: '{{{Script}}}', cost: 20, pfd: 0.01}
        hazards:
          fire: {name: '{{{Image}}}', target: 1.5e-3/y, scenarios: [{cause: leak, measures: [trip, bund]}]}
        """;

    private static readonly string[] Views =
    [
        "/",
        "/hazards",
        "/hazards?id=fire",
        "/measures",
        "/measures?id=trip",
        "/plan",
        "/history",
        "/rates",
        "/tests",
        "/signals",
        "/costs",
        "/what-if",
        "/record",
    ];

    [Fact]
    public async Task A_fault_injected_in_the_demo_changes_the_advice_and_voiding_it_changes_it_back()
    {
        await using var demo = await ServedDashboard.Demo();
        var page = await chromium.Open(demo.Link);
        await Expect(page.Locator("#verdict")).ToContainTextAsync("Every hazard within target");
        await Expect(page.Locator(".simulated")).ToBeVisibleAsync();
        Assert.DoesNotContain("token", page.Url);

        await Switch(page, "Pump overheats").ClickAsync();

        await Expect(page.Locator("#summary")).ToContainTextAsync("Add D4 at 25 EUR");
        await Expect(page.Locator("[data-hazard=fire]")).ToContainTextAsync("Over target");
        await Expect(page.Locator("#reasons")).ToContainTextAsync("Pump overheats: 1 failure");

        // The token came with the link, so the form needs none typed.
        await page.GotoAsync(demo.At("/history"));
        var number = await page.Locator("#events tr", new() { HasText = "(Pump overheats) occurred" })
            .Locator("td")
            .First.InnerTextAsync();
        await page.GotoAsync(demo.At("/record"));
        await Record(page, "void", number, note: "only a drill");
        await Expect(page.Locator("#verdict")).ToContainTextAsync("Caution: PD.H is under way");
        await page.GotoAsync(demo.At("/"));
        await Switch(page, "Pump overheats").ClickAsync();
        await Expect(page.Locator("#verdict")).ToContainTextAsync("Every hazard within target");
        Assert.Empty(chromium.Complaints);
    }

    [Fact]
    public async Task A_silent_plc_and_a_frozen_gateway_are_both_unmistakable_and_both_clear_by_themselves()
    {
        await using var demo = await ServedDashboard.Demo();
        var page = await chromium.Open(demo.Link);
        await Expect(page.Locator("#verdict")).ToContainTextAsync("Every hazard within target");

        await Switch(page, "PLC goes offline").ClickAsync();
        await Expect(page.GetByText("STALE DATA")).ToBeVisibleAsync();
        await Expect(page.Locator("[data-hazard=overflow]")).ToContainTextAsync("May be over target");
        await Switch(page, "PLC goes offline").ClickAsync();
        await Expect(page.GetByText("STALE DATA")).ToBeHiddenAsync();

        // The connection stays open, so only the page's own clock can tell.
        await demo.Signal("STOP");
        await Expect(page.GetByText("NO CONNECTION TO THE GATEWAY")).ToBeVisibleAsync();
        await Expect(page.Locator("main")).ToHaveCSSAsync("opacity", "0.5");
        await demo.Signal("CONT");
        await Expect(page.GetByText("NO CONNECTION TO THE GATEWAY")).ToBeHiddenAsync();
    }

    [Fact]
    public async Task On_a_phone_the_switches_answer_what_if_and_the_answer_stays_in_view()
    {
        await using var demo = await ServedDashboard.Demo();
        var page = await chromium.Open(demo.Link, Chromium.PhoneWidth);
        await Expect(page.Locator("#verdict")).ToBeVisibleAsync();

        await page.GotoAsync(demo.At("/what-if"));
        await Switch(page, "D3").ClickAsync();
        await Expect(page.Locator("#tolerable")).ToContainTextAsync("Not tolerable");
        await Switch(page, "S1").ClickAsync();
        await Expect(page.Locator("#tolerable")).ToContainTextAsync("Tolerable");
        await Expect(Switch(page, "D3")).Not.ToBeCheckedAsync();
        await page.Locator("footer").ScrollIntoViewIfNeededAsync();
        await Expect(page.Locator("#supposing")).ToBeInViewportAsync();
        await Expect(page.Locator("#verdict")).ToBeInViewportAsync();
        Assert.Empty(chromium.Complaints);
    }

    [Fact]
    public async Task Recording_needs_the_token_and_what_is_typed_outlives_a_restart_and_a_new_banner()
    {
        await using var service = await ServedDashboard.Run(AwkwardPlant);
        var page = await chromium.Open(service.At("/tests"));
        await page.Locator("#due").GetByText("Test…").ClickAsync();
        await Expect(page.GetByLabel("What happened")).ToHaveValueAsync("");
        await page.GetByLabel("What happened").SelectOptionAsync("test_passed");
        await page.GetByLabel("Your name").FillAsync("night shift");
        await page.GetByLabel("Token").FillAsync("a guess");

        await service.Stop();
        await Expect(page.Locator("#lost")).ToBeVisibleAsync();

        // The real start is too short for a refresh to be sure of meeting it.
        await page.RouteAsync("**/record?*", route => route.FulfillAsync(
                new()
                {
                    Status = 503,
                    Headers = [new("SisEdge-Refresh", "1")],
                    Body = "<div id='live'></div>",
                }
            ));
        await Expect(page.Locator("#lost")).ToContainTextAsync("It is starting again.");
        await page.UnrouteAllAsync();
        await service.Restart();
        await Expect(page.Locator("#latest")).ToContainTextAsync("The service stopped");

        File.AppendAllText(service.Plant, "\nmisspelt: 1\n");
        await service.Signal("HUP");
        await Expect(page.Locator(".banner.warning")).ToContainTextAsync("misspelt");

        await page.Locator("#record button").ClickAsync();
        await Expect(page.Locator("output")).ToContainTextAsync("the token is missing or wrong");
        await page.GetByLabel("Token").FillAsync(ServedDashboard.Token);
        await page.Locator("#record button").ClickAsync();
        await Expect(page.Locator("#latest tr", new() { HasText = "night shift" })).ToHaveCountAsync(1);
        await Expect(page.GetByLabel("Token")).ToBeEmptyAsync();
    }

    [Fact]
    public async Task Markup_and_formulas_stay_text_on_every_page_in_the_report_and_in_csv()
    {
        await using var service = await ServedDashboard.Run(AwkwardPlant);
        var page = await chromium.Open(service.At("/record#token=" + ServedDashboard.Token));
        await Record(page, "failure", "leak", by: Formula, note: Script);
        await Expect(page.Locator("#latest q")).ToHaveTextAsync(Script);
        await Expect(page.Locator("#latest")).ToContainTextAsync(Formula);
        await Expect(page.Locator("#latest")).ToContainTextAsync("1 failure with no hours watched");

        foreach (var view in Views)
        {
            await page.GotoAsync(service.At(view));
            await Expect(page.Locator("h1")).ToHaveTextAsync(Script);
            await Expect(page.Locator("body script, img")).ToHaveCountAsync(0);
        }

        Assert.Empty(chromium.Complaints);
        var report = Path.ChangeExtension(service.Gateway, "html");
        Assert.Equal(0, (await Executable.Run("report", service.Gateway, "-o", report)).Exit);
        page = await chromium.Open(new Uri(report).AbsoluteUri);
        await Expect(page.Locator("q")).ToHaveTextAsync(Script);
        await Expect(page.Locator("body")).ToContainTextAsync(Image);
        await Expect(page.Locator("script, img")).ToHaveCountAsync(0);
        Assert.Empty(chromium.Complaints);
        Assert.Contains("'=1+1", (await Executable.Run("history", service.Gateway, "--csv")).Output);
    }
}
