using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using SisEdge.App.DesignStudy;
using SisEdge.App.Reporting;
using SisEdge.App.Terminal;
using SisEdge.Core.Live;
using SisEdge.Web;
using Command = System.CommandLine.Command;

namespace SisEdge.App.Commands;

internal static class OpenCommand
{
    private const int UsualPort = 8080;

    public static Command Create(TimeProvider time)
    {
        var file = new Argument<string>("file") { Description = "A plant file, or a LOPA worksheet as CSV or xlsx." };
        var port = Options.Count(
            "--http-port",
            $"On 127.0.0.1; 0 takes any free port. Default: {UsualPort}, or a free one if that is busy.",
            least: 0,
            most: ushort.MaxValue
        );
        var noBrowser = new Option<bool>("--no-browser") { Description = "Only print the link." };
        var candidates = new Option<string>("--candidates")
        {
            HelpName = "file",
            Description = "With a worksheet: costs, and measures that could be added, as CSV or xlsx.",
        };
        var sheet = new Option<string>("--sheet")
        {
            HelpName = "name",
            Description = "The worksheet's sheet in a workbook. Default: every visible one that fits.",
        };
        var command = new Command(
            "open",
            "Show a plant file or a worksheet in the browser, and follow each save of it."
        )
        {
            file,
            port,
            noBrowser,
            candidates,
            sheet,
        };
        command.SetAction(
            async (parsed, cancel) =>
            {
                var files = new StudyFiles(
                    parsed.GetRequiredValue(file),
                    parsed.GetValue(candidates),
                    parsed.GetValue(sheet)
                );
                await RunAsync(files, parsed.GetValue(port), !parsed.GetValue(noBrowser), time, cancel);
                return ExitStatus.Done;
            }
        );
        return command;
    }

    private static async Task RunAsync(
        StudyFiles files,
        int? port,
        bool withBrowser,
        TimeProvider time,
        CancellationToken cancel
    )
    {
        var study = await StudyLoop.StartAsync(files, time, line => Console.WriteLine(Printable.Line(line)), cancel);
        var sources = new DashboardSources(study.Feed, new NoHistory())
        {
            Study = () => study.Status,
            Reports = (state, _, _, stop) => ReportMaker.ForDashboard(time, stop).OfStudyAsync(state, study.Status),
        };
        await using var dashboard = await ListenAsync(port, sources, time);
        Console.WriteLine(
            $"""
            Design study of {Printable.Line(files.Path)}. The page follows each save of it. Ctrl+C stops it.

              Dashboard  {dashboard.Address}

            """
        );
        if (withBrowser)
        {
            StartBrowser(dashboard.Address);
        }

        await study.RunAsync(cancel);
    }

    private static async Task<Dashboard> ListenAsync(int? port, DashboardSources sources, TimeProvider time)
    {
        Task<Dashboard> On(int number) =>
            Dashboard.StartAsync(new(new(IPAddress.Loopback, number)), sources, time, Warn, CancellationToken.None);
        try
        {
            return await On(port ?? UsualPort);
        }
        catch (IOException) when (port is null)
        {
            return await On(0);
        }
    }

    private static void Warn(Severity severity, string message) => Console.Error.WriteLine(Printable.Line(message));

    private static void StartBrowser(Uri address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address.AbsoluteUri) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            Console.Error.WriteLine("No browser could be started. Open the link yourself.");
        }
    }
}
