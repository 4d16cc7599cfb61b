using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using SisEdge.App.Service.Recording;
using SisEdge.App.Terminal;
using SisEdge.Core;
using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Units;
using SisEdge.Files;

namespace SisEdge.App.Commands;

/// <summary>
/// What an analysis is about: a plant file alone, or a gateway's plant with the evidence in its ledger.
/// </summary>
/// <param name="Ledger">Null unless the evidence comes from one.</param>
internal sealed record PlantSource(Plant Plant, Evidence Evidence, SavedEvidence? Ledger, bool IsGateway)
{
    private const int MostFileWarnings = 5;

    public static Argument<string> FileArgument() =>
        new("file") { Description = "A plant file, or a gateway file to use the evidence in its ledger." };

    /// <summary>Says where the evidence comes from and how old it is; null for a plant file.</summary>
    public string? Provenance =>
        Ledger switch
        {
            null => IsGateway ? "The gateway has no evidence yet, so these are the plant file's own figures." : null,
            _ => $"{(Ledger.Simulated ? "SIMULATED evidence" : "Evidence")} saved at {Figures.Time(Ledger.Saved)}, "
                + $"{Figures.Hours(Math.Abs(Ledger.AgeSeconds) / 3600)} "
                + $"{(Ledger.AgeSeconds < 0 ? "ahead of this machine's clock" : "ago")}."
                + (
                    !Ledger.Fresh ? " It is NOT CURRENT: the last known state stands. Check that the service runs."
                    : Evidence.Stale.IsEmpty ? ""
                    : $" No good reading of {Figures.List(Evidence.Stale)}: the last known state stands."
                ),
        };

    public static PlantSource Read(string path, TimeProvider time)
    {
        var gateway = GatewayFile.IsGateway(path) ? GatewayFile.Read(path, secrets: false) : null;
        var document = gateway?.Plant ?? PlantFile.Read(path);
        Heap.ReleaseParsed();
        Repeat(document.Warnings);
        var ledger = gateway is null ? null : LedgerView.Open(gateway, time);
        return new(
            document.Plant,
            ledger?.Evidence ?? Evidence.None(time.GetUtcNow()),
            ledger?.Saved,
            ledger is not null
        );
    }

    /// <summary>The result as JSON, with the age of its evidence where there is a ledger.</summary>
    public void WriteJson<T>(T result, JsonTypeInfo<T> shape)
    {
        using var output = Console.OpenStandardOutput();
        using (
            var writer = new Utf8JsonWriter(
                output,
                new() { Indented = true, Encoder = CoreJson.Indented.Options.Encoder }
            )
        )
        {
            if (Ledger is null)
            {
                JsonSerializer.Serialize(writer, result, shape);
            }
            else
            {
                var document = JsonSerializer.SerializeToNode(result, shape)!;
                document["simulated"] = Ledger.Simulated;
                document["evidence"] = new JsonObject
                {
                    ["saved"] = Ledger.Saved.UtcDateTime,
                    ["age_seconds"] = Math.Round(Ledger.AgeSeconds, 1),
                    ["fresh"] = Ledger.Fresh,
                    ["stale"] = new JsonArray([.. Evidence.Stale.Select(id => (JsonNode)id)]),
                };
                document.WriteTo(writer);
            }
        }

        output.WriteByte((byte)'\n');
        if (IsGateway && Ledger is not { Fresh: true })
        {
            Console.Error.WriteLine(Printable.Line(Provenance!));
        }
    }

    private static void Repeat(IReadOnlyList<FileProblem> warnings)
    {
        CheckCommand.WriteWarnings(warnings.Take(MostFileWarnings));
        if (warnings.Count > MostFileWarnings)
        {
            Console.Error.WriteLine(
                $"'sisedge check' lists {Figures.Count(warnings.Count - MostFileWarnings, "more warning")}."
            );
        }
    }
}
