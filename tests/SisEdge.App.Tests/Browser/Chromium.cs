using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace SisEdge.App.Tests.Browser;

/// <summary>Debian's Chromium, headless, started when the first test asks for a tab.</summary>
public sealed class Chromium : IAsyncDisposable
{
    public const int PhoneWidth = 360;

    private IPlaywright? playwright;
    private IBrowser? browser;

    /// <summary>
    /// Script errors, dialogs, whatever the content policy blocked, and requests to any other server.
    /// </summary>
    public ConcurrentQueue<string> Complaints { get; } = [];

    public async Task<IPage> Open(string address, int width = 1280)
    {
        var program = Outside.Program("chromium", "chromium");
        var patience = (float)Wait.Patience.TotalMilliseconds;
        Assertions.SetDefaultExpectTimeout(patience);
        playwright ??= await Playwright.CreateAsync();
        browser ??= await playwright.Chromium.LaunchAsync(new() { ExecutablePath = program });
        foreach (var earlier in browser.Contexts.ToList())
        {
            await earlier.CloseAsync();
        }

        Complaints.Clear();
        var page = await browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = width, Height = 800 },
                TimezoneId = "Asia/Kolkata",
            }
        );
        page.SetDefaultTimeout(patience);
        page.PageError += (_, error) => Complaints.Enqueue(error);
        page.Dialog += (_, dialog) => Complaints.Enqueue("dialog: " + dialog.Message);
        page.Console += (_, message) => ComplainIf(message.Text.Contains("Content Security Policy"), message.Text);
        page.Request += (_, request) =>
            ComplainIf(new Uri(request.Url).Authority != new Uri(address).Authority, request.Url);
        await page.GotoAsync(address);
        return page;
    }

    /// <summary>The serious and critical findings of axe-core.</summary>
    public static async Task<string[]> AccessibilityFindings(IPage page)
    {
        var rules = Repository.File("tests/accessibility/node_modules/axe-core/axe.min.js");
        if (!File.Exists(rules))
        {
            Outside.Missing("axe-core is not installed (npm ci --prefix tests/accessibility).");
        }

        await page.EvaluateAsync($"() => {{ {await File.ReadAllTextAsync(rules)} }}");
        return await page.EvaluateAsync<string[]>(
            """
            async () => (await axe.run({ preload: false })).violations
                .filter(found => ['serious', 'critical'].includes(found.impact))
                .map(found => `${location.pathname}: ${found.id} at ${found.nodes[0].html}`)
            """
        );
    }

    public async ValueTask DisposeAsync()
    {
        await (browser?.DisposeAsync() ?? ValueTask.CompletedTask);
        playwright?.Dispose();
    }

    private void ComplainIf(bool wrong, string complaint)
    {
        if (wrong)
        {
            Complaints.Enqueue(complaint);
        }
    }
}
