namespace SisEdge.Files;

/// <summary>A CSV file or an xlsx workbook, and what the user says about it.</summary>
public sealed record SheetSource(string Path)
{
    /// <summary>The sheet of a workbook. Without it, every one that has the needed columns.</summary>
    public string? Sheet { get; init; }

    /// <summary>More sheets to read beside it.</summary>
    public IReadOnlyList<string> Sheets { get; init; } = [];

    /// <summary>Each is ROLE=COLUMN, where the column is a heading or a letter.</summary>
    public IReadOnlyList<string> Map { get; init; } = [];

    internal List<string> Picked => Sheet is null ? [.. Sheets] : [Sheet, .. Sheets];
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

    /// <summary>The hazard of a sheet that names none.</summary>
    public string? Hazard { get; init; }

    /// <summary>The tolerable frequency of the hazards that the sheet gives none, as in 1e-5/y.</summary>
    public string? Target { get; init; }

    /// <summary>The instruments that the functions are built from.</summary>
    public SheetSource? Instruments { get; init; }

    /// <summary>For the dates of the last tests, where they could be read either way.</summary>
    public Exports.DateOrder? DateOrder { get; init; }

    /// <summary>The plant file of an earlier import, whose additions and comments are kept.</summary>
    public PlantDocument? Update { get; init; }

    /// <summary>The command as it was typed, which a refusal repeats with the options that it lacks.</summary>
    public IReadOnlyList<string>? Arguments { get; init; }
}

/// <summary>Which column of a sheet was read as what.</summary>
public sealed record ColumnReport(string Sheet, int HeaderRow, IReadOnlyList<ColumnUse> Columns)
{
    /// <summary>How the sheet is laid out, unless it has a header over its rows.</summary>
    public string? Layout { get; init; }
}

public sealed record ColumnUse(string Letter, string Heading, string ReadAs);

/// <param name="Compared">How many mitigated frequencies of the sheet were held against ours.</param>
/// <param name="Differing">How many of those differ. Each has a warning.</param>
public sealed record ImportResult(
    PlantDocument Document,
    IReadOnlyList<FileProblem> Warnings,
    int Compared,
    int Differing
);
