using SisEdge.Web.Serving;

namespace SisEdge.Web.Api;

/// <summary>
/// The gateway's own health. A hazard over its target is the plant's trouble, and does not count here.
/// </summary>
/// <param name="Status">ok, degraded, stalled or starting.</param>
/// <param name="AgeSeconds">Since the loop last made a state.</param>
internal sealed record Health(
    string Status,
    double? AgeSeconds = null,
    bool? Simulated = null,
    bool? Recording = null,
    IReadOnlyList<string>? Stale = null,
    IReadOnlyList<string>? Notices = null
)
{
    public static Health Of(Snapshot? now)
    {
        if (now is null)
        {
            return new("starting");
        }

        var advice = now.State.Advice;
        var status =
            now.Stalled ? "stalled"
            : now.Degraded || advice.Recording == false ? "degraded"
            : "ok";
        return new(
            status,
            Math.Round(now.Age.TotalSeconds, 3),
            now.Simulated,
            advice.Recording,
            advice.Stale,
            now.State.Notices
        );
    }
}
