using SisEdge.Core.Units;

namespace SisEdge.Files.Tables;

/// <summary>Reports what is wrong or doubtful in the columns of any table.</summary>
internal sealed class ColumnFaults(Header header, ColumnContents contents)
{
    private readonly string option = header.Kind.MapOption;

    /// <summary>The options that settle the errors, each with the first of its choices.</summary>
    public List<string> Remedies { get; } = [];

    /// <summary>Adds the columns that hold something but have no heading, and drops those that have neither.</summary>
    public static void Complete(Header header, ColumnContents contents)
    {
        var width = header.Below.Select(row => row.Width).DefaultIfEmpty().Max();
        for (var index = header.Columns.Count; index < width; index++)
        {
            header.Columns.Add(new(index, new Heading(""), Role.Ignore));
        }

        header.Columns.RemoveAll(column => column is { Heading.Text: "", IsMapped: false } && contents.IsEmpty(column));
    }

    public void Report()
    {
        header.MapFaults.ForEach(Error);
        if (header is { IsComplete: false, MapFaults: [], Missing: [] })
        {
            Error("no row has a heading for each of the needed columns; add a header row");
        }

        foreach (var role in header.Missing)
        {
            var word = TableKind.Word(role);
            var supply = role is Role.Hazard or Role.Target ? $", or give one for the whole sheet with --{word}" : "";
            Error($"no column was found for '{word}'; head one so, or name it with {option} {word}=COLUMN{supply}");
        }

        foreach (var role in header.Kind.Roles.Except(header.Kind.Repeatable))
        {
            if (
                header.Columns.FindAll(column => column.Role == role && column.Owner is null)
                is [var first, _, ..] alike
            )
            {
                var word = TableKind.Word(role);
                Error(
                    $"{Figures.List([.. alike.Select(column => $"{column}")])} could each be '{word}'; "
                        + $"choose one with {option} {word}={first.Letter}",
                    $"{word}={first.Letter}"
                );
            }
        }

        header.Columns.ForEach(Report);
    }

    public void Error(string message, string mapping)
    {
        Error(message);
        Remedies.AddRange(option, mapping);
    }

    private void Error(string message) => header.Sheet.Problems.Error(header.FirstRow.Number, message);

    private void Warn(string message) => header.Sheet.Problems.Warn(header.FirstRow.Number, message);

    private void Report(Column column)
    {
        var leaveOut = $"leave it out with {option} ignore={column.Letter}";
        if (column is { IsFigure: true, Role: not Role.Cost, DeniedBy: null } && IsScaled(column))
        {
            Error(
                $"{column} seems to hold logarithms, multiples or another unit; "
                    + $"convert it to plain figures and head it so, or {leaveOut}"
            );
        }
        else if (
            column is { Role: Role.Ignore, IsMapped: false }
            && header.Kind.WarnsOfFigures
            && contents.HoldsAnyFigure(column)
        )
        {
            var example = header.Kind.Roles.Contains(Role.Pfd) ? $"pfd={column.Letter}" : $"ROLE={column.Letter}";
            Warn($"{column} holds numbers, but is ignored; if it counts, give its role, as in {option} {example}");
        }
        else if (column is { IsMapped: false, DeniedBy: null, IsLayerFigure: true } && contents.HoldsNumbers(column))
        {
            if (column.Name is { } layer)
            {
                Warn(
                    $"{column} is credited as one installed layer, '{layer}'; "
                        + $"if it holds what is required or proposed, {leaveOut}"
                );
            }

            if (column.Role == Role.Credits)
            {
                Warn($"{column} is read as orders of magnitude, so 2 is a PFD of 0.01; if that is wrong, {leaveOut}");
            }
        }

        if (column is { Role: Role.Modifier or Role.Pfd, Heading.IsPercent: true } && contents.HoldsFractions(column))
        {
            Warn(
                $"{column} is read as percentages, so 0.5 is 0.005, though no figure in it is above 1; "
                    + "if they are fractions, take the % out of its heading"
            );
        }
    }

    private static bool IsScaled(Column column) =>
        column.Role != Role.Credits
        && (
            column.Heading.IsScaled
            || (!column.IsMapped && column.Bands.Exists(band => band.IsScaled))
            || (column.IsRate && column.Heading.Has(["credits"]))
        );
}
