using System.Globalization;
using System.Text;
using SisEdge.App.Demo;
using SisEdge.Core;
using SisEdge.Core.Units;
using SisEdge.Files;
using SisEdge.Files.Exports;
using SisEdge.Simulator;
using SisEdge.Simulator.History;

namespace SisEdge.App.Ingesting;

/// <summary>Writes the past of a simulated plant as a wide historian export.</summary>
internal static class SimulatedExport
{
    public static readonly TimeSpan DefaultLength = TimeSpan.FromDays(3 * 365);

    private static readonly TimeSpan LongestLength = TimeSpan.FromDays(50 * 365);

    /// <returns>What was written, in words.</returns>
    public static string Write(string path, SimulationOptions options, TimeSpan length, DateTimeOffset end)
    {
        if (length > LongestLength)
        {
            throw new BadInputException("--duration: an export may cover at most 50 years.");
        }

        using var example = new DemoFiles(Simulation.PlantNamed(options.Plant));
        var signals = GatewayFile.Read(example.GatewayPath).Gateway.Signals;
        var text = new StringBuilder(
            $"time,{string.Join(',', signals.Select(signal => signal.Id))},{ExportSummary.SimulatedHeading}\n"
        );
        var rows = 0;
        foreach (var row in SimulatedHistory.Rows(options, signals, length))
        {
            var cells = row.Values?.Select(value => value.ToString(CultureInfo.InvariantCulture))
                ?? signals.Select(_ => "I/O Timeout");
            text.Append(
                CultureInfo.InvariantCulture,
                $"{(end - length + row.At).UtcDateTime:yyyy-MM-dd'T'HH:mm:ss.FFF}Z,"
            );
            text.AppendJoin(',', cells).Append(",1\n");
            rows++;
        }

        OutputFile.Save(path, text.ToString(), replace: false);
        return $"Wrote {path}: {rows:N0} rows for {Figures.Hours(length.TotalHours)} of the simulated {options.Plant}.";
    }
}
