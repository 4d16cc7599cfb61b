using System.IO.Compression;
using System.Xml;
using SisEdge.Files.Input;

namespace SisEdge.Files.Sheets;

/// <summary>
/// An xlsx file, read from its XML. The spreadsheet libraries give a formula without a result as a blank and 10³ as
/// 103, and either would change a safety figure unseen.
/// </summary>
internal sealed class Workbook : IDisposable
{
    private readonly ZipArchive zip;
    private readonly Problems problems;
    private readonly List<Cell> strings = [];
    private readonly CellStyles styles = new();
    private long unpacked;

    private Workbook(byte[] bytes, Problems problems)
    {
        zip = new ZipArchive(new MemoryStream(bytes));
        this.problems = problems;
    }

    public List<(string Name, bool IsHidden, string Part)> Sheets { get; } = [];

    public static bool IsZip(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    /// <summary>The container of .xls files, and of workbooks with a password.</summary>
    public static bool IsCompoundFile(ReadOnlySpan<byte> bytes) => bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static T Use<T>(byte[] bytes, Problems problems, Func<Workbook, T> use)
    {
        try
        {
            using var workbook = new Workbook(bytes, problems);
            workbook.ReadContents();
            return use(workbook);
        }
        catch (Exception error)
            when (error
                    is InvalidDataException
                        or XmlException
                        or FormatException
                        or OverflowException
                        or IOException
                        or NotSupportedException
            )
        {
            throw problems.Refusal(
                0,
                "this is not an xlsx workbook, or it is damaged; open it in a spreadsheet program, "
                    + "and save it as xlsx or CSV"
            );
        }
    }

    public Sheet Read(string name, bool isHidden, string part)
    {
        var sheet = new Sheet(new Problems($"{problems.File}[{name}]")) { Name = name, IsTabHidden = isHidden };
        new WorkbookSheet(sheet, strings, styles).Read(Nodes(part));
        return sheet;
    }

    public void Dispose() => zip.Dispose();

    private void ReadContents()
    {
        var main = Relations("").FirstOrDefault(relation => relation.Type == "officeDocument").Part
            ?? throw new InvalidDataException();
        var relations = Relations(main);
        styles.CountsFrom1904 = Nodes(main)
            .Any(xml => xml.Opens("workbookPr") && xml.GetAttribute("date1904") is "1" or "true");
        var parts = relations
            .Where(relation => relation.Type == "worksheet")
            .ToLookup(relation => relation.Id, relation => relation.Part);
        foreach (var xml in Nodes(main).Where(xml => xml is { NodeType: XmlNodeType.Element, LocalName: "sheet" }))
        {
            var id = xml.GetAttribute("id", "http://schemas.openxmlformats.org/officeDocument/2006/relationships")
                ?? xml.GetAttribute("id", "http://purl.oclc.org/ooxml/officeDocument/relationships");
            Sheets.AddRange(
                parts[id]
                    .Take(1)
                    .Select(part =>
                        (xml.GetAttribute("name") ?? "", xml.GetAttribute("state") is "hidden" or "veryHidden", part)
                    )
            );
            if (Sheets.Count > Limits.WorkbookSheets)
            {
                throw problems.Refusal(
                    0,
                    $"the workbook is over the limit of {Limits.WorkbookSheets} sheets; "
                        + "copy the LOPA into one of its own"
                );
            }
        }

        if (relations.Find(relation => relation.Type == "styles").Part is { } stylePart && Entry(stylePart) is not null)
        {
            styles.Read(Nodes(stylePart));
        }

        if (
            relations.Find(relation => relation.Type == "sharedStrings").Part is { } stringPart
            && Entry(stringPart) is not null
        )
        {
            ReadStrings(stringPart);
        }
    }

    private void ReadStrings(string part)
    {
        var text = new RichText();
        foreach (var xml in Nodes(part))
        {
            text.See(xml);
            if (xml.Closes("si"))
            {
                strings.Add(text.Take());
            }

            if (strings.Count > Limits.SheetCells)
            {
                throw problems.Refusal(
                    0,
                    $"the workbook is over the limit of {Limits.SheetCells:N0} texts; copy the LOPA into one of its own"
                );
            }
        }
    }

    private List<(string? Id, string? Type, string Part)> Relations(string owner)
    {
        var folder = owner[..(owner.LastIndexOf('/') + 1)];
        return
        [
            .. Nodes($"{folder}_rels/{owner[folder.Length..]}.rels")
                .Where(xml => xml is { NodeType: XmlNodeType.Element, LocalName: "Relationship" })
                .Select(xml =>
                    (
                        xml.GetAttribute("Id"),
                        xml.GetAttribute("Type")?.Split('/')[^1],
                        xml.GetAttribute("Target") is ['/', .. var whole] ? whole : folder + xml.GetAttribute("Target")
                    )
                ),
        ];
    }

    private ZipArchiveEntry? Entry(string part) =>
        zip.Entries.FirstOrDefault(each =>
            each.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>The reader, once at each node of a part. An entry never yields more bytes than it declares.</summary>
    private IEnumerable<XmlReader> Nodes(string part)
    {
        var entry = Entry(part) ?? throw new InvalidDataException();
        if (entry.Length is < 0 or > Limits.UnpackedBytes || (unpacked += entry.Length) > Limits.UnpackedBytes)
        {
            throw problems.Refusal(
                0,
                $"the workbook unpacks to more than the limit of {Limits.UnpackedBytes >> 20} MB; "
                    + "copy the LOPA into one of its own, or save it as CSV"
            );
        }

        using var stream = entry.Open();
        using var xml = XmlReader.Create(
            stream,
            new XmlReaderSettings
            {
                DtdProcessing = DtdProcessing.Prohibit,
                XmlResolver = null,
                CheckCharacters = false,
            }
        );
        while (xml.Read())
        {
            yield return xml.Depth <= Limits.XmlDepth
                ? xml
                : throw problems.Refusal(
                    0,
                    $"the workbook's XML is nested more than {Limits.XmlDepth} deep; save it again as xlsx or CSV"
                );
        }
    }
}
