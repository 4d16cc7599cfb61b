namespace SisEdge.Core.Observation.Records;

/// <summary>
/// Joins a batch to the observed time that follows it. An event marks only a change, so a bypass that a file leaves
/// standing would otherwise run on through a time in which the signal was seen to be off, and the other way round.
/// </summary>
/// <param name="before">The events that the ledger had.</param>
/// <param name="added">Those of the batch.</param>
internal sealed class SignalStates(IEnumerable<PlantEvent> before, IEnumerable<PlantEvent> added)
{
    /// <summary>The hours that a condition is given to show itself once its signals are read again.</summary>
    private const double Settling = 1.0 / 60;

    private static readonly (string On, string Off)[] Switches =
    [
        (EventTypes.BypassStarted, EventTypes.BypassEnded),
        (EventTypes.Fault, EventTypes.FaultCleared),
        (EventTypes.Applied, EventTypes.Lifted),
    ];

    private readonly ILookup<State, PlantEvent> known = ByState(before);
    private readonly ILookup<State, PlantEvent> batch = ByState(added);

    /// <summary>The events, with their plant hours, that put each state back to what was seen next.</summary>
    public List<PlantEvent> Corrections(IReadOnlyList<HourSpan> periods, IReadOnlyList<HourSpan> observed)
    {
        var resumptions = periods
            .SelectMany(period => observed.Where(next => next.To > period.To + Settling).Take(1))
            .Select(next => next.From)
            .Distinct()
            .ToList();
        List<PlantEvent> corrections = [];
        foreach (var changes in batch)
        {
            var state = changes.Key;
            List<PlantEvent> all = [.. known[state], .. changes];
            foreach (var hours in resumptions)
            {
                var wasSeenOn = IsOn(known[state], hours + Settling);
                if (wasSeenOn != IsOn(all, hours + Settling))
                {
                    all.Add(Correction(state, wasSeenOn, Math.Max(hours, Last(all, hours + Settling)!.Hours)));
                    corrections.Add(all[^1]);
                }
            }
        }

        return corrections;
    }

    private static ILookup<State, PlantEvent> ByState(IEnumerable<PlantEvent> events) =>
        (
            from item in events
            where item.By is null
            from pair in Switches
            where item.Type == pair.On || item.Type == pair.Off
            select (State: new State(item.Subject, item.Equipment, item.Instrument, pair.On, pair.Off), Item: item)
        ).ToLookup(entry => entry.State, entry => entry.Item);

    private static PlantEvent? Last(IEnumerable<PlantEvent> changes, double hours) =>
        changes.Where(item => item.Hours <= hours).OrderBy(item => item.Hours).LastOrDefault();

    private static bool IsOn(IEnumerable<PlantEvent> changes, double hours) =>
        Last(changes, hours) is { } last && Array.Exists(Switches, pair => pair.On == last.Type);

    private static PlantEvent Correction(State state, bool on, double hours) =>
        new()
        {
            Type = on ? state.On : state.Off,
            Subject = state.Subject,
            Equipment = state.Equipment,
            Instrument = state.Instrument,
            Hours = hours,
            Message = $"The signal of {state.Subject} was {(on ? "on" : "off")} when it was next observed",
        };

    private sealed record State(string Subject, bool? Equipment, bool? Instrument, string On, string Off);
}
