using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace SisEdge.App.Tests.Browser;

/// <summary>What a user does with the dashboard's switches, links and form.</summary>
internal static class Controls
{
    public static ILocator Switch(IPage page, string name) => page.GetByRole(AriaRole.Switch, new() { Name = name });

    public static ILocator Link(IPage page, string name) =>
        page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true }).First;

    public static async Task Record(IPage page, string type, string subject, string note, string by = "night shift")
    {
        await page.GetByLabel("What happened").SelectOptionAsync(type);
        await page.GetByLabel("To what").FillAsync(subject);
        if (type is "void" or "removed")
        {
            await page.GetByRole(AriaRole.Checkbox).CheckAsync();
        }

        await Send(page, note, by);
    }

    /// <summary>Signs and sends a form that is filled in otherwise.</summary>
    public static async Task Send(IPage page, string note, string by = "night shift")
    {
        await page.GetByLabel("Your name").FillAsync(by);
        await page.GetByLabel("Note").FillAsync(note);
        await page.Locator("#record button").ClickAsync();
        await Expect(page.Locator("output")).ToContainTextAsync("✓");
    }
}
