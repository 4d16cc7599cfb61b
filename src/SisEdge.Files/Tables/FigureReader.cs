using SisEdge.Files.Input;
using SisEdge.Files.Sheets;

namespace SisEdge.Files.Tables;

/// <summary>
/// Reads a table's cells as figures. A blank or "N/A" gives null, and a fault is reported and gives NaN.
/// </summary>
internal sealed class FigureReader
{
    private const int LongestFigure = 100;
    private const int MostCredits = 5;

    private static readonly string[] AtMost = ["<=", "=<", "<", "≤", "≦", "⩽", "＜", "max.", "max", "less than"];

    private readonly SheetTable table;
    private readonly char? decimalMark;
    private readonly bool markIsStated;
    private readonly bool hasOtherUnits;
    private readonly Dictionary<Column, Column> unitColumns;
    private readonly HashSet<Column> takenPerYear = [];

    public FigureReader(SheetTable table, char? statedMark)
    {
        this.table = table;
        markIsStated = statedMark is not null;
        unitColumns = table
            .Columns.Where(column => column is { Role: Role.Unit, Owner: not null })
            .DistinctBy(column => column.Owner)
            .ToDictionary(column => column.Owner!);
        HashSet<char?> marks = [];
        HashSet<string?> units = [.. table.Columns.Where(column => column.IsRate).Select(column => column.Unit)];
        var cells = table
            .Columns.Where(column => column.IsFigure)
            .SelectMany(column => table.Rows.Select(row => table.At(row, column)));
        foreach (var at in cells.Where(at => at.Cell is { Text.Length: > 0 and <= LongestFigure }))
        {
            var (number, unit) = Split(at);
            marks.Add(at.Cell.Kind == CellKind.Text ? TypedNumber.Parse(number).Mark : null);
            units.Add(at.Column!.IsRate ? unit ?? RateUnit.Alone(UnitCell(at).Cell.Text) : null);
        }

        // A title may say "All frequencies per hour".
        var titles = table
            .Header.Above.SelectMany(row => row.Cells)
            .Where(cell => cell.IsOwn)
            .Select(cell => new Heading(cell.Text));
        units.UnionWith(
            titles.Where(title => title.Has([.. Vocabulary.Rate, "frequencies", "rates"])).Select(title => title.Unit)
        );
        decimalMark = statedMark ?? (marks.OfType<char>().ToList() is [var only] ? only : null);
        hasOtherUnits = units.Any(unit => unit is not (null or RateUnit.PerYear));
        Currency = table
            .Columns.Where(column => column.Role == Role.Cost)
            .Select(column => Currencies.In(column.Heading.Text))
            .FirstOrDefault();
    }

    /// <summary>As the cost column's heading or cells state it.</summary>
    public string? Currency { get; private set; }

    /// <summary>A modifier, a PFD, or the PFD that an RRF or a number of credits stands for.</summary>
    /// <param name="role">What the cell says that it holds, where that overrules its column.</param>
    public StatedFigure? Probability(CellLocation at, Role? role = null) =>
        (role ?? at.Column?.Role) switch
        {
            Role.Rrf => Converted(
                Read(at, value => value >= 1, "a risk reduction factor of 1 or more, such as 100"),
                factor => 1 / factor
            ),
            Role.Credits => Converted(
                Read(
                    at,
                    value => value is >= 0 and <= MostCredits && double.IsInteger(value * 2),
                    $"credits from 0 to {MostCredits}, where 2 stands for a PFD of 0.01"
                ),
                credits => Math.Pow(10, -credits)
            ),
            _ => Read(
                at,
                value => value is > 0 and <= 1,
                "a probability above 0 and at most 1, such as 0.01, 1E-02, 1/100 or 1%"
            ),
        };

    public StatedFigure? Rate(CellLocation at)
    {
        var figure = Read(
            at,
            value => value > 0 || (value == 0 && at.Column!.Role == Role.Mitigated),
            "a frequency above zero, such as 0.1, 1E-02 or 1/100"
        );
        if (figure is null || double.IsNaN(figure.Value))
        {
            return figure;
        }

        var inCell = Split(at).Unit;
        var unitCell = UnitCell(at);
        var beside = RateUnit.Alone(unitCell.Cell.Text);
        if (unitCell.IsGiven && (beside is null || (inCell ?? beside) != beside))
        {
            return Fail(unitCell, $"{unitCell.Quoted} is no unit for {at.Quoted}; write one such as 'per year'");
        }

        figure = (inCell ?? beside ?? at.Column!.Unit) switch
        {
            null => WithoutUnit(figure),
            RateUnit.PerOpportunity => TimesOpportunities(figure),
            var unit => figure with { Unit = unit },
        };
        return double.IsNaN(figure.Size) && !double.IsNaN(figure.Value)
            ? Fail(at, $"{at.Quoted} is too high to be a frequency; check the exponent")
            : figure;
    }

    public StatedFigure? Cost(CellLocation at)
    {
        var figure = Read(at, value => value is >= 0 and <= Limits.Cost, "a cost from 0 to 1e12, such as 1500");
        if (figure is { Value: >= 0 } && Split(at).Unit is { } currency && (Currency ??= currency) != currency)
        {
            return Fail(
                at,
                $"{at.Quoted} is in {currency}, but other costs are in {Currency}; give all in one currency"
            );
        }

        return figure;
    }

