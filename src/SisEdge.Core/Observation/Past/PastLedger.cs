using SisEdge.Core.Observation.Counting;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation.Past;

/// <summary>What the ledger has of the past already, and how a file's stretches join on to that.</summary>
public sealed class PastLedger
{
    /// <summary>The clocks and polls of a gateway and a historian may date one event this far apart.</summary>
    private static readonly TimeSpan SameMoment = TimeSpan.FromHours(1);

    /// <summary>
    /// Periods are kept in hours, so their dates may be a few ticks out. A row at an edge counts as observed.
    /// </summary>
    private static readonly TimeSpan Rounding = TimeSpan.FromMicroseconds(10);

    private static readonly string[] BadNews =
    [
        EventTypes.Failure,
        EventTypes.DemandFailed,
        EventTypes.TestFailed,
        EventTypes.BypassStarted,
        EventTypes.Fault,
    ];

    private readonly Observer observer;
    private readonly IReadOnlyList<PlantEvent> history;
    private readonly ILookup<(string Type, string Subject), PlantEvent> standing;
    private readonly List<PlantEvent> batches;
    private readonly IReadOnlyList<Period> unobserved;

    /// <param name="observer">The ledger's own, which is only asked and never changed.</param>
    /// <param name="history">Every event of the ledger.</param>
    /// <param name="open">The time that a file may fill, as far as the ledger has not observed it.</param>
    /// <param name="longestSilence">A longer time without any row is unobserved.</param>
    public PastLedger(
        Observer observer,
        IReadOnlyList<PlantEvent> history,
        IReadOnlyList<Period> open,
        TimeSpan longestSilence
    )
    {
        this.observer = observer;
        this.history = history;
        LongestSilence = longestSilence;
        var events = PlantEvent.NotVoided(history);
        standing = events.ToLookup(item => (item.Type, item.Subject));
        batches = events.FindAll(item => item.Observed is not null);
        unobserved = [.. open.Select(gap => new Period(gap.From + Rounding, gap.To - Rounding))];
    }

    internal Plant Plant => observer.Plant;

    internal TimeSpan LongestSilence { get; }

    /// <summary>The stretch that begins here and lasts while the ledger has, or has not, observed the time.</summary>
    /// <param name="underWay">The episodes of the stretch before; null at the file's first row.</param>
    internal PastStretch StretchFrom(long ticks, PastSignals signals, IReadOnlyList<string>? underWay)
    {
        var date = new DateTimeOffset(ticks, TimeSpan.Zero);
        var gap = unobserved.Where(period => period.To > date).Cast<Period?>().FirstOrDefault();
        var isNew = gap?.From <= date;
        var end = (isNew ? gap?.To : gap?.From)?.UtcTicks ?? long.MaxValue;
        var start = observer.StartOfPast(date, history);
        var episodes = underWay ?? LeftUnderWay(start.Hours);
        return new(
            observer.Plant,
            signals,
            start with
            {
                Counters = start.Counters with { Episodes = episodes },
            },
            end,
            isNew
        );
    }

    /// <summary>
    /// Leaves out a failure that lasts into observed time, where the ledger counted it when it first looked.
    /// </summary>
    internal ObservedPast WithoutRepeats(ObservedPast seen)
    {
        var next = unobserved.FirstOrDefault(gap => gap.To >= seen.End.Time).To;
        if (next < seen.End.Time || next - seen.End.Time > LongestSilence)
        {
            return seen;
        }

        var counted = observer
            .Plant.Causes.Where(cause => seen.End.Counters.Episodes.Contains($"failure:{cause.Id}"))
            .Where(cause =>
                standing[(EventTypes.Failure, cause.Id)].Any(item => IsFirstLook(item, next, cause.OccursWhen!.Hold))
            )
            .Select(cause =>
                seen.Events.LastOrDefault(item => item.Type == EventTypes.Failure && item.Subject == cause.Id)
            );
        return seen with { Events = [.. seen.Events.Except(counted.OfType<PlantEvent>())] };
    }

    /// <summary>
    /// The bad news of a time that was observed before, perhaps with other signals, that the ledger lacks.
    /// </summary>
    internal List<PlantEvent> Lacking(IEnumerable<ObservedPast> repeated) =>
        [
            .. from seen in repeated
            let firstLook = seen.End.DateIn(
                (seen.End.Counters.Periods is [var span, ..] ? span.From : seen.End.Hours) - seen.End.Hours
            )
            from item in seen.Events
            where BadNews.Contains(item.Type) && item.Time - firstLook > TimeSpan.FromMinutes(1)
            where !standing[(item.Type, item.Subject)].Any(known => (known.Time - item.Time).Duration() <= SameMoment)
            select item,
        ];

    private static bool IsFirstLook(PlantEvent failure, DateTimeOffset from, TimeSpan hold) =>
        failure.By is null && (failure.Time - from - hold).Duration() < TimeSpan.FromMinutes(1);

    /// <summary>What was under way at the end of an earlier file that stopped just before this hour.</summary>
    private IReadOnlyList<string> LeftUnderWay(double hours) =>
        batches
            .Select(batch => batch.Observed!)
            .LastOrDefault(seen =>
                hours - seen.Periods[^1].To is var pause
                && pause >= -CounterSums.LeastGap
                && pause <= LongestSilence.TotalHours
            )
            ?.UnderWay
        ?? [];
}
