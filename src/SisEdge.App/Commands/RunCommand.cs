using System.CommandLine;
using Microsoft.Extensions.Logging;
using SisEdge.App.Logging;
using SisEdge.App.Service.Hosting;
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
        command.SetAction(
            (parsed, cancel) =>
                RunAsync(parsed.GetRequiredValue(file), TimeProvider.System, VerboseOption.Logger(parsed), cancel)
        );
        return command;
    }

    private static async Task<int> RunAsync(string path, TimeProvider time, ILogger logger, CancellationToken cancel)
    {
        var document = GatewayFile.Read(path);
        Heap.ReleaseParsed();
        var gateway = document.Gateway;
        var systemd = new SystemdLink();
        using var reloader = new Reloader(path);
        foreach (var warning in document.Warnings.Concat(document.Plant.Warnings))
        {
            logger.Warning(warning.ToString());
        }

        await using var host = await ServiceHost.OpenAsync(document, time, logger);
        host.Loop.Alive += () => systemd.Alive(host.Loop.Feed.Current);
        List<Func<CancellationToken, Task>> parts = [token => reloader.RunAsync(gateway, host.Loop, logger, token)];
        if (gateway.Http is { } http)
        {
            parts.Add(token => DashboardHost.RunAsync(http, host, time, logger, token));
        }

        try
        {
            await host.RunAsync(new FieldReader(gateway, time, logger.AsLog()), parts, cancel);
            return ExitStatus.Done;
        }
        catch (Exception error) when (error is not Core.BadInputException)
        {
            logger.InternalFailure("The service", error);
            return ExitStatus.Failed;
        }
        finally
        {
            systemd.Stopped(host.Loop.Feed.Current);
        }
    }
}
