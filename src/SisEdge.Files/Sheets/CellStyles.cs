using System.Text.RegularExpressions;
using System.Xml;

namespace SisEdge.Files.Sheets;

/// <summary>What each style of a workbook makes of a number: a date, a percentage, or something struck out.</summary>
internal sealed partial class CellStyles
{
    private readonly List<CellKind> kinds = [];

    public CellKind this[int style] => style < kinds.Count ? kinds[style] : CellKind.Number;

    public void Read(IEnumerable<XmlReader> nodes)
    {
        Dictionary<int, CellKind> formats = [];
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
                    kinds.Add(struckFonts.ElementAtOrDefault(xml.Integer("fontId") ?? 0) ? CellKind.StruckOut : formats.GetValueOrDefault(format, BuiltIn(format)));
                    break;
            }
        }
    }

    private static CellKind BuiltIn(int format) => format switch
    {
        9 or 10 => CellKind.Percent,
        (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58) => CellKind.Date,
        _ => CellKind.Number,
    };

    private static CellKind OfCode(string code) => Literals().Replace(code, "") switch
    {
        var bare when bare.ToLowerInvariant().AsSpan().ContainsAny("dmyhs") => CellKind.Date,
        var bare when bare.Contains('%') => CellKind.Percent,
        _ => CellKind.Number,
    };

    [GeneratedRegex("""
        "[^"]*"|\[[^\[\]]*\]|[\\_*].
        """)]
    private static partial Regex Literals();
}
