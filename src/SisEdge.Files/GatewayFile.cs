using SisEdge.Core;
using SisEdge.Core.Gateways;
using SisEdge.Files.Gateways;
using SisEdge.Files.Input;
using SisEdge.Files.Yaml;

namespace SisEdge.Files;

public sealed record GatewayDocument(Gateway Gateway, PlantDocument Plant)
{
    /// <summary>What is allowed in the gateway file but looks like a mistake. The plant file has its own.</summary>
    public IReadOnlyList<FileProblem> Warnings { get; init; } = [];
}

/// <summary>
/// Reads gateway files. A <see cref="BadInputException"/> lists every problem of both files by file and line.
/// </summary>
public static class GatewayFile
{
    private static readonly string[] Marks = ["plant", "devices", "signals"];

    /// <summary>Reads the gateway and its plant, and checks that every signal which the plant reads is wired.</summary>
    /// <param name="secrets">
    /// False leaves passwords and tokens unread and null, for a caller who may have no right to them.
    /// </param>
    public static GatewayDocument Read(string path, bool secrets = true)
    {
        var problems = new Problems(path);
        var root = InputFile.ReadText(path, problems) is { } text ? Value.Root(text, problems) : null;
        if (root?.Find("hazards") is not null && root.Find("plant") is null)
        {
            root = root.Fail<Value>("this is a plant file; give the gateway file, which names it under 'plant'");
        }

        if (root is null)
        {
            Problems.ThrowIfAny(problems);
        }

        return Read(root!, secrets);
    }

    /// <summary>
    /// Reads a plant file, or a gateway file with its plant. It opens the file once, so that may be a pipe.
    /// </summary>
    public static (PlantDocument Plant, GatewayDocument? Gateway) ReadEither(string path, bool secrets = true)
    {
        var problems = new Problems(path);
        var text = InputFile.ReadText(path, problems);
        var root = text is null ? null : Value.Root(text, problems);
        if (root is not null && IsGateway(root))
        {
            var gateway = Read(root, secrets);
            return (gateway.Plant, gateway);
        }

        var plant = root is null ? null : PlantFile.TryRead(text!, root).Document;
        Problems.ThrowIfAny(problems);
        return (plant!, null);
    }

    /// <summary>
    /// Tells a gateway file from a plant file by its keys. A file that cannot be read is no gateway file.
    /// </summary>
    public static bool IsGateway(string path)
    {
        // Looking for the words first spares most large plant files a second parse.
        var problems = new Problems(path);
        return InputFile.ReadText(path, problems) is { } text
            && Marks.Any(key => text.Contains(key, StringComparison.Ordinal))
            && Value.Root(text, problems) is { } root
            && IsGateway(root);
    }

    internal static bool IsGateway(Value root) =>
        root.Find("hazards") is null && Marks.Any(key => root.Find(key) is not null);

    private static GatewayDocument Read(Value root, bool secrets)
    {
        var problems = root.Problems;
        var reader = new GatewayReader(root, new NamedFiles(problems.File, secrets));
        var plantProblems = reader.PlantPath is { } plantPath ? new Problems(plantPath) : null;
        var (plant, scope) = plantProblems is null
            ? default
            : PlantFile.TryParse(InputFile.ReadText(plantProblems.File, plantProblems), plantProblems);
        var gateway = reader.Read(plant?.Plant.Id);
        foreach (var (signal, where) in scope?.Signals ?? [])
        {
            reader.Signals.Resolve(where, signal);
        }

        if (plant is not null)
        {
            MetricNameCheck.Run(root.Find("mqtt")?.Find("sparkplug")?.Find("names"), gateway, plant.Plant);
        }

        Problems.ThrowIfAny(problems, plantProblems);
        PollWarnings.Add(gateway, plant!.Plant, reader.Devices);
        return new GatewayDocument(gateway, plant) { Warnings = problems.Warnings };
    }
}
