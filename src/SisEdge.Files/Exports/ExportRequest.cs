using SisEdge.Core.Gateways;

namespace SisEdge.Files.Exports;

/// <summary>A historian's or event log's export, and what the user has said about it.</summary>
/// <param name="Now">No value may be later than this.</param>
public sealed record ExportRequest(string Path, IReadOnlyList<SignalSettings> Signals, DateTimeOffset Now)
{
    /// <summary>Of the times that have no offset.</summary>
    public LocalZone? Zone { get; init; }

    public DateOrder? DateOrder { get; init; }

    public char? DecimalMark { get; init; }

    /// <summary>
    /// Entries of the form ROLE=COLUMN. A role is time, date, tag, value, quality or the id of a signal.
    /// </summary>
    public IReadOnlyList<string> Map { get; init; } = [];

    /// <summary>Told now and then what share of the file has been read.</summary>
    public Action<double>? Progress { get; init; }
}

/// <summary>What reading an export found, apart from its values.</summary>
/// <param name="Layout">The columns that were used, in words.</param>
/// <param name="UnknownTags">Tags that match no signal; at most the first thousand.</param>
/// <param name="Unreadable">
/// How often each quality or text stood in place of a good value; at most twenty kinds.
/// </param>
public sealed record ExportSummary(
    string Layout,
    long Rows,
    IReadOnlyList<string> UnknownTags,
    IReadOnlyList<string> SignalsWithoutRows,
    IReadOnlyDictionary<string, long> Unreadable,
    bool Simulated
)
{
    /// <summary>
    /// The simulator's exports have a column with this heading, so that they stay out of a real plant's ledger.
    /// </summary>
    public const string SimulatedHeading = "sisedge_simulated";
}
