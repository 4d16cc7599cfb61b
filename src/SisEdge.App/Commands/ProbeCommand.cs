using System.CommandLine;
using System.Text.Json;
using SisEdge.App.Probing;
using SisEdge.Field.Probing;
using SisEdge.Files;
using SisEdge.Scada;

namespace SisEdge.App.Commands;

internal static class ProbeCommand
{
    public static Command Create()
    {
        var (file, json) = (Options.GatewayFile(), Options.Json());
        var orders = new Option<bool>("--orders")
        {
            Description = "Show every number in each byte order, not only those that look wrong.",
        };
        var command = new Command("probe", "Read every signal once and try the broker, to check the wiring.")
        {
            file,
            json,
            orders,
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
                    var signals = FieldProbe.ReadAsync(document.Gateway, TimeProvider.System, cancel);
                    var broker = document.Gateway.Mqtt is { } mqtt ? await BrokerProbe.CheckAsync(mqtt, cancel) : null;
                    report = new ProbeReport(await signals, broker);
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
