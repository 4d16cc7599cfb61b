using SisEdge.Core.Conditions;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation.Watching;

/// <summary>A state that a signal can declare, such as a bypass.</summary>
/// <param name="Key">The key of its condition in the plant file.</param>
/// <param name="OnRecord">Whether the events so far say that the signal is on.</param>
/// <param name="Event">The event for its start, or for its end.</param>
internal sealed record SignalledState(
    Entry Subject,
    string Key,
    Condition? Condition,
    Func<bool> OnRecord,
    Func<bool, PlantEvent> Event
)
{
    /// <summary>Which of its two states leaves the plant with more risk.</summary>
    public bool Worse { get; init; } = true;
}

/// <summary>
/// Reports each change of a state. While its signal is lost the state stands, and while it chatters the worse one does.
/// </summary>
internal sealed class StateWatcher(SignalledState state, Journal journal, SignalView view) : IWatcher
{
    private readonly ConditionTimer condition = view.Follow(state.Condition!);
    private readonly string chattering = $"{EventTypes.Chattering}:{state.Key}:{state.Subject.Id}";
    private readonly Chatter chatter = new();

    public IEnumerable<string> Signals => condition.Signals;

    /// <summary>Whether the state on record can be relied on to be no better than the real one.</summary>
    public bool Known { get; private set; }

    public void Sample()
    {
        var before = state.OnRecord();

        var holds = condition.Sample(standing: before);
        Known = holds is not null && !(state.Worse && holds == false && condition.MayHaveHeld);
        if (Chatters(holds))
        {
            holds = state.Worse;
        }

        if (holds is { } after && after != before)
        {
            journal.Add(state.Event(after));
        }
    }

    private bool Chatters(bool? holds)
    {
        chatter.Sample(holds, condition.Oldest);
        if (chatter.TooFast && journal.Episodes.Add(chattering))
        {
            journal.Add(
                MeasureEvents.About(
                    state.Subject,
                    EventTypes.Chattering,
                    $"has a {state.Key} that keeps changing, and is taken at its worst until that is steady"
                )
            );
        }
        else if (chatter.IsSteady)
        {
            journal.Episodes.Remove(chattering);
        }

        return journal.Episodes.Contains(chattering);
    }
}
