using System.Globalization;
using System.Text.RegularExpressions;
using SisEdge.Core.Units;
using SisEdge.Files.Exports;
using SisEdge.Files.Input;
using SisEdge.Files.Sheets;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lists;

/// <summary>An instrument in one subsystem of one function, as a row of the list has it.</summary>
/// <param name="Where">The cell of its tag.</param>
/// <param name="Interval">As a plant file spells it.</param>
internal sealed record InstrumentRow(
    CellLocation Where,
    string Tag,
    CellLocation Function,
    string Subsystem,
    string? Interval
)
{
    public string? Description { get; init; }

    public CellLocation Type { get; init; }

    public StatedFigure? Lambda { get; init; }

    public StatedFigure? Detected { get; init; }

    public CellLocation Voting { get; init; }

    public string? Channel { get; init; }

    public StatedFigure? Beta { get; init; }

    public string? LastTested { get; init; }

    public StatedFigure? TestCost { get; init; }
}

/// <summary>Reads the cells of an instrument list. A blank function or subsystem means the one above.</summary>
internal sealed partial class InstrumentReader(SheetTable table, DateOrder? order)
{
    private const double HighestRatePerHour = 1e-3;

    private readonly DateReader dates = new(table, Role.Tested, order, zone: null);
    private readonly HashSet<Column> takenPerHour = [];
    private CellLocation? function;
    private string? subsystem;

    public List<InstrumentRow> Read() => [.. table.Entries().Select(Read).OfType<InstrumentRow>()];

    private static string? Interval(CellLocation at)
    {
        if (!at.IsGiven || at.Cell.Kind == CellKind.Broken)
        {
            return null;
        }

        var text = Glossary.InEnglish(at.Cell.Text) switch
        {
            "annual" or "annually" or "yearly" or "per year" => "1y",
            "quarterly" => "3mo",
            "monthly" => "1mo",
            "weekly" => "1w",
            var written => written,
        };
        var parts = Duration().Match(text);
        var unit = parts.Groups["unit"].Value is { Length: > 0 } own ? own : UnitOf(at.Column!.Heading);
        unit = unit is "a" or "an" ? "y" : unit;
        var number = TypedNumber.Parse(parts.Groups["number"].Value);
        var spelt = string.Create(CultureInfo.InvariantCulture, $"{number.Value}{Spelt(unit)}");
        if (number.Value > 0 && Quantity.TryParseDuration(spelt, out _, out _))
        {
            return spelt;
        }

        at.Error(
            $"{at.Quoted} "
                + $"{number.Doubt ?? "is not a time with its unit; write it as in 12 months, or head the column 'Test interval (months)'"}"
        );
        return "";
    }

    private static string? Spelt(string? unit) =>
        unit switch
        {
            "years" or "year" or "yrs" or "yr" => "y",
            "months" or "month" or "mths" or "mth" or "mos" => "mo",
            "weeks" or "week" or "wk" => "w",
            "days" or "day" => "d",
            "hours" or "hour" or "hrs" or "hr" => "h",
            _ => unit,
        };

    private static string? UnitOf(Heading heading) =>
        UnitInHeading().Match(Glossary.InEnglish(heading.Text).Replace('_', ' ')) is { Success: true } match
            ? match.Value
            : null;

    [GeneratedRegex(@"^(?:every )?(?<number>[0-9.,' ]*[0-9]) *(?<unit>[a-z]*)$")]
    private static partial Regex Duration();

    [GeneratedRegex(@"\b(?:years?|yrs?|months?|mths?|mo|weeks?|days?|hours?|hrs?)\b|(?<=[(\[])[yadh](?=[)\]])")]
    private static partial Regex UnitInHeading();

    private InstrumentRow? Read(Row row)
    {
        var tag = table.At(row, Role.Tag);
        var named = table.At(row, Role.Function);
        var isSameFunction = named.IsBlank || named.Text == function?.Text;
        function = named.IsBlank ? function : named;
        subsystem = table.At(row, Role.Subsystem).Text ?? (isSameFunction ? subsystem : null);
        if (tag.Text is null || function is null)
        {
            (tag.Text is null ? tag : named).Error(
                "the row needs a tag and its function; give both, or delete the row"
            );
            return null;
        }

        var tested = table.At(row, Role.Tested).IsGiven ? dates.Day(row) : null;
        var part = Names.Slug(subsystem?.ToLowerInvariant() ?? "", "devices");
        return new(
            tag,
            Names.Slug(tag.Text, "instrument"),
            function.Value,
            part,
            Interval(table.At(row, Role.Interval))
        )
        {
            Description = table.At(row, Role.Description).Text,
            Type = table.At(row, Role.Type),
            Lambda = Lambda(table.At(row, Role.Lambda), mayBeZero: false),
            Detected = Lambda(table.At(row, Role.Detected), mayBeZero: true),
            Voting = table.At(row, Role.Voting),
            Channel = table.At(row, Role.Channel).Text,
            Beta = table.Figures.Read(
                table.At(row, Role.Beta),
                value => value is >= 0 and <= 1,
                "a share such as 0.05 or 5%"
            ),
            LastTested = tested?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            TestCost = table.Figures.Cost(table.At(row, Role.Cost)),
        };
    }

    /// <summary>Data sheets count per hour, which of the usual units also gives the least credit.</summary>
    private StatedFigure? Lambda(CellLocation at, bool mayBeZero)
    {
        var figure = table.Figures.Read(
            at,
            value => value > 0 || (mayBeZero && value == 0),
            "a failure rate such as 2e-6/h or 250 FIT"
        );
        var unit = RateUnit.OfCell(at.Cell.Text).Unit ?? at.Column?.Unit;
        if (figure is null || double.IsNaN(figure.Value))
        {
            return figure;
        }

        var remedy = $"state the unit in the heading, as in '{at.Column!.Heading.Text} (/h)' or '(FIT)'";
        if (unit == RateUnit.PerOpportunity || (unit is null && figure.Value > HighestRatePerHour))
        {
            at.Error($"{Problems.Quote(at.Cell.Text)} has no unit of time, and is too high to be per hour; {remedy}");
        }
        else if (unit is null && takenPerHour.Add(at.Column))
        {
            table.Problems.Warn(table.HeaderRow, $"{at.Column} has no unit and was read per hour; {remedy}");
        }

        return figure with
        {
            Unit = unit ?? "/h",
        };
    }
}
