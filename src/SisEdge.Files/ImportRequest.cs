namespace SisEdge.Files;

/// <summary>A CSV file or an xlsx workbook, and what the user says about it.</summary>
public sealed record SheetSource(string Path)
{
    /// <summary>The sheet of a workbook. Without it, the only one that has the needed columns.</summary>
    public string? Sheet { get; init; }

    /// <summary>Each is ROLE=COLUMN, where the column is a heading or a letter.</summary>
    public IReadOnlyList<string> Map { get; init; } = [];
}

public sealed record ImportRequest(SheetSource Worksheet)
{
    public SheetSource? Candidates { get; init; }

    /// <summary>The plant's id. Without it, the worksheet's file name.</summary>
    public string? Id { get; init; }

    /// <summary>'.' or ','; the other one then parts thousands.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The code page of a CSV file that is not Unicode, by name or number.</summary>
    public string? Encoding { get; init; }
}

/// <summary>Which column of a sheet was read as what.</summary>
public sealed record ColumnReport(string Sheet, int HeaderRow, IReadOnlyList<ColumnUse> Columns);

public sealed record ColumnUse(string Letter, string Heading, string ReadAs);

/// <param name="Compared">How many mitigated frequencies of the sheet were held against ours.</param>
/// <param name="Differing">How many of those differ. Each has a warning.</param>
public sealed record ImportResult(
    PlantDocument Document,
    IReadOnlyList<FileProblem> Warnings,
    int Compared,
    int Differing
);
