using SisEdge.Core;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;
using SisEdge.Files.Input;
using SisEdge.Files.Plants;
using SisEdge.Files.Yaml;

namespace SisEdge.Files;

/// <param name="Text">The file as it was read, which <see cref="PlantFile.Parse"/> turns into the same plant.</param>
/// <param name="Warnings">What is allowed in the file but looks like a mistake.</param>
public sealed record PlantDocument(Plant Plant, string Text, IReadOnlyList<FileProblem> Warnings)
{
    /// <summary>What messages call the file.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>Where each measure and hazard starts.</summary>
    internal Dictionary<(string Section, string Id), int> Lines { get; init; } = [];

    /// <summary>The claims that the credit rules do not support, each at the line of its measure or hazard.</summary>
    public IEnumerable<FileProblem> CreditWarnings() =>
        CreditRules
            .Check(Plant)
            .Select(warning => new FileProblem(
                Name,
                Lines.GetValueOrDefault((warning.Section, warning.Subject)),
                warning.Message
            ));
}

/// <summary>Reads plant files. A <see cref="BadInputException"/> lists every problem by file and line.</summary>
public static class PlantFile
{
    public static Plant Load(string path) => Read(path).Plant;

    public static PlantDocument Read(string path)
    {
        var problems = new Problems(path);
        return Checked(InputFile.ReadText(path, problems), problems);
    }

    /// <param name="name">What messages call the text.</param>
    public static PlantDocument Parse(string text, string name) => Checked(InputFile.Tidy(text), new Problems(name));

    /// <summary>The document, unless a problem was noted, and what could be learnt of its ids even then.</summary>
    internal static (PlantDocument? Document, PlantScope? Scope) TryParse(string? text, Problems problems) =>
        text is not null && Value.Root(text, problems) is { } root ? TryRead(text, root) : default;

    internal static (PlantDocument? Document, PlantScope? Scope) TryRead(string text, Value root)
    {
        var problems = root.Problems;
        if (GatewayFile.IsGateway(root))
        {
            root.Error("this is a gateway file; give the plant file, which it names under 'plant'");
            return default;
        }

        var reader = new PlantReader(root);
        return (
            reader.Read() is { } plant
                ? new PlantDocument(plant, text, problems.Warnings)
                {
                    Name = problems.File,
                    Lines = reader.Scope.Lines(),
                }
                : null,
            reader.Scope
        );
    }

    private static PlantDocument Checked(string? text, Problems problems)
    {
        var (document, _) = TryParse(text, problems);
        Problems.ThrowIfAny(problems);
        return document!;
    }
}
