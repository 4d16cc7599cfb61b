using System.Globalization;
using SisEdge.Core.Units;

namespace SisEdge.Core.Observation.Records;

/// <summary>The record that takes another back.</summary>
internal static class Voids
{
    public static PlantEvent Draft(string subject, IReadOnlyList<PlantEvent> past)
    {
        var isNumber = long.TryParse(subject, NumberStyles.None, CultureInfo.InvariantCulture, out var sequence);
        var wrong = (isNumber ? past.FirstOrDefault(item => item.Sequence == sequence) : OfWorkOrder(subject, past))
            ?? throw new BadInputException(
                $"There is no event '{subject}'; give its sequence number from the history."
            );
        if (Refusal(wrong, past) is { } refusal)
        {
            throw new BadInputException(refusal);
        }

        return new()
        {
            Type = EventTypes.Void,
            Subject = wrong.Subject,
            Voids = wrong.Sequence,
            Was = isNumber ? null : subject,
            Message = $"Event {wrong.Sequence} is void: {wrong.Message}",
        };
    }

    private static PlantEvent? OfWorkOrder(string workOrder, IReadOnlyList<PlantEvent> past)
    {
        var records = PlantEvent.NotVoided(past).FindAll(item => item.Reference == workOrder && item.Voids is null);
        return records.Count <= 1
            ? records.FirstOrDefault()
            : throw new BadInputException(
                $"{workOrder} covers events {Figures.List([.. records.Select(item => $"{item.Sequence}")])}; "
                    + "give the sequence of the one to void."
            );
    }

    private static string? Refusal(PlantEvent wrong, IReadOnlyList<PlantEvent> past)
    {
        var name = $"Event {wrong.Sequence}";
        if (past.FirstOrDefault(item => item.TakesBack(wrong)) is { } earlier)
        {
            return $"{name} was voided already, by event {earlier.Sequence}.";
        }

        var followsSignal =
            wrong.By is null
            && wrong.Type
                is EventTypes.BypassStarted
                    or EventTypes.BypassEnded
                    or EventTypes.Fault
                    or EventTypes.FaultCleared
                    or EventTypes.Applied
                    or EventTypes.Lifted;
        return wrong switch
        {
            { Type: EventTypes.Void } => "A void cannot be voided; record the event again instead.",
            { Batch: { } batch } when followsSignal =>
                $"{name} follows the state of a signal in a file. To take the whole file back, void event {batch}.",
            _ when followsSignal => $"{name} follows the state of a signal, which a record cannot overrule; "
                + "mend the signal or its condition.",
            { Type: EventTypes.TargetRelaxed } =>
                $"{name} follows an edit of the plant file. To end its caution, record 'accepted {wrong.Subject}'.",
            { Type: EventTypes.Renamed } => $"{name} follows 'was' in the plant file, and cannot be voided.",
            { Type: EventTypes.DemandUnjudged or EventTypes.Ingested } => null,
            _ when EventTypes.Recordable.Contains(wrong.Type) => null,
            _ => $"{name} is a notice ({wrong.Type}) and counts toward no figure, so there is nothing to void.",
        };
    }
}
