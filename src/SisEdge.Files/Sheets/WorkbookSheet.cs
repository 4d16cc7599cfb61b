using System.Globalization;
using System.Xml;

namespace SisEdge.Files.Sheets;

/// <summary>Fills a sheet from its part of a workbook.</summary>
internal sealed class WorkbookSheet(Sheet sheet, List<Cell> strings, CellStyles styles)
{
    private const int DaysFrom1900To1904 = 1462;

    private readonly List<Cell> cells = [];
    private readonly RichText inline = new();
    private int row;
    private int column;
    private bool hidden;
    private string? type;
    private int style;
    private string? value;
    private bool inValue;
    private bool hasFormula;

    public void Read(IEnumerable<XmlReader> nodes)
    {
        foreach (var xml in nodes)
        {
            if (type == "inlineStr")
            {
                inline.See(xml);
            }

            if (xml.NodeType == XmlNodeType.Element)
            {
                Open(xml);
            }
            else if (inValue && xml.IsText())
            {
                value = value is "" ? xml.Value : throw new InvalidDataException();
            }

            inValue &= !xml.Closes("v");
            if (xml.Closes("c"))
            {
                Put(Finish());
            }
            else if (xml.Closes("row") && xml.Depth == 2)
            {
                sheet.Add(row, cells, hidden: hidden);
            }
        }
    }

    private static (int Row, int Column) Place(ReadOnlySpan<char> name) =>
        name.IndexOfAnyInRange('0', '9') is > 0 and var digits && Cell.Column(name[..digits]) is >= 0 and var column
            ? (int.Parse(name[digits..], NumberStyles.None, CultureInfo.InvariantCulture), column)
            : throw new InvalidDataException();

    private void Open(XmlReader xml)
    {
        switch (xml.LocalName)
        {
            case "row" when xml.Depth == 2:
                var next = xml.Integer("r") ?? row + 1;
                row = next > row ? next : throw new InvalidDataException();
                column = -1;
                hidden = xml.GetAttribute("hidden") is "1" or "true";
                cells.Clear();
                break;
            case "col" when xml.GetAttribute("hidden") is "1" or "true":
                sheet.Hide((xml.Integer("min") ?? 1) - 1, (xml.Integer("max") ?? 0) - 1);
                break;
            case "c":
                column = xml.GetAttribute("r") is { Length: > 0 } name ? Place(name).Column : column + 1;
                type = xml.GetAttribute("t");
                style = xml.Integer("s") ?? 0;
                value = null;
                hasFormula = false;
                break;
            case "f":
                hasFormula = true;
                break;
            case "v":
                inValue = true;
                value = "";
                break;
            case "mergeCell" when xml.GetAttribute("ref")?.Split(':') is [var first, var last]:
                sheet.Merge(Place(first), Place(last));
                break;
        }
    }

    private Cell Finish()
    {
        var shown = styles[style];
        var cell = (type, value) switch
        {
            ("inlineStr", null) => inline.Take(),
            ("str" or "inlineStr", { } text) => new Cell(Cell.Tidy(RichText.Unescaped(text))),
            (_, null or "") => hasFormula ? new Cell("=", CellKind.Broken) : Cell.Blank,
            ("s", var index) => int.TryParse(index, CultureInfo.InvariantCulture, out var at)
            && (uint)at < strings.Count
                ? strings[at]
                : throw new InvalidDataException(),
            ("e", var error) => new Cell(error, CellKind.Broken),
            ("b", var flag) => new Cell(flag == "0" ? "FALSE" : "TRUE"),
            ("d", var date) => new Cell(date, CellKind.Date),
            (_, var number) => shown.Show(From1900(double.Parse(number, CultureInfo.InvariantCulture), shown.Kind)),
        };
        return shown.Kind == CellKind.StruckOut ? cell with { Kind = CellKind.StruckOut } : cell;
    }

    private double From1900(double number, CellKind kind) =>
        kind == CellKind.Date && styles.CountsFrom1904 && number >= 1 ? number + DaysFrom1900To1904 : number;

    private void Put(Cell cell)
    {
        if (cell.IsBlank)
        {
            return;
        }

        sheet.CheckWidth(row, column + 1);
        while (cells.Count <= column)
        {
            cells.Add(Cell.Blank);
        }

        cells[column >= 0 ? column : throw new InvalidDataException()] = cell;
    }
}
