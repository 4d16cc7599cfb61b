using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;

namespace SisEdge.Files.Sheets;

/// <summary>
/// What each style of a workbook makes of a number: a date, a percentage, a rate with its unit, or something struck
/// out.
/// </summary>
internal sealed partial class CellStyles
{
    private readonly List<Style> styles = [];

    /// <summary>Its dates count their days from 1904, as early Macs did, and not from 1900.</summary>
    public bool CountsFrom1904 { get; set; }

    public Style this[int style] => (uint)style < styles.Count ? styles[style] : new(CellKind.Number);

    public void Read(IEnumerable<XmlReader> nodes)
    {
        Dictionary<int, Style> formats = [];
        List<bool> struckFonts = [];
        var section = "";
        foreach (var xml in nodes.Where(xml => xml.NodeType == XmlNodeType.Element))
        {
            section = xml.Depth == 1 ? xml.LocalName : section;
            switch (section, xml.LocalName)
            {
                case ("numFmts", "numFmt"):
                    formats[xml.Integer("numFmtId") ?? 0] = OfCode(xml.GetAttribute("formatCode") ?? "");
                    break;
                case ("fonts", "font"):
                    struckFonts.Add(false);
                    break;
                case ("fonts", "strike") when struckFonts.Count > 0:
                    struckFonts[^1] = xml.IsOn();
                    break;
                case ("cellXfs", "xf"):
                    var format = xml.Integer("numFmtId") ?? 0;
                    styles.Add(
                        struckFonts.ElementAtOrDefault(xml.Integer("fontId") ?? 0)
                            ? new(CellKind.StruckOut)
                            : formats.GetValueOrDefault(format, new(BuiltIn(format)))
                    );
                    break;
            }
        }
    }

    private static CellKind BuiltIn(int format) =>
        format switch
        {
            9 or 10 => CellKind.Percent,
            (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58) => CellKind.Date,
            _ => CellKind.Number,
        };

    public static Style OfCode(string code) =>
        Literals().Replace(code, "") switch
        {
            var bare when bare.ToLowerInvariant().AsSpan().ContainsAny("dmyhs") => new(CellKind.Date),
            var bare when bare.Contains('%') => new(CellKind.Percent),
            _ => WithWords(code),
        };

    /// <summary>A format can show 10 as "1 in 10" and 1e-5 as "1e-5/h". The engineer means what is shown.</summary>
    private static Style WithWords(string code)
    {
        var parts = Pieces()
            .Matches(code)
            .TakeWhile(piece => piece.Value != ";")
            .Select(piece =>
                piece.Groups["text"].Success ? piece.Groups["text"].Value
                : piece.Groups["digit"].Success ? null
                : ""
            )
            .ToList();
        var (before, after) = (
            string.Concat(parts.TakeWhile(part => part is not null)),
            string.Concat(parts.Skip(parts.LastIndexOf(null) + 1))
        );
        var isFraction =
            before.Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant() is "1in" or "1/" or "1per";
        return isFraction || RateUnit.OfCell("1" + after).Unit is not null
            ? new(CellKind.Number, isFraction ? before : "", after.TrimEnd())
            : new(CellKind.Number);
    }

    [GeneratedRegex(
        """
            "(?<text>[^"]*)"|\\(?<text>.)|\[[^\[\]]*\]|[_*].|(?<digit>[0#?]|General)|(?<text>[1/ ])|.
            """
    )]
    private static partial Regex Pieces();

    [GeneratedRegex(
        """
            "[^"]*"|\[[^\[\]]*\]|[\\_*].
            """
    )]
    private static partial Regex Literals();

    /// <param name="Before">What the format shows in front of a number, where that changes its meaning.</param>
    internal readonly record struct Style(CellKind Kind, string Before = "", string After = "")
    {
        /// <summary>A spreadsheet stores 17 digits but means 15: 0.07 is saved as 7.0000000000000007E-2.</summary>
        public Cell Show(double number) =>
            new(Before + number.ToString("G15", CultureInfo.InvariantCulture) + After, Kind);
    }
}
