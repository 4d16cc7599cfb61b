using System.Text.RegularExpressions;

namespace SisEdge.Files.Tables;

/// <summary>Finds the currency in the heading of a cost, or beside its figure.</summary>
internal static partial class Currencies
{
    public static string? In(string text) =>
        Sign().Match(text) is { Success: true } match
            ? match
                .Value.Replace("€", "EUR", StringComparison.Ordinal)
                .Replace("£", "GBP", StringComparison.Ordinal)
                .Replace("USD", "$", StringComparison.Ordinal)
                .Replace("$", "USD", StringComparison.Ordinal)
            : null;

    /// <summary>The text without a currency at its start or its end.</summary>
    public static string Without(string text) =>
        Sign().Match(text) is { Success: true } sign && (sign.Index <= 1 || sign.Index + sign.Length == text.Length)
            ? text.Remove(sign.Index, sign.Length)
            : text;

    [GeneratedRegex(
        "(?<![A-Za-z])(?:[kKM]|1,?000 ?)?"
            + "(?:[€$£¥₹₽]|EUR|USD|GBP|CHF|CAD|AUD|NZD|NOK|SEK|DKK|PLN|CZK|JPY|CNY|INR|RUB|BRL|ZAR|SGD|AED|SAR)"
            + "(?:[kKM]|'?000s?(?![0-9]))?(?![A-Za-z])"
    )]
    private static partial Regex Sign();
}
