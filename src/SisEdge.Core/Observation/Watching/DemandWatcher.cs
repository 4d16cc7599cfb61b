using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation.Watching;

/// <summary>
/// Judges each demand on a measure, and notices trips without one. A verdict is given only where the samples prove it;
/// otherwise the demand is counted as unjudged, which earns no credit and no blame.
/// </summary>
internal sealed class DemandWatcher(Measure measure, Journal journal, Func<string, double?> valueOf) : IWatcher
{
    private readonly Watch? demand = Watch.Of(measure.DemandWhen, valueOf);
    private readonly Watch acted = new(measure.ActedWhen!, valueOf);
    private readonly Watch? testing = Watch.Of(measure.TestingWhen, valueOf);
    private readonly string demanded = "demand:" + measure.Id;
    private readonly string awaited = "awaited:" + measure.Id;
    private readonly string tripped = "tripped:" + measure.Id;

    private double? awaitedSince;

    /// <summary>Every sample since the awaited demand began was good, and so was one just before it.</summary>
    private bool unbroken;

    /// <summary>Seen at rest since the gateway started, so that a measure found tripped is not taken to have just tripped.</summary>
    private bool seenAtRest;

    /// <summary>It tripped at the last sample. Its demand may be read a poll later, so the verdict waits for one.</summary>
    private bool unexplained;

    /// <summary>The time of the last sample, if it was good.</summary>
    private double? lastGoodAt;

    public IEnumerable<string> Signals => acted.Signals.Concat(demand?.Signals ?? []).Concat(testing?.Signals ?? []);

    private double ResponseHours => measure.ResponseTime!.Value.TotalHours + Watch.Rounding;

    public void Sample()
    {
        var hours = journal.Hours;
        var wasTripped = journal.Episodes.Contains(tripped);
        var isDemanded = demand is null ? false : demand.Sample(hours, journal.Episodes.Contains(demanded));
        var hasActed = acted.Sample(hours, wasTripped);
        var underTest = testing is null ? false : testing.Sample(hours, standing: false);
        var demandBegins = isDemanded is { } called && journal.Begins(demanded, called);
        var tripBegins = hasActed is { } moved && journal.Begins(tripped, moved);
        var good = isDemanded is not null && hasActed is not null && underTest is not null;
        var tally = journal.Tallies.Measures.GetValueOrDefault(measure.Id, MeasureTally.None);
        if (tally.InstalledOption(measure) is { } option && underTest != true)
        {
            if (demandBegins && journal.Episodes.Add(awaited))
            {
                // Samples further apart than the response time cannot time it, and a measure that was tripped already shows nothing.
                (awaitedSince, unbroken) = (hours, hours - lastGoodAt <= ResponseHours && (!wasTripped || unexplained));
            }

            unbroken &= good;
            var explained = journal.Episodes.Contains(awaited) || isDemanded != false || underTest is null;
            if (journal.Episodes.Contains(awaited))
            {
                Judge(measure.Options[option], isDemanded, hasActed, tally.Bypassed.Holds);
            }

            if (unexplained && !explained)
            {
                journal.Add(MeasureEvents.SpuriousTrip(measure));
            }

            unexplained = tripBegins && seenAtRest && !explained;
        }
        else
        {
            unexplained = false;
        }

        seenAtRest = hasActed == false || (seenAtRest && hasActed is not null);
        lastGoodAt = good ? hours : null;
    }

    private void Judge(MeasureOption option, bool? isDemanded, bool? hasActed, bool bypassed)
    {
        var waited = journal.Hours - (awaitedSince ??= journal.Hours);
        var late = waited > ResponseHours;
        if (hasActed != true && !late)
        {
            return;
        }

        journal.Episodes.Remove(awaited);
        awaitedSince = null;
        if (hasActed == true && !late && unbroken)
        {
            journal.Add(MeasureEvents.Trial(EventTypes.Demand, measure, option, seconds: Math.Round(waited * 3600, 3)));
        }
        else if (hasActed == false && isDemanded == true && !bypassed)
        {
            journal.Add(MeasureEvents.Trial(EventTypes.DemandFailed, measure, option));
        }
        else
        {
            var why =
                hasActed == true ? "it acted, but the signals cannot show that it did so in time"
                : bypassed ? "it was bypassed"
                : hasActed == false && isDemanded == false ? "the demand ended before it had acted"
                : "its signals were lost";
            journal.Add(EventTypes.DemandUnjudged, measure.Id, $"{measure.Label} had a demand; {why}");
        }
    }
}
