using System.Globalization;
using System.Xml;

namespace SisEdge.Files.Sheets;

internal static class XmlNodes
{
    public static bool Opens(this XmlReader xml, string name) =>
        xml.NodeType == XmlNodeType.Element && xml.LocalName == name;

    public static bool Closes(this XmlReader xml, string name) =>
        (xml.NodeType == XmlNodeType.EndElement || xml is { NodeType: XmlNodeType.Element, IsEmptyElement: true })
        && xml.LocalName == name;

    public static bool IsText(this XmlReader xml) =>
        xml.NodeType
            is XmlNodeType.Text
                or XmlNodeType.CDATA
                or XmlNodeType.Whitespace
                or XmlNodeType.SignificantWhitespace;

    /// <summary>Whether a switch such as &lt;strike/&gt; is on, as it is unless it says otherwise.</summary>
    public static bool IsOn(this XmlReader xml) => xml.GetAttribute("val") is not ("0" or "false");

    /// <exception cref="FormatException">It is there, but no whole number.</exception>
    public static int? Integer(this XmlReader xml, string attribute) =>
        xml.GetAttribute(attribute) is { Length: > 0 } text
            ? int.Parse(text, NumberStyles.None, CultureInfo.InvariantCulture)
            : null;
}
