namespace SisEdge.Core.Observation.Counting;

/// <summary>Puts events in the order in which they happened, whatever the order of their entry.</summary>
internal static class Chronology
{
    public static IEnumerable<PlantEvent> Sort(IReadOnlyList<PlantEvent> events)
    {
        // The two clocks are read a moment apart, so records with one date can differ slightly in their plant hours.
        var hourOfDate = events
            .Where(HasTypedDate)
            .GroupBy(item => item.Time)
            .ToDictionary(group => group.Key, group => group.Min(item => item.Hours));
        var instants = events
            .Select(item => HasTypedDate(item) ? item with { Hours = hourOfDate[item.Time] } : item)
            .GroupBy(item => item.Hours)
            .OrderBy(instant => instant.Key);
        HashSet<string> bypassed = [];
        foreach (var instant in instants)
        {
            var inOrderOfEntry = instant.Where(item => !HasTypedDate(item)).OrderBy(item => item.Sequence);
            foreach (var item in inOrderOfEntry.Concat(OfOneDate(instant.Where(HasTypedDate), bypassed)))
            {
                if (item is { Type: EventTypes.BypassStarted, By: not null })
                {
                    bypassed.Add(item.Subject);
                }
                else if (item is { Type: EventTypes.BypassEnded, By: not null })
                {
                    bypassed.Remove(item.Subject);
                }

                yield return item;
            }
        }
    }

    private static bool HasTypedDate(PlantEvent item) => item.By is not null && item.IsLate;

    /// <summary>
    /// Paperwork often gives a day and no hour. What is fitted comes first. After that each repair follows one failure,
    /// and a passed test comes before a failure, so that it mends nothing that it may not have seen.
    /// </summary>
    private static IEnumerable<PlantEvent> OfOneDate(IEnumerable<PlantEvent> records, HashSet<string> bypassed)
    {
        var ranked = records
            .OrderBy(Content, StringComparer.Ordinal)
            .GroupBy(item => (item.Subject, Stage: Stage(item, bypassed)))
            .SelectMany(alike => alike.Select((item, turn) => (Item: item, alike.Key.Stage, Turn: turn)));
        return ranked
            .OrderBy(entry => entry.Stage < Stages.Begins ? -1 : entry.Turn)
            .ThenBy(entry => entry.Stage)
            .Select(entry => entry.Item);
    }

    private static Stages Stage(PlantEvent item, HashSet<string> bypassed) =>
        item.Type switch
        {
            EventTypes.Removed => Stages.Removal,
            EventTypes.Installed => Stages.Installation,
            EventTypes.BypassStarted => bypassed.Contains(item.Subject) ? Stages.BypassFollows : Stages.BypassLeads,
            EventTypes.BypassEnded => bypassed.Contains(item.Subject) ? Stages.BypassLeads : Stages.BypassFollows,
            EventTypes.Repair or EventTypes.Replacement or EventTypes.Lifted => Stages.Ends,
            _ when item.Type is EventTypes.Fault or EventTypes.Applied || EventTypes.IsFailedTrial(item.Type) =>
                Stages.Begins,
            _ => Stages.Other,
        };

    /// <summary>Of two intervals that are adopted on one date, the longer comes last and stands.</summary>
    private static string Content(PlantEvent item) =>
        FormattableString.Invariant($"{item.Subject} {item.Type} {item.IntervalHours:000000000.00} {item.Message}");

    private enum Stages
    {
        Removal,
        Installation,
        Other,
        Begins,
        Ends,
        BypassLeads,
        BypassFollows,
    }
}
