using System.Text;
using SisEdge.Core;
using SisEdge.Core.Units;

namespace SisEdge.Simulator.Scripts;

/// <summary>Faults and changes of speed at set plant times.</summary>
public sealed class Script
{
    private const int MostCharacters = 1_000_000;
    private const string ResourcePrefix = "scenario:";

    internal Script(string plant, double? speed, IReadOnlyList<ScriptStep> steps) =>
        (Plant, Speed, Steps) = (plant, speed, steps);

    /// <summary>The names of the built-in scenarios.</summary>
    public static IReadOnlyList<string> Names =>
        [
            .. typeof(Script)
                .Assembly.GetManifestResourceNames()
                .Select(name => name[ResourcePrefix.Length..])
                .Order(StringComparer.Ordinal),
        ];

    public string Plant { get; }

    /// <summary>The speed that it is meant to start at, if it says.</summary>
    public double? Speed { get; }

    /// <summary>In order of time.</summary>
    public IReadOnlyList<ScriptStep> Steps { get; }

    /// <summary>Reads a built-in scenario, or else a file.</summary>
    /// <param name="plant">The plant of a script that names none.</param>
    /// <exception cref="BadInputException">Lists the problems by file and line.</exception>
    public static Script Load(string nameOrPath, string plant)
    {
        using var reader = new StreamReader(Open(nameOrPath), Encoding.UTF8, detectEncodingFromByteOrderMarks: true);
        var text = new StringBuilder();
        var block = new char[4096];
        while (reader.Read(block) is > 0 and var count)
        {
            if (text.Append(block, 0, count).Length > MostCharacters)
            {
                throw new BadInputException(
                    $"{nameOrPath}: a script may hold at most {MostCharacters} characters. Is this the right file?"
                );
            }
        }

        // UTF-16 without a byte order mark reads as ASCII with a zero beside each letter.
        return new ScriptParser(nameOrPath, plant).Parse(text.Replace("\0", "").ToString());
    }

    private static Stream Open(string nameOrPath) =>
        typeof(Script).Assembly.GetManifestResourceStream(ResourcePrefix + nameOrPath)
        ?? (
            File.Exists(nameOrPath)
                ? File.OpenRead(nameOrPath)
                : throw new BadInputException(
                    $"'{nameOrPath}' is neither a file nor a scenario. The scenarios are {Figures.List(Names)}."
                )
        );
}
