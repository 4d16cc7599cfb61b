using System.CommandLine;
using System.Text.Json;
using SisEdge.App.Probing;
using SisEdge.Files;

namespace SisEdge.App.Commands;

internal static class ProbeCommand
{
    public static Command Create()
    {
        var file = Options.GatewayFile();
        var json = Options.Json();
        var listen = Options.Duration(
            "--listen",
            "How long to listen for signals from a broker. Default: until all are good, from 2 s to 10 s."
        );
        var orders = new Option<bool>("--orders")
        {
            Description = "Show every number in each byte order, not only those that look wrong.",
        };
        var command = new Command("probe", "Read every signal once and try the broker, to check the wiring.")
        {
            file,
            json,
            orders,
            listen,
        };
        command.SetAction(
            async (parsed, cancel) =>
            {
                var document = GatewayFile.Read(parsed.GetRequiredValue(file));
                foreach (var warning in document.Warnings)
                {
                    Console.Error.WriteLine(warning with { Message = "warning: " + warning.Message });
                }

                ProbeReport report;
                try
                {
                    report = await ProbeReport.MakeAsync(document.Gateway, parsed.GetValue(listen), cancel);
                }
                catch (OperationCanceledException) when (cancel.IsCancellationRequested)
                {
                    Console.Error.WriteLine("Stopped before the probe had finished.");
                    return ExitStatus.Missed;
                }

                Console.Write(
                    parsed.GetValue(json)
                        ? JsonSerializer.Serialize(report, ProbeJson.Indented.ProbeReport) + "\n"
                        : ProbeView.Text(report, parsed.GetValue(orders))
                );
                return report.Ok ? ExitStatus.Done : ExitStatus.Missed;
            }
        );
        return command;
    }
}
