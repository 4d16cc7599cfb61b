using System.CommandLine;
using SisEdge.App.Service.Hosting;
using SisEdge.Core.Live;
using SisEdge.Field;
using SisEdge.Files;

namespace SisEdge.App.Commands;

internal static class RunCommand
{
    public static System.CommandLine.Command Create()
    {
        var file = Options.GatewayFile();
        var command = new System.CommandLine.Command(
            "run",
            "Run the service until it is stopped. SIGHUP reloads the plant file."
        )
        {
            file,
        };
        command.SetAction((parsed, cancel) => RunAsync(parsed.GetRequiredValue(file), TimeProvider.System, cancel));
        return command;
    }

    private static async Task<int> RunAsync(string path, TimeProvider time, CancellationToken cancel)
    {
        var document = GatewayFile.Read(path);
        Heap.ReleaseParsed();
        var (gateway, log, systemd) = (document.Gateway, ConsoleLog.Create(time), new SystemdLink());
        using var reloader = new Reloader(path);
        foreach (var warning in document.Warnings.Concat(document.Plant.Warnings))
        {
            log(Severity.Warning, warning.ToString());
        }

        await using var host = await ServiceHost.OpenAsync(document, time, log);
        host.Loop.Alive += () => systemd.Alive(advising: host.Loop.Feed.Current is not null);
        List<Func<CancellationToken, Task>> parts = [token => reloader.RunAsync(gateway, host.Loop, log, token)];
        if (gateway.Http is { } http)
        {
            parts.Add(token => WebKeeper.RunAsync(http, host, time, log, token));
        }

        try
        {
            await host.RunAsync(new FieldReader(gateway, time, log), parts, cancel);
            return ExitStatus.Done;
        }
        catch (Exception error) when (error is not Core.BadInputException)
        {
            log(Severity.Warning, $"The service has failed, through no fault of its files: {error}");
            return ExitStatus.Failed;
        }
    }
}
