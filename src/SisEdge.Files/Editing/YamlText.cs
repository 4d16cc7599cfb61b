using System.Text;
using SisEdge.Files.Input;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Editing;

/// <summary>Writes values as they stand in a plant or gateway file.</summary>
internal static class YamlText
{
    /// <summary>A map on one line, of the pairs that have a value.</summary>
    public static string Map(params IEnumerable<(string Key, string? Value)> pairs) =>
        $"{{{string.Join(", ", pairs.Where(pair => pair.Value is not null).Select(pair => $"{Scalar(pair.Key)}: {pair.Value}"))}}}";

    public static string List(IEnumerable<string> values) => $"[{string.Join(", ", values)}]";

    public static string? Optional(string? text) => text is null ? null : Scalar(text);

    /// <summary>In quotes unless every YAML reader takes it for this very text.</summary>
    public static string Scalar(string text)
    {
        var plain =
            text is [var first, ..]
            && char.IsLetter(first)
            && text.All(c => Ids.IsIdCharacter(c) || " ()/%°+".Contains(c))
            && Scalars.ParseFlag(text) is null
            && text.ToLowerInvariant() is not ("null" or "y" or "n");
        return plain ? text : $"\"{string.Concat(text.EnumerateRunes().Select(Escaped))}\"";
    }

    private static string Escaped(Rune rune) =>
        rune.Value switch
        {
            '"' or '\\' => $"\\{rune}",
            < 0x20 or (>= 0x7F and <= 0x9F) or 0x2028 or 0x2029 or 0xFEFF or (>= 0xFFFD and <= 0xFFFF) =>
                $"\\u{rune.Value:X4}",
            _ => rune.ToString(),
        };
}
