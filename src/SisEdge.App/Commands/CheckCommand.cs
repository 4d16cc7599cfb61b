using System.CommandLine;
using SisEdge.App.Service.Recording;
using SisEdge.App.Terminal;
using SisEdge.Core;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Units;
using SisEdge.Files;

namespace SisEdge.App.Commands;

internal static class CheckCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("file")
        {
            Description = "A plant file, or a gateway file, which is checked together with its plant.",
        };
        var noSecrets = new Option<bool>("--no-secrets")
        {
            Description = "Do not look for passwords, tokens, keys and certificates, as when away from the gateway.",
        };
        var command = new Command("check", "Validate a plant or gateway file.") { file, noSecrets };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(file), secrets: !parsed.GetValue(noSecrets)));
        return command;
    }

    public static string Contents(Plant plant) =>
        $"{Figures.Count(plant.Hazards.Count, "hazard")}, "
        + $"{Figures.Count(plant.Hazards.Sum(hazard => hazard.Scenarios.Count), "scenario")}, "
        + $"{Figures.Count(plant.Causes.Count, "cause")} and {Figures.Count(plant.Measures.Count, "measure")} "
        + $"({plant.Measures.Count(m => m.Installed is not null)} installed)";

    public static FileProblem[] AllWarnings(PlantDocument plant) =>
        [.. plant.Warnings.Concat(plant.CreditWarnings()).OrderBy(warning => warning.Line)];

    public static void WriteWarnings(IEnumerable<FileProblem> warnings)
    {
        foreach (var warning in warnings)
        {
            Console.Error.WriteLine(warning with { Message = $"warning: {warning.Message}" });
        }
    }

    private static int Run(string path, bool secrets)
    {
        var (plant, gateway) = GatewayFile.ReadEither(path, secrets);
        if (gateway is not null)
        {
            Report(
                path,
                [.. gateway.Warnings, .. LedgerWarnings(path, gateway)],
                $"gateway file: {Figures.Count(gateway.Gateway.Devices.Count, "device")} and "
                    + $"{Figures.Count(gateway.Gateway.Signals.Count, "signal")}"
            );
        }

        Report(plant.Name, AllWarnings(plant), $"plant file: {Contents(plant.Plant)}; model {plant.Plant.Hash}");
        return ExitStatus.Done;
    }

    /// <summary>
    /// Evidence that the plant file has left behind. The files are valid even if the ledger is out of reach.
    /// </summary>
    private static IEnumerable<FileProblem> LedgerWarnings(string path, GatewayDocument gateway)
    {
        try
        {
            var orphans = Orphans.Of(gateway.Plant.Plant, LedgerView.Open(gateway, TimeProvider.System).Evidence);
            return orphans.Select(orphan => new FileProblem(gateway.Plant.Name, 0, orphan.Text));
        }
        catch (Exception error) when (error is BadInputException or IOException)
        {
            return [new(path, 0, $"The ledger was not checked for orphaned evidence. {error.Message}")];
        }
    }

    private static void Report(string path, FileProblem[] warnings, string what)
    {
        WriteWarnings(warnings);
        Console.WriteLine(
            $"{Printable.Line(path)} is a valid "
                + $"{what}{(warnings.Length > 0 ? $"; {Figures.Count(warnings.Length, "warning")}" : "")}."
        );
    }
}