    public StatedFigure? Read(CellLocation at, Func<double, bool> fits, string wanted)
    {
        if (!at.IsGiven)
        {
            return null;
        }

        if (at.Cell.Kind == CellKind.Broken)
        {
            return new(at, double.NaN);
        }

        var text = Split(at).Number;
        var column = at.Column!;
        var number = Parse(text, at);
        var percent = number.IsPercent || at.Cell.Kind == CellKind.Percent;
        var value = column.Heading.IsPercent && !percent ? TypedNumber.Rounded(number.Value / 100) : number.Value;
        var cannotBePercent = column.Role is Role.Rrf or Role.Credits or Role.Cost;
        return number.Doubt is { } doubt ? Fail(at, $"{at.Quoted} {doubt}")
            : double.IsNaN(value) || ((percent || column.Heading.IsPercent) && cannotBePercent)
                ? Fail(at, $"{at.Quoted} is not one plain number; give {wanted}")
            : column.Heading.IsPercent && text.Contains('/')
                ? Fail(at, $"{at.Quoted} is a fraction in a column of percentages; write it as a percentage")
            : !fits(value) ? Fail(at, $"{at.Quoted} is out of range; give {wanted}")
            : new(at, value);
    }

    private static StatedFigure? Converted(StatedFigure? figure, Func<double, double> convert) =>
        figure is null ? null : figure with { Value = TypedNumber.Rounded(convert(figure.Value)) };

    private static (string Number, string? Unit) Split(CellLocation at) =>
        at.Cell.Text switch
        {
            { Length: > LongestFigure } text => (text, null),
            var text when at.Column!.IsRate => RateUnit.OfCell(at.Column.Role == Role.Target ? Bound(text) : text),
            var text when at.Column.Role == Role.Cost => (Currencies.Without(text), Currencies.In(text)),
            var text => (text, null),
        };

    /// <summary>A target is an upper bound, whether or not its cell says so.</summary>
    private static string Bound(string text) =>
        Array.Find(AtMost, sign => text.StartsWith(sign, StringComparison.OrdinalIgnoreCase)) is { } sign
            ? text[sign.Length..].Trim()
            : text;

    private static StatedFigure Fail(CellLocation at, string message)
    {
        if (at.Column!.Role == Role.Mitigated)
        {
            at.Warn($"not compared: {message}");
        }
        else
        {
            at.Error(message);
        }

        return new(at, double.NaN);
    }

    private CellLocation UnitCell(CellLocation at) => table.At(at.Row, unitColumns.GetValueOrDefault(at.Column!));

    private TypedNumber Parse(string text, CellLocation at)
    {
        if (at.Cell.Kind != CellKind.Text)
        {
            return Yaml.Scalars.TryParseNumber(text, out var exact) ? new(exact) : TypedNumber.Parse(text, '.');
        }

        // A probability cannot be a thousand.
        return at.Column!.Role is Role.Pfd or Role.Modifier && text is "1.000" or "1,000"
            ? new(1)
            : TypedNumber.Parse(text, decimalMark, markIsStated);
    }

    private StatedFigure TimesOpportunities(StatedFigure chance)
    {
        var at = chance.Where;
        return at.Column!.Role == Role.Frequency && Rate(table.At(at.Row, Role.Opportunities)) is { } count
            ? new(at, TypedNumber.Rounded(chance.Value * count.Value), count.Unit)
            : Fail(
                at,
                $"{at.Quoted} is a chance for each batch, transfer or the like; give their number in a column "
                    + "'Opportunities per year', or write a frequency such as 0.1/y"
            );
    }

    private StatedFigure WithoutUnit(StatedFigure figure)
    {
        var at = figure.Where;
        var column = at.Column!;
        var remedy = table.Columns.Contains(column)
            ? $"state it in the heading, or with --map {TableKind.Word(column.Role)}/y={column.Letter} (or /h)"
            : "write it as in 1e-5/y";
        var doubt =
            hasOtherUnits ? "the sheet has rates that are not per year"
            : column.IsMapped && column.Heading.Text.AsSpan().ContainsAny("([/") ? "its heading has none that is known"
            : column.Role == Role.Frequency && table.At(at.Row, Role.Opportunities).IsGiven
                ? "may be per opportunity, which the row counts"
            : null;
        if (doubt is not null)
        {
            return Fail(at, $"{at.Quoted} has no unit, and {doubt}; {remedy}");
        }

        if (column.Role == Role.Target && figure.Value > 1)
        {
            return Fail(
                at,
                $"{at.Quoted} has no unit, and as a target looks like years between events or an exponent; "
                    + "write it as a frequency, such as 1e-5/y"
            );
        }

        if (takenPerYear.Add(column))
        {
            var subject = table.Columns.Contains(column) ? $"{column}" : at.Name;
            table.Problems.Warn(
                table.HeaderRow,
                $"{subject} has no unit and was read per year, as a LOPA counts; {remedy}"
            );
        }

        return figure with
        {
            Unit = RateUnit.PerYear,
        };
    }
}
