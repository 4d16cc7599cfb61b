using SisEdge.Core.Live;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation;

/// <summary>Tells a record that is sent again from another one under the same work order.</summary>
public static class Repeats
{
    /// <summary>Whether the command says what the event says. Who sends it makes no difference.</summary>
    public static bool HasSameContent(Command command, PlantEvent earlier) =>
        CommandChecks.TypeOf(command) == earlier.Type
        && HasSameSubject(command.Subject?.Trim() ?? "", earlier)
        && HasSameTime(command.At, earlier)
        && HasSameParts(command, earlier)
        && command.Seconds == earlier.Seconds
        && command.Until == earlier.Until
        && CommandChecks.IntervalOf(command) == earlier.IntervalHours
        && (command.Note?.Trim() ?? "") == (earlier.Note?.Trim() ?? "");

    private static bool HasSameSubject(string subject, PlantEvent earlier) =>
        earlier.Type switch
        {
            EventTypes.Void => subject.TrimStart('0') == $"{earlier.Voids}" || subject == earlier.Was,
            EventTypes.Installed or EventTypes.Accepted or EventTypes.Deferred or EventTypes.Rejected =>
                MeasureReference.Parse(subject) == new MeasureReference(earlier.Subject, earlier.Option),
            _ => subject == earlier.Subject,
        };

    /// <summary>A time just ahead of the gateway's clock was taken as the time of entry.</summary>
    private static bool HasSameTime(DateTimeOffset? at, PlantEvent earlier) =>
        at is null
            ? !earlier.IsLate
            : at == earlier.Time || (!earlier.IsLate && at > earlier.Time && at - earlier.Time < CommandChecks.Skew);

    private static bool HasSameParts(Command command, PlantEvent earlier)
    {
        // An event names no parts if it covers them all, and the first release kept the channels only in the findings.
        var covered = earlier.Parts ?? earlier.Renewed ?? earlier.Findings?.Select(finding => finding.Part) ?? [];
        var sameParts = command.Parts is { Count: > 0 } named
            ? named.ToHashSet().SetEquals(covered)
            : earlier.Parts is null;
        var channels =
            earlier.Recorded is null && command.FailedChannels is not null
                ? earlier.Findings?.Select(finding => finding.Failed).FirstOrDefault()
                : earlier.FailedChannels;
        return sameParts && command.FailedChannels == channels;
    }
}
