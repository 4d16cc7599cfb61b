using System.CommandLine;
using System.Globalization;
using SisEdge.Core.Units;

namespace SisEdge.App.Commands;

/// <summary>Options and arguments that several commands spell the same way.</summary>
internal static class Options
{
    public static Argument<string> GatewayFile() => new("gateway.yaml") { Description = "The gateway file." };

    public static Option<bool> Json() => new("--json") { Description = "Write JSON instead of tables." };

    public static Option<TimeSpan?> Duration(string name, string description) =>
        Parsed<TimeSpan>(name, "duration", description, text =>
            Quantity.TryParseDuration(text, out var duration, out var problem) ? (duration, null) : (default, problem)
        );

    /// <summary>A date or a time, in UTC unless it has an offset.</summary>
    public static Option<DateTimeOffset?> Time(string name, string description) =>
        Parsed<DateTimeOffset>(name, "time", description, text =>
            DateTimeOffset.TryParseExact(
                text,
                [
                    "yyyy-MM-dd",
                    "yyyy-MM-dd'T'HH:mmK",
                    "yyyy-MM-dd HH:mmK",
                    "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK",
                    "yyyy-MM-dd HH:mm:ss.FFFFFFFK",
                ],
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out var time
            )
                ? (time, null)
                : (default, $"'{text}' is not a date; write 2026-03-01 or 2026-03-01T14:30Z")
        );

    /// <summary>A finite number from <paramref name="least"/> to <paramref name="most"/>.</summary>
    public static Option<double?> Number(string name, string description, double least = 0, double most = 1e15) =>
        Parsed<double>(name, "number", description, text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && number >= least
            && number <= most
                ? (number, null)
                : (
                    default,
                    $"'{text}' is not a number from {Figures.Number(least)} to {Figures.Number(most)}; "
                        + "write decimals with a point"
                )
        );

    /// <summary>
    /// A sum of money. 1.000 and 1,000 are refused, since each is one to some and a thousand to others.
    /// </summary>
    public static Option<double?> Money(string name, string description) =>
        Parsed<double>(name, "number", description, text =>
            Quantity.TryParseMoney(text, out var sum, out var problem) ? (sum, null) : (default, problem)
        );

    public static Option<int?> Count(string name, string description, int least = 1, int most = int.MaxValue) =>
        Parsed<int>(name, "n", description, text =>
            int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var count)
            && count >= least
            && count <= most
                ? (count, null)
                : (default, $"'{text}' is not a whole number from {least} to {most}")
        );

    private static Option<T?> Parsed<T>(
        string name,
        string kind,
        string description,
        Func<string, (T Value, string? Problem)> parse
    )
        where T : struct =>
        new(name)
        {
            Description = description,
            HelpName = kind,
            CustomParser = result =>
            {
                var (value, problem) = parse(result.Tokens[0].Value);
                if (problem is not null)
                {
                    result.AddError($"{name}: {problem}.");
                }

                return value;
            },
        };
}
