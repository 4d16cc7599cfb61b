using SisEdge.Core.Live;
using SisEdge.Web.Reporting;

namespace SisEdge.Web;

/// <summary>Makes the report on a period. Either end may be null, for the start or the end of the ledger.</summary>
/// <exception cref="Core.BadInputException">There is nothing to report for that period.</exception>
public delegate Task<Report> ReportSource(
    LiveState state,
    DateTimeOffset? start,
    DateTimeOffset? until,
    CancellationToken cancel
);

/// <summary>Where the dashboard gets what it shows.</summary>
public sealed record DashboardSources(LiveFeed Feed, IHistory History)
{
    public DemoControls? Demo { get; init; }

    /// <summary>Set when the figures are those of a file on a desk, and not of a running plant.</summary>
    public Func<StudyStatus>? Study { get; init; }

    /// <summary>Without it, a report shows today's figures beside the period's events.</summary>
    public ReportSource? Reports { get; init; }
}

/// <summary>Where a design study stands with its file.</summary>
/// <param name="Read">When the version that the figures come from was read.</param>
public sealed record StudyStatus(string File, DateTimeOffset Read)
{
    /// <summary>
    /// What is wrong with the newest version, each with its line. Until it is mended, the figures stay.
    /// </summary>
    public IReadOnlyList<string> Mistakes { get; init; } = [];

    /// <summary>What the last good save changed. Null until there has been one.</summary>
    public IReadOnlyList<string>? Changes { get; init; }

    /// <summary>What is allowed in the file, but looks like a mistake.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>A newer version has been saved, and its figures are being worked out.</summary>
    public bool Behind { get; init; }
}
