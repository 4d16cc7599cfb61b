namespace SisEdge.Files.Input;

/// <summary>The sizes past which input is refused. The manual states each of them.</summary>
internal static class Limits
{
    public const int FileBytes = 32 << 20;

    public const int Measures = 50_000;

    public const int Scenarios = 200_000;

    public const int InstrumentsInSeries = 8;

    public const int TestChoices = 32;

    public const int IdLength = 128;

    public const int TextLength = 4000;

    public const int YamlDepth = 32;

    /// <summary>Keys and values of a YAML file, with every alias written out.</summary>
    public const int YamlValues = 5_000_000;

    public const double Cost = 1e12;

    public const int SheetRows = 500_000;

    public const int SheetColumns = 1000;

    /// <summary>Counted in each row up to its last filled cell.</summary>
    public const int SheetCells = 10_000_000;

    public const int CsvRowLength = 1 << 20;

    /// <summary>How many filled rows are searched for the header.</summary>
    public const int HeaderRows = 50;

    public const int WorkbookSheets = 200;

    public const int UnpackedBytes = 200 << 20;

    public const int XmlDepth = 32;

    /// <summary>
    /// Measures in scenarios. Candidates times scenarios would otherwise outgrow the sheets without bound.
    /// </summary>
    public const int ImportedLinks = 2_000_000;
}
