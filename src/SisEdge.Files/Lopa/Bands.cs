using SisEdge.Files.Sheets;
using SisEdge.Files.Tables;

namespace SisEdge.Files.Lopa;

/// <summary>
/// The rows over a worksheet's header that group its columns, such as "Existing IPLs" and "Proposed IPLs".
/// </summary>
internal static class Bands
{
    private const int MostRows = 3;

    private static readonly string[] Neutral = Vocabulary.Words(
        "conditional condition conditions analysis lopa step assessment study data team evaluation controls control"
            + " active passive lines line defence defense scenario"
    );

    public static void Apply(Header header, ColumnContents contents)
    {
        foreach (var row in header.Above.Reverse().Take(MostRows))
        {
            var titles = TitleBlock.Entries(header.Sheet.Problems, row);
            for (var start = row.NextFilled(-1); start >= 0 && titles is []; start = row.NextFilled(start))
            {
                Add(header, row, start);
            }
        }

        foreach (var column in header.Columns.Where(column => column is { IsMapped: false, Bands: [_, ..] }))
        {
            Qualify(column, contents);
        }
    }

    /// <summary>The band that makes a column of layers or modifiers a wish or a result.</summary>
    public static Heading? Denial(Column column) =>
        column.Bands.Find(band =>
            Remarks.OfHeading(band) != Standing.Unstated
            || band.Has(["non"])
            || (band.Has(Vocabulary.Result) && !band.Has(Vocabulary.Layer) && !band.Has(Vocabulary.AnyModifier))
        );

    /// <summary>It says no more than that layers stand under it.</summary>
    public static bool IsUnderstood(Heading band) =>
        band
            .Words.Except([.. Vocabulary.Layer, .. Vocabulary.LayerKind, .. Vocabulary.FigureWords])
            .Except([.. Vocabulary.Device, .. Vocabulary.AboutDevice, .. Vocabulary.AnyModifier, "place"])
            .All(Neutral.Contains);

    private static void Add(Header header, Row row, int start)
    {
        var end = row.NextFilled(start) is >= 0 and var next ? next : int.MaxValue;
        var spanned = header.Columns.FindAll(column =>
            column.Index >= start && column.Index < end && HeaderSearch.Spans(row[start], column.Index - start)
        );

        // What reaches over both the scenario and its layers is the sheet's title, and what follows a label is its
        // value.
        var band = new Heading(row[start].Text);
        var overLayers = spanned.Exists(column =>
            column.Role == Role.Layer || column.IsLayerFigure || HeadingRoles.NamesLayer(column.Heading)
        );
        var reachesFar =
            spanned.Count == header.Columns.Count
            || (overLayers && spanned.Exists(column => header.Kind.Required.Contains(column.Role)));
        var isValue = row.Cells.Take(start).LastOrDefault(cell => !cell.IsBlank).Text?.EndsWith(':') == true;
        var isTitle =
            (reachesFar || isValue || band.Text.EndsWith(':'))
            && !(Remarks.IsAboutLayers(band) && band.Has(Vocabulary.Layer));
        if (!isTitle && !NamedFigure.HoldsFraction(band.Text))
        {
            spanned.ForEach(column => column.Bands.Add(band));
        }
    }

    private static void Qualify(Column column, ColumnContents contents)
    {
        var band = column.Bands[0];
        if (column.Role == Role.Frequency && column.Heading.Is(Vocabulary.Rate))
        {
            var joined = HeadingRoles.InWorksheet(new($"{band.Text} frequency"));
            column.Role =
                joined is Role.Target or Role.Mitigated ? joined
                : band.Has(Vocabulary.Result) ? Role.Ignore
                : Role.Frequency;
        }

        if (column.IsRate)
        {
            column.Unit ??= column.Bands.Select(each => each.Unit).FirstOrDefault(unit => unit is not null);
        }
        else if (column.Role == Role.Modifier && Denial(column) is not null)
        {
            column.Role = Role.Ignore;
        }
        else if (
            column is { Role: Role.Ignore, Heading: { Unit: null, Text: not "" } heading }
            && !HeadingRoles.IsUncredited(heading)
            && !heading.Has([.. Vocabulary.Rate, "no", "sif", "sis"])
            && !heading.Is(Vocabulary.FigureWords, Vocabulary.Layer, Vocabulary.AnyModifier, ["conditional"])
            && Denial(column) is null
            && contents.HoldsFractions(column)
        )
        {
            // "Blast wall" under "Independent protection layers", or "Wind towards the site" under "Modifiers".
            if (band.Is(Vocabulary.AnyModifier, Vocabulary.Probability, Neutral))
            {
                column.Role = Role.Modifier;
            }
            else if (band.Is(Vocabulary.Layer, Vocabulary.LayerKind, Vocabulary.FigureWords))
            {
                column.Role = Role.Pfd;
                column.Name = heading.Text;
            }
        }
    }
}
