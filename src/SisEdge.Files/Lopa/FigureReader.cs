using System.Text.RegularExpressions;
using SisEdge.Files.Input;
using SisEdge.Files.Sheets;

namespace SisEdge.Files.Lopa;

/// <summary>Reads a table's cells as figures. A blank or "N/A" gives null, and a fault is reported and gives NaN.</summary>
internal sealed partial class FigureReader
{
    private const int LongestFigure = 100;

    private readonly Table table;
    private readonly char? decimalMark;
    private readonly bool markIsStated;
    private readonly bool hasOtherUnits;
    private readonly HashSet<Column> takenPerYear = [];

    public FigureReader(Table table, char? statedMark)
    {
        (this.table, markIsStated) = (table, statedMark is not null);
        HashSet<char?> marks = [];
        HashSet<string?> units = [.. table.Columns.Where(column => column.IsRate).Select(column => column.Unit)];
        foreach (
            var spot in table
                .Columns.Where(column => column.IsFigure)
                .SelectMany(column => table.Rows.Select(row => table.At(row, column)))
        )
        {
            if (spot.Cell is { Text.Length: > 0 and <= LongestFigure })
            {
                var (number, unit) = Split(spot);
                marks.Add(spot.Cell.Kind == CellKind.Text ? TypedNumber.Parse(number).Mark : null);
                units.Add(spot.Column!.IsRate ? unit : null);
            }
        }

        decimalMark = statedMark ?? (marks.OfType<char>().ToList() is [var only] ? only : null);
        hasOtherUnits = units.Any(unit => unit is not (null or RateUnit.PerYear));
        Currency = table
            .Columns.Where(column => column.Role == Role.Cost)
            .Select(column => CurrencyIn(column.Heading.Text))
            .FirstOrDefault();
    }

    /// <summary>As the cost column's heading or cells state it.</summary>
    public string? Currency { get; private set; }

    /// <summary>A modifier, a PFD, or the PFD that an RRF stands for.</summary>
    public Figure? Probability(Spot spot) =>
        spot.Column?.Role == Role.Rrf
            ? Read(spot, value => value >= 1, "a risk reduction factor of 1 or more, such as 100") is { } factor
                ? factor with
                {
                    Value = TypedNumber.Rounded(1 / factor.Value),
                }
                : null
            : Read(
                spot,
                value => value is > 0 and <= 1,
                "a probability above 0 and at most 1, such as 0.01, 1E-02, 1/100 or 1%"
            );

    public Figure? Rate(Spot spot)
    {
        if (
            Read(
                spot,
                value => value > 0 || (value == 0 && spot.Column!.Role == Role.Mitigated),
                "a frequency above zero, such as 0.1, 1E-02 or 1/100"
            )
            is not { } figure
        )
        {
            return null;
        }

        if (double.IsNaN(figure.Value))
        {
            return figure;
        }

        var column = spot.Column!;
        if ((Split(spot).Unit ?? column.Unit) is not { } unit)
        {
            var remedy = $"state it in the heading, or with --map {Form.Word(column.Role)}/y={column.Letter} (or /h)";
            if (hasOtherUnits)
            {
                return Fail(
                    spot,
                    $"{spot.Quoted} has no unit, and the sheet has rates that are not per year; {remedy}"
                );
            }

            if (column.IsMapped && column.Heading.Text.AsSpan().ContainsAny("([/"))
            {
                return Fail(spot, $"{spot.Quoted} has no unit, and its heading has none that is known; {remedy}");
            }

            if (column.Role == Role.Target && figure.Value > 1)
            {
                return Fail(
                    spot,
                    $"{spot.Quoted} has no unit, and as a target looks like years between events or an exponent; write it as a frequency, such as 1e-5/y"
                );
            }

            unit = RateUnit.PerYear;
            if (takenPerYear.Add(column))
            {
                table.Problems.Warn(
                    table.HeaderRow,
                    $"{column} has no unit and was read per year, as a LOPA counts; {remedy}"
                );
            }
        }

        figure = figure with { Unit = unit };
        return double.IsNaN(figure.Size)
            ? Fail(spot, $"{spot.Quoted} is too high to be a frequency; check the exponent")
            : figure;
    }

