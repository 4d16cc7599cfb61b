using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace SisEdge.Files.Sheets;

/// <summary>Gathers a workbook's text from its runs, keeping the formatting that changes what it says.</summary>
internal sealed partial class RichText
{
    private readonly StringBuilder text = new();
    private bool inText;
    private bool inPronunciation;
    private bool raised;
    private bool wasRaised;
    private bool struck;
    private bool anyStruck;

    public void See(XmlReader xml)
    {
        if (xml.IsText() && inText && !inPronunciation)
        {
            text.Append(raised && !wasRaised ? "^" : "").Append(xml.Value);
            wasRaised = raised;
            anyStruck |= struck;
        }
        else if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
        {
            inText = xml.Opens("t") && !xml.IsEmptyElement;
            inPronunciation = (inPronunciation || xml.Opens("rPh")) && !xml.Closes("rPh");
            raised = xml.Opens("vertAlign") ? xml.GetAttribute("val") == "superscript" : raised && !xml.Closes("r");
            struck = xml.Opens("strike") ? xml.IsOn() : struck && !xml.Closes("r");
        }
    }

    public Cell Take()
    {
        var cell = new Cell(Cell.Tidy(Unescaped(text.ToString())), anyStruck ? CellKind.StruckOut : CellKind.Text);
        text.Clear();
        wasRaised = false;
        anyStruck = false;
        return cell;
    }

    /// <summary>
    /// A workbook writes a control character as _x000A_, and the underscore of such a text as _x005F_.
    /// </summary>
    public static string Unescaped(string text) =>
        Escape()
            .Replace(text, escape => $"{(char)Convert.ToUInt16(escape.Groups[1].Value, 16)}")
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n');

    [GeneratedRegex("_x([0-9A-Ca-cE-Fe-f][0-9A-Fa-f]{3})_")]
    private static partial Regex Escape();
}
