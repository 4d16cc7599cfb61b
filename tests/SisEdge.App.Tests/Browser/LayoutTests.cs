using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;
using static SisEdge.App.Tests.Browser.Controls;

namespace SisEdge.App.Tests.Browser;

public class LayoutTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string TooWide = """
        [document.documentElement, ...document.querySelectorAll('.scroll')]
            .filter(part => part.scrollWidth > part.clientWidth + 1).length
        """;

    private static readonly string[] Views =
    [
        "/",
        "/hazards",
        "/hazards?id=t3-overflow",
        "/measures",
        "/measures?id=T1.TRIP",
        "/instruments?id=XV-301",
        "/causes?id=G1.STUCK",
        "/plan",
        "/tests",
        "/what-if?bypass=P1.BUSH",
        "/record",
        "/history",
        "/rates",
        "/signals",
        "/costs",
        "/report",
    ];

    [Fact]
    public async Task Every_view_fits_a_panel_and_a_phone_and_axe_finds_nothing_serious()
    {
        LongTrial.OnlyInCi();
        await using var demo = await ServedDashboard.Demo("--plant tank-farm --speed 60");
        var page = await chromium.Open(demo.Link);

        // Trouble gives the longest advice, and the most badges.
        await Switch(page, "T2's trip is bypassed").ClickAsync();
        await Switch(page, "T1's gauge sticks").ClickAsync();
        await Expect(page.Locator("#active")).ToContainTextAsync("T1.TRIP");
        await Expect(page.Locator("#bypasses")).ToContainTextAsync("T2.TRIP");

        List<string> findings = [];
        foreach (var view in Views)
        {
            await page.GotoAsync(demo.At(view));
            await Expect(page.Locator(".working")).ToHaveCountAsync(0);
            foreach (
                var (width, scheme) in new[] { (1280, ColorScheme.Light), (Chromium.PhoneWidth, ColorScheme.Dark) }
            )
            {
                await page.SetViewportSizeAsync(width, 800);
                await page.EmulateMediaAsync(new() { ColorScheme = scheme });
                Assert.True(await page.EvaluateAsync<int>(TooWide) == 0, $"{view} is wider than {width} pixels.");
                findings.AddRange(await Chromium.AccessibilityFindings(page));
            }
        }

        Assert.True(findings is [], string.Join('\n', findings));
        Assert.Empty(chromium.Complaints);
    }

    [Fact]
    public async Task The_report_of_the_larger_example_fits_the_width_of_a4_and_axe_finds_nothing_serious()
    {
        const int PrintableWidth = 687;
        using var folder = new TempFolder();
        var report = folder.File("report.html");
        await Executable.Run("report", Repository.File("examples/tank-farm/plant.yaml"), "-o", report);
        var page = await chromium.Open(new Uri(report).AbsoluteUri, PrintableWidth);

        await page.EmulateMediaAsync(new() { Media = Media.Print });

        Assert.Equal(PrintableWidth, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.Empty(chromium.Complaints);
        Assert.Empty(await Chromium.AccessibilityFindings(page));
    }
}
