using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;
using static SisEdge.App.Tests.Browser.Controls;

namespace SisEdge.App.Tests.Browser;

/// <summary>Each of the three users does their job from start to end.</summary>
public class UsersJobTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string Tank = """
        format: 1
        id: tank
        currency: EUR
        horizon: 10y
        device_types: {radar: {lambda_du: 1e-7/h}, valve: {lambda_du: 2e-6/h}}
        instruments: {LT-A: {type: radar}, LT-B: {type: radar}}
        causes: {overrun: {name: "=1+1", rate: 0.1/y}}
        measures:
          TRIP:
            name: Overfill trip
            installed: true
            max_bypass: 8h
            subsystems:
              sensors: {channels: [LT-A, LT-B], voting: 1oo2, beta: 0.1, test_interval: 1y}
              valve: {type: valve, test_interval: 1y, test_choices: [6mo, 1y], test_cost: 900}
          WATCH: {kind: procedural, pfd: 0.005, temporary: true, cost_per_day: 800}
        hazards:
          overflow: {target: 1e-3/y, scenarios: [{cause: overrun, measures: [TRIP, WATCH]}]}
        """;

    [Fact]
    public async Task The_operator_covers_a_bypass_from_a_phone_and_lifts_the_cover_afterwards()
    {
        await using var service = await ServedDashboard.Run(Tank);
        var page = await chromium.Open(service.At("/record#token=" + ServedDashboard.Token), Chromium.PhoneWidth);
        await Record(page, "bypass_started", "Overfill trip", note: "valve overhaul");

        await Link(page, "Overview").ClickAsync();
        await Expect(page.Locator("#verdict")).ToHaveAttributeAsync("data-verdict", "over");
        await Expect(page.Locator(".clock")).ToContainTextAsync("UTC+05:30");
        await Expect(page.Locator("#bypasses .countdown")).ToContainTextAsync("7 h 5");
        await Expect(page.Locator("#bypasses .countdown")).ToBeInViewportAsync();
        await Link(page, "Answer… WATCH").ClickAsync();
        await page.GetByLabel("What happened").SelectOptionAsync("accepted");
        await Send(page, "from 22:00");

        await Link(page, "Overview").ClickAsync();
        await Expect(page.Locator("[data-step=WATCH] .answer")).ToContainTextAsync("night shift");
        await Done(page, "WATCH");
        await Expect(page.Locator("#verdict")).Not.ToHaveAttributeAsync("data-verdict", "over");
        await Done(page, "TRIP");
        await Expect(page.Locator("[data-step=WATCH]")).ToContainTextAsync("Lift");
        await Done(page, "WATCH");
        await Expect(page.Locator("[data-step]")).ToHaveCountAsync(0);
        await Expect(page.Locator("#verdict")).ToHaveAttributeAsync("data-verdict", "met");
        Assert.Empty(chromium.Complaints);
    }

    [Fact]
    public async Task The_engineer_edits_a_study_tries_an_interval_and_takes_the_plan_to_a_calendar()
    {
        await using var study = await ServedDashboard.Open(Tank);
        var page = await chromium.Open(study.Link);
        await Expect(page.Locator(".simulated")).ToHaveTextAsync("DESIGN STUDY");

        var worse = Tank.Replace("rate: 0.1/y", "rate: 0.15/y");
        File.WriteAllText(study.Plant, worse);
        await Expect(page.Locator("#changes")).ToContainTextAsync("0.15/y");
        File.WriteAllText(study.Plant, worse.Replace("voting: 1oo2", "voting: 2oo3"));
        await Expect(page.Locator("#mistakes")).ToContainTextAsync("plant.yaml:14:");
        await Expect(page.Locator("[data-hazard=overflow]")).ToContainTextAsync("1.32e-3/y");
        File.WriteAllText(study.Plant, worse);
        await Expect(page.Locator("#mistakes")).ToHaveCountAsync(0);

        await Link(page, "Measures").ClickAsync();
        await Link(page, "TRIP").ClickAsync();
        await Expect(page.Locator(".voting")).ToContainTextAsync("1oo2");
        await Expect(page.Locator("main")).ToContainTextAsync("not enough");

        await Link(page, "What if").ClickAsync();
        await page.Locator("[name=of]").FillAsync("TRIP/valve");
        await page.GetByLabel("Becomes").FillAsync("6mo");
        await page.GetByText("Try it").ClickAsync();
        await Expect(page.Locator("#tolerable")).ToContainTextAsync("Tolerable");

        await Link(page, "Plan").ClickAsync();
        await Expect(page.Locator("#plan")).ToContainTextAsync("every 6 months instead of every year");
        var calendar = await study.Download(Link(page, "Download as iCalendar"));
        Assert.Contains("Proof test TRIP/valve (Overfill trip): [182]", await IndependentReader.Calendar(calendar));
        Assert.Empty(chromium.Complaints);
    }

    [Fact]
    public async Task The_auditor_finds_a_work_order_and_gets_the_report_and_the_workbook()
    {
        await using var service = await ServedDashboard.Run(Tank);
        var page = await chromium.Open(service.At("/record#token=" + ServedDashboard.Token));
        await page.GetByLabel("Work order").FillAsync("WO-4711");
        await Record(page, "test_passed", "TRIP", note: "=SUM(A1:A9)");
        await Record(page, "demand", "TRIP", note: "during a delivery");

        await page.GotoAsync(service.At("/history?q=WO-4711"));
        await Expect(page.Locator("#events tbody tr")).ToHaveCountAsync(1);

        await Link(page, "Report").ClickAsync();
        await page.Locator("[name=from]").FillAsync("2020-01-01");
        var cells = await IndependentReader.Workbook(await service.Download(page.GetByText("Download the workbook")));
        Assert.Contains("Hazards: number 0.001", cells);
        Assert.Contains("Causes: text =1+1", cells);
        Assert.Contains("Tests in the period: text =SUM(A1:A9)", cells);
        Assert.DoesNotContain(cells, cell => cell.Contains(": formula ", StringComparison.Ordinal));

        await page.GetByText("Open the report").ClickAsync();
        await Expect(page.Locator("#manager")).ToContainTextAsync("2020-01-01");
        await Expect(page.Locator("#manager")).ToContainTextAsync("Tests done on time1");
        await Expect(page.Locator("#function-TRIP")).ToContainTextAsync("WO-4711");
        Assert.Empty(chromium.Complaints);
    }

    private static async Task Done(IPage page, string step)
    {
        await Link(page, $"Done… {step}").ClickAsync();
        await Send(page, "as advised");
        await Link(page, "Overview").ClickAsync();
    }
}
