using SisEdge.Files.Input;
using SisEdge.Files.Lists;
using SisEdge.Files.Sheets;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lopa;

/// <summary>
/// Says what a refused worksheet seems to be, and which command would read it. The user confirms it by running that.
/// </summary>
internal static class LayoutGuess
{
    private const double HighestUsualTarget = 1e-3;

    /// <summary>Null if there is nothing to add to the errors.</summary>
    public static string? Of(Header header, List<string> remedies)
    {
        var file = header.Sheet.Problems.File;
        var request = header.Request;
        if (header.MapFaults is not [])
        {
            return null;
        }

        if (header.Missing is [])
        {
            return remedies is []
                ? null
                : $"{file}: it seems to be {Layout(header)} with columns that need a choice. "
                    + "If the first is right, run:\n"
                    + request.Command([.. remedies]);
        }

        if (header.Missing.Count > 1 && OtherKind(header) is { } other)
        {
            return $"{file}: {other}";
        }

        List<string> options = [.. remedies];
        var missing = header.Missing.ToHashSet();
        if (
            header.Sheet.Layout is null
            && (missing.Contains(Role.Cause) || missing.Contains(Role.Frequency) || missing.Contains(Role.Hazard))
        )
        {
            options.AddRange(ByContents(header, missing).SelectMany(mapping => new[] { "--map", mapping }));
        }

        if (missing.Contains(Role.Cause) || missing.Contains(Role.Frequency))
        {
            return $"{file}: it seems to hold no table of causes and their frequencies. "
                + "A worksheet has a row for each scenario, under headings such as: Hazard, Target (/yr), Cause, "
                + "Frequency (/yr), IPL 1, IPL 1 PFD";
        }

        var advice = options.Count > remedies.Count ? " Check that these columns and units are right." : "";
        if (missing.Contains(Role.Hazard))
        {
            options.AddRange("--hazard", Path.GetFileNameWithoutExtension(request.Source.Path));
            advice += " All its rows will add up to one hazard.";
        }

        if (missing.Contains(Role.Target))
        {
            options.AddRange("--target", "1e-5/y");
            advice += " Put your own tolerable frequency in place of 1e-5/y.";
        }

        var lack =
            missing.Count > 0
                ? $"with no {string.Join(" and no ", missing.Select(TableKind.Word))}"
                : "under headings that are not known";
        return $"{file}: it seems to be {Layout(header)}, {lack}.{advice} Then run:\n{request.Command([.. options])}";
    }

    private static string Layout(Header header) =>
        header.Sheet.Layout is { } layout ? $"a worksheet ({layout})" : "a worksheet with a row for each scenario";

    private static string? OtherKind(Header header)
    {
        var path = ShellWords.Quote(header.Request.Source.Path);
        (TableKind Kind, string Command)[] others =
        [
            (TableKind.Candidates, $"sisedge import WORKSHEET --candidates {path}"),
            (ListKinds.Instruments, $"sisedge import WORKSHEET --instruments {path}"),
            (ListKinds.Registers, $"sisedge import --signals {path}"),
            (ListKinds.WorkOrders, $"sisedge record gateway.yaml --from {path}"),
        ];
        return others
            .Where(other => new HeaderSearch(header.Sheet, new(other.Kind, new(path))).Find() is { IsComplete: true })
            .Select(other => $"it seems to be a {other.Kind.Noun}, not a worksheet. Run:\n    {other.Command}")
            .FirstOrDefault();
    }

    /// <summary>
    /// Mappings for the missing roles, by which columns hold words and which figures. It takes them off the set.
    /// </summary>
    private static List<string> ByContents(Header header, HashSet<Role> missing)
    {
        var sheet = header.Sheet;
        var firstData = sheet.Rows.FindIndex(row => row.Cells.Any(cell => NamedFigure.HoldsFraction(cell.Text)));
        if (firstData is < 1 or > Limits.HeaderRows)
        {
            return [];
        }

        header = header.Score > 2 ? header : new HeaderSearch(sheet, header.Request).At(firstData - 1, 1);
        var contents = new ColumnContents(header);
        var open = header.Columns.FindAll(column =>
            column.Role is Role.Ignore or Role.Scenario or Role.Description
            && column is { IsMapped: false, Heading.Text: not "" }
            && !HeadingRoles.IsUncredited(column.Heading)
            && !column.Heading.IsScaled
        );
        var words = open.FindAll(column =>
            contents.Given(column).Any(cell => cell.Text.Count(char.IsLetter) > 2) && !contents.HoldsAnyFigure(column)
        );
        var figures = open.FindAll(column => contents.Given(column).Any(cell => NamedFigure.HoldsFraction(cell.Text)));
        List<string> mappings = [];
        var cause = header.Columns.Find(column => column.Role == Role.Cause);
        Take(
            Role.Hazard,
            words.Count > (cause is null ? 1 : 0) && words[0].Index < (cause?.Index ?? int.MaxValue) ? words[0] : null
        );
        cause ??= Take(Role.Cause, words.FirstOrDefault());
        var frequency = figures.Find(column => column.Index > cause?.Index);
        Take(Role.Frequency, frequency);
        Take(
            Role.Target,
            figures.Find(column =>
                contents.Numbers(column) is [_, ..] all
                && all.Max() <= HighestUsualTarget
                && column.Index < cause?.Index
            )
        );
        foreach (var layer in words.FindAll(column => column.Index > frequency?.Index && !header.Has(Role.Layer)))
        {
            if (figures.Find(column => column.Index == layer.Index + 1) is { } pfd)
            {
                mappings.AddRange($"layer={layer.Letter}", $"pfd={pfd.Letter}");
            }
            else if (header.Columns.Exists(column => column.IsLayerFigure && column.Index == layer.Index + 1))
            {
                mappings.Add($"layer={layer.Letter}");
            }
        }

        return mappings;

        Column? Take(Role role, Column? column)
        {
            if (column is null || !missing.Remove(role))
            {
                return null;
            }

            var unit = role is Role.Target or Role.Frequency && column.Unit is null ? RateUnit.PerYear : "";
            mappings.Add($"{TableKind.Word(role)}{unit}={column.Letter}");
            words.Remove(column);
            figures.Remove(column);
            return column;
        }
    }
}
