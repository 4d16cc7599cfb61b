using System.Text;
using System.Xml;

namespace SisEdge.Files.Sheets;

/// <summary>Gathers a workbook's text from its runs, keeping the formatting that changes what it says.</summary>
internal sealed class RichText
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
        var cell = new Cell(
            Cell.Tidy(text.Replace("_x000D_", "").ToString()),
            anyStruck ? CellKind.StruckOut : CellKind.Text
        );
        text.Clear();
        (wasRaised, anyStruck) = (false, false);
        return cell;
    }
}