    public Figure? Cost(Spot spot)
    {
        var figure = Read(spot, value => value is >= 0 and <= Limits.Cost, "a cost from 0 to 1e12, such as 1500");
        if (figure is { Value: >= 0 } && Split(spot).Unit is { } currency && (Currency ??= currency) != currency)
        {
            return Fail(
                spot,
                $"{spot.Quoted} is in {currency}, but other costs are in {Currency}; give all in one currency"
            );
        }

        return figure;
    }

    private static string? CurrencyIn(string text) =>
        CurrencySign().Match(text) is { Success: true } match
            ? match
                .Value.Replace("€", "EUR", StringComparison.Ordinal)
                .Replace("£", "GBP", StringComparison.Ordinal)
                .Replace("USD", "$", StringComparison.Ordinal)
                .Replace("$", "USD", StringComparison.Ordinal)
            : null;

    private static (string Number, string? Unit) Split(Spot spot) =>
        spot.Cell.Text switch
        {
            { Length: > LongestFigure } text => (text, null),
            var text when spot.Column!.IsRate => RateUnit.OfCell(text),
            var text
                when spot.Column.Role == Role.Cost
                    && CurrencySign().Match(text) is { Success: true } sign
                    && (sign.Index <= 1 || sign.Index + sign.Length == text.Length) => (
                text.Remove(sign.Index, sign.Length),
                CurrencyIn(text)
            ),
            var text => (text, null),
        };

    private static Figure Fail(Spot spot, string message)
    {
        if (spot.Column!.Role == Role.Mitigated)
        {
            spot.Warn($"not compared: {message}");
        }
        else
        {
            spot.Error(message);
        }

        return new(spot, double.NaN);
    }

    [GeneratedRegex(
        @"(?<![A-Za-z])(?:[kKM]|1,?000 ?)?(?:[€$£¥₹₽]|EUR|USD|GBP|CHF|CAD|AUD|NZD|NOK|SEK|DKK|PLN|CZK|JPY|CNY|INR|RUB|BRL|ZAR|SGD|AED|SAR)(?:[kKM]|'?000s?(?![0-9]))?(?![A-Za-z])"
    )]
    private static partial Regex CurrencySign();

    private Figure? Read(Spot spot, Func<double, bool> fits, string wanted)
    {
        if (!spot.IsGiven)
        {
            return null;
        }

        if (spot.Cell.Kind == CellKind.Broken)
        {
            return new(spot, double.NaN);
        }

        var (text, column) = (Split(spot).Number, spot.Column!);
        var number =
            spot.Cell.Kind != CellKind.Text
                ? Yaml.Scalars.TryParseNumber(text, out var exact)
                    ? new TypedNumber(exact)
                    : TypedNumber.Parse(text, '.')
                // A probability cannot be a thousand.
                : column.Role is Role.Pfd or Role.Modifier && text is "1.000" or "1,000"
                    ? new TypedNumber(1)
                    : TypedNumber.Parse(text, decimalMark, markIsStated);
        var percent = number.IsPercent || spot.Cell.Kind == CellKind.Percent;
        var value = column.Heading.IsPercent && !percent ? TypedNumber.Rounded(number.Value / 100) : number.Value;
        return number.Doubt is { } doubt ? Fail(spot, $"{spot.Quoted} {doubt}")
            : double.IsNaN(value) || ((percent || column.Heading.IsPercent) && column.Role is Role.Rrf or Role.Cost)
                ? Fail(spot, $"{spot.Quoted} is not one plain number; give {wanted}")
            : column.Heading.IsPercent && text.Contains('/')
                ? Fail(spot, $"{spot.Quoted} is a fraction in a column of percentages; write it as a percentage")
            : !fits(value) ? Fail(spot, $"{spot.Quoted} is out of range; give {wanted}")
            : new(spot, value);
    }
}
