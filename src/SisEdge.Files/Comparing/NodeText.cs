using System.Globalization;
using SisEdge.Core.Units;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Comparing;

/// <summary>A piece of a file on one line: as it is written, and as what it means.</summary>
internal static class NodeText
{
    /// <summary>The same for two ways of writing one value, such as 1y and 12mo, or 10 % and 0.1.</summary>
    public static string Meaning(string text)
    {
        var percent = text.EndsWith('%');
        if (Scalars.TryParseNumber(percent ? text[..^1] : text, out var number))
        {
            return Digits(percent ? number / 100 : number);
        }

        if (Quantity.TryParseDuration(text, out var duration, out _))
        {
            return Digits(duration.TotalHours) + "h";
        }

        if (Quantity.TryParseRate(text, out var rate, out _))
        {
            return Digits(rate.PerYear) + "/y";
        }

        return Scalars.ParseFlag(text)?.ToString() ?? OneLine(text);
    }

    public static string Written(Node node) =>
        node switch
        {
            ScalarNode scalar => scalar.IsEmpty ? "nothing" : OneLine(scalar.Text),
            ListNode list => $"[{string.Join(", ", list.Items.Select(Written))}]",
            MapNode map => $"{{{string.Join(", ", map.Pairs.Select(p => $"{p.Key.Text}: {Written(p.Value)}"))}}}",
            _ => throw new ArgumentOutOfRangeException(nameof(node)),
        };

    private static string Digits(double number) => number.ToString("G14", CultureInfo.InvariantCulture);

    private static string OneLine(string text) =>
        string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
}
