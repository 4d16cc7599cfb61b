using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace SisEdge.App.Tests.Browser;

/// <summary>The real executable serving its dashboard on loopback, found by the link that it prints.</summary>
internal sealed partial class ServedDashboard : IAsyncDisposable
{
    public const string Token = "a-token-for-the-browser-tests";

    private readonly TempFolder folder = new();
    private ChildProcess process = null!;

    public string Link => PrintedLink().Match(process.Output + process.Error).Groups[1].Value;

    public string Gateway => folder.File("gateway.yaml");

    public string Plant => folder.File("plant.yaml");

    public static Task<ServedDashboard> Demo(string options = "") =>
        new ServedDashboard().Start(
            $"demo --no-story --http-port 0 --mqtt-port 0 --modbus-port 0 --duration 10min {options}".Trim().Split(' ')
        );

    /// <summary>A design study, with no gateway.</summary>
    public static Task<ServedDashboard> Open(string plant)
    {
        var served = new ServedDashboard();
        return served.Start("open", served.folder.Write("plant.yaml", plant), "--http-port", "0", "--no-browser");
    }

    /// <summary>The service on a plant that has no signals.</summary>
    public static Task<ServedDashboard> Run(string plant)
    {
        var served = new ServedDashboard();
        served.folder.Write("plant.yaml", plant);
        served.folder.Write("token", Token);
        served.folder.Write(
            "gateway.yaml",
            $$"""
            format: 1
            plant: plant.yaml
            data: data
            http: {listen: "127.0.0.1:{{Loopback.FreePort()}}", token_file: token}
            """
        );
        return served.Start("run", served.Gateway);
    }

    public string At(string path) => new Uri(new Uri(Link), path).AbsoluteUri;

    /// <summary>Clicks on a link or a button, and gives the path of the file that comes of it.</summary>
    public async Task<string> Download(ILocator link)
    {
        var download = await link.Page.RunAndWaitForDownloadAsync(() => link.ClickAsync());
        var path = folder.File(download.SuggestedFilename);
        await download.SaveAsAsync(path);
        return path;
    }

    public Task Signal(string name) => process.Signal(name);

    public Task Restart() => Start("run", Gateway);

    public async Task Stop()
    {
        await process.Signal("CONT");
        await process.Signal("TERM");
        await process.Exited();
    }

    // Stopped rather than killed, so that the demo removes its files.
    public async ValueTask DisposeAsync()
    {
        using (folder)
        using (process)
        {
            await (process.HasExited ? Task.CompletedTask : Stop());
        }
    }

    [GeneratedRegex(@"Dashboard:? +(http\S+)\n")]
    private static partial Regex PrintedLink();

    private async Task<ServedDashboard> Start(params string[] arguments)
    {
        process?.Dispose();
        process = Executable.Start(arguments);
        await Wait.Until(() => Link.Length > 0 || process.HasExited, "the dashboard's link", () => process.Error);
        Assert.False(process.HasExited, process.Error);
        return this;
    }
}
