using System.Text;

namespace SisEdge.Files.Tables;

/// <summary>Which table is looked for, in which file, and what the user has said about it.</summary>
internal sealed record TableRequest(TableKind Kind, SheetSource Source)
{
    public ColumnMap Map { get; } = new(Kind, Source.Map);

    /// <summary>Of a CSV file that is not Unicode.</summary>
    public Encoding? CodePage { get; init; }

    /// <summary>Values from the command line for what the sheet may lack.</summary>
    public Dictionary<Role, string> Supplied { get; init; } = [];

    /// <summary>Other ways to read a sheet in which no row is a complete header.</summary>
    public Func<Sheets.Sheet, TableRequest, Header?>? OtherLayout { get; init; }

    /// <summary>The command as it was typed, without the program's name.</summary>
    public IReadOnlyList<string> Arguments { get; init; } = [];

    /// <summary>That command with more options, as an indented line.</summary>
    public string Command(params string[] options) => $"    sisedge {ShellWords.Join([.. Arguments, .. options])}";
}
