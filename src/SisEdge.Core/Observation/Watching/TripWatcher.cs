using SisEdge.Core.Plants;
using SisEdge.Core.Signals;

namespace SisEdge.Core.Observation.Watching;

/// <summary>
/// Notices a trip without a demand. It is spurious only if the polls were close enough to have seen one.
/// </summary>
/// <param name="demand">Samples before this does, as does <paramref name="test"/>.</param>
internal sealed class TripWatcher(
    Measure measure,
    DemandWatcher? demand,
    TestMode? test,
    Journal journal,
    SignalView view
) : IWatcher
{
    private readonly double responseHours = measure.ResponseTime?.TotalHours ?? 0;

    private readonly double longestGap = measure.ResponseTime is { } response
        ? DemandTiming.LongestGap(response).TotalHours
        : double.PositiveInfinity;

    /// <summary>
    /// A limit switch that bounces is one trip, but a measure that has been at rest for its response time can trip
    /// again.
    /// </summary>
    private readonly Episode trip = new(
        view.Follow(measure.ActedWhen!),
        EpisodeOf(measure),
        measure.ResponseTime < measure.Rearm ? measure.ResponseTime.Value : measure.Rearm,
        journal
    );

    /// <summary>
    /// Seen at rest since its signal was last lost, so that a measure found tripped is not taken to have just tripped.
    /// </summary>
    private bool seenAtRest;

    /// <summary>
    /// When it tripped with no demand in sight. That may be read a poll later, so the verdict waits for one.
    /// </summary>
    private double? unexplainedAt;

    /// <summary>
    /// The last sample that could tell everything, and the end of the last time in which a demand could have hidden.
    /// </summary>
    private double? lastGoodAt;
    private double blindUntil = double.NegativeInfinity;
    private bool wasLost;

    public IEnumerable<string> Signals => demand?.Signals ?? trip.Condition.Signals.Concat(test?.Signals ?? []);

    public static string EpisodeOf(Measure measure) => "tripped:" + measure.Id;

    public void Sample()
    {
        var begins = trip.Sample();
        var acted = trip.Condition;
        var now = demand?.Now ?? acted.Oldest;
        var lost = acted.Truth is null || demand?.CanBeSeen == false;
        if (!lost)
        {
            var couldHide = !view.SeesEveryChange || wasLost;
            blindUntil = couldHide && now - lastGoodAt > longestGap ? now : blindUntil;
            lastGoodAt = now;
        }

        wasLost = lost;
        var tally = journal.Tallies.Measures.GetValueOrDefault(measure.Id, MeasureTally.None);
        var explained =
            demand?.ExplainsTrip == true || test is { Excuses: not false } || tally.InstalledOption(measure) is null;
        if (explained)
        {
            unexplainedAt = null;
        }
        else if (unexplainedAt is { } at && (now > at || demand is null))
        {
            unexplainedAt = null;
            journal.Add(at - blindUntil > responseHours ? MeasureEvents.SpuriousTrip(measure) : Unexplained());
        }

        if (begins)
        {
            trip.Begin();
            unexplainedAt = seenAtRest && !explained ? acted.Newest : null;
        }

        seenAtRest = acted.Truth == false || (seenAtRest && acted.Truth is not null);
    }

    private PlantEvent Unexplained() =>
        MeasureEvents.About(
            measure,
            EventTypes.TripUnexplained,
            "tripped, and the polls were too far apart to show whether there was a demand"
        );
}
