using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Observation.Records;
using SisEdge.Core.Plants;
using SisEdge.Core.Units;

namespace SisEdge.Core.Observation;

/// <summary>
/// The form of a command. A field that would be ignored is refused, since its sender meant something by it.
/// </summary>
public static class CommandChecks
{
    private const int LongestName = 200;
    private const int LongestNote = 2000;
    private const double YearsUnquestioned = 10;

    /// <summary>Clocks differ a little between a laptop and the gateway.</summary>
    internal static readonly TimeSpan Skew = TimeSpan.FromMinutes(5);

    /// <summary>The type as events spell it: "Test-Passed" is test_passed.</summary>
    public static string TypeOf(Command command) => (command.Type ?? "").Trim().ToLowerInvariant().Replace('-', '_');

    /// <exception cref="BadInputException">The command is not a well-formed what-if.</exception>
    public static WhatIfQuestion ForWhatIf(Command command)
    {
        var duration = TimeSpan.Zero;
        if (command.For is not null && !Quantity.TryParseDuration(command.For, out duration, out var problem))
        {
            throw new BadInputException($"for: {problem}.");
        }

        Require(
            command is { Interval: null, Until: null, Force: null or false, WorkOrder: null },
            "interval, until, force and work_order belong to a record; leave them out."
        );
        IReadOnlyList<string>?[] lists =
        [
            command.Bypass,
            command.Restore,
            command.Add,
            command.Test,
            command.Fail,
            command.Apply,
            command.Stop,
        ];
        Require(
            lists.All(list => list?.All(id => !string.IsNullOrEmpty(id)) ?? true),
            "A list of ids holds an empty one; take it out."
        );
        return new(
            string.IsNullOrEmpty(command.Subject) ? command.Bypass : [command.Subject, .. command.Bypass ?? []],
            command.Restore,
            command.Add,
            command.Test,
            command.Fail,
            command.For is null ? null : duration
        )
        {
            Apply = command.Apply,
            Stop = command.Stop,
            Rates = command.Rates,
            Pfds = command.Pfds,
            Intervals = command.Intervals,
            Targets = command.Targets,
        };
    }

    /// <summary>The work order, or else the id unless a program made that up.</summary>
    internal static string? WorkOrderOf(Command command) =>
        !string.IsNullOrWhiteSpace(command.WorkOrder) ? command.WorkOrder.Trim()
        : Guid.TryParse(command.Id, out _) ? null
        : command.Id;

    /// <summary>In hours; null if there is none, or it cannot be read.</summary>
    internal static double? IntervalOf(Command command) =>
        command.Interval is { } text && Quantity.TryParseDuration(text, out var interval, out _)
            ? interval.TotalHours
            : null;

    internal static RecordRequest ForRecord(Command command, DateTimeOffset now)
    {
        var type = TypeOf(command);
        Require(
            new[] { command.Id, command.Type, command.Subject, command.By, command.WorkOrder, command.Interval }.All(
                text => text is not { Length: > LongestName }
            ) && command.Note is not { Length: > LongestNote },
            $"An id, type, subject or name may have {LongestName} characters at most, and a note {LongestNote}; "
                + "shorten it."
        );
        Require(
            EventTypes.Recordable.Contains(type),
            $"'{command.Type}' cannot be recorded; the types are {Figures.List(EventTypes.Recordable, most: 99)}."
        );
        Require(!string.IsNullOrWhiteSpace(command.Subject), "A record needs a subject: the id of what it is about.");
        Require(!string.IsNullOrWhiteSpace(command.By), "A record needs 'by': who makes it.");
        Require(
            type != EventTypes.Void || !string.IsNullOrWhiteSpace(command.Note),
            "A void needs a note that says why."
        );
        Require(
            command is { Bypass: null, Restore: null, Add: null, Test: null, Fail: null, For: null },
            "bypass, restore, add, test, fail and for belong to a what_if; leave them out."
        );
        Require(
            command is { Apply: null, Stop: null, Rates: null, Pfds: null, Intervals: null, Targets: null },
            "apply, stop, rates, pfds, intervals and targets belong to a what_if; leave them out."
        );

        CheckDetails(command, type);
        CheckDecision(command, type, now);
        var ago = now - command.At ?? TimeSpan.Zero;
        Require(
            command.At is null || type is not (EventTypes.Void or EventTypes.Retired),
            $"A {type} takes effect when it is recorded; leave the time out, and put it in the note."
        );
        Require(ago > -Skew, $"That time is in the future: it is {Figures.Time(now)} on the gateway.");
        Require(ago.TotalHours < 50 * Rate.HoursPerYear, "That time is more than 50 years ago; check the year.");
        var request = new RecordRequest(command, type, command.Subject!.Trim(), ago > TimeSpan.Zero ? ago : default)
        {
            IntervalHours = IntervalOf(command),
        };
        if (ago.TotalDays > YearsUnquestioned * 365.25)
        {
            request.Question($"{Figures.Time(command.At!.Value)} is more than ten years ago.");
        }

        return request;
    }

    private static void CheckDetails(Command command, string type)
    {
        var failure = EventTypes.IsFailedTrial(type);
        Require(
            command.Parts is not { Count: > 0 } || EventTypes.IsTrial(type) || type is EventTypes.Replacement,
            "Only a test, a demand or a replacement names parts; leave them out."
        );
        Require(
            command.FailedChannels is null || failure,
            "Only test_failed and demand_failed count failed channels; leave them out."
        );
        Require(
            command.Seconds is null || type is EventTypes.Stroke or EventTypes.Demand or EventTypes.DemandFailed,
            "Only a stroke or a demand takes seconds; leave them out."
        );
        Require(command.Seconds is null or (>= 0 and < 1e7), "The seconds must be a number from 0 up to 1e7.");
    }

    private static void CheckDecision(Command command, string type, DateTimeOffset now)
    {
        Require(type == EventTypes.Deferred || command.Until is null, "Only deferred takes 'until'; leave it out.");
        Require(
            type != EventTypes.Deferred || command.Until > (command.At ?? now),
            "A step is deferred until a date that has not come yet; give one with --until."
        );
        if (command.Interval is not { } text)
        {
            return;
        }

        Require(
            type is EventTypes.IntervalSet or EventTypes.Accepted or EventTypes.Deferred or EventTypes.Rejected,
            "Only interval_set and an answer to a step take an interval; leave it out."
        );
        Require(Quantity.TryParseDuration(text, out var interval, out var problem), $"interval: {problem}.");
        Require(
            interval.TotalHours is >= 1 and <= 100 * Rate.HoursPerYear,
            "A proof test interval must be from 1h to 100y. Write months as mo."
        );
    }

    /// <summary>The distinct subsystems that the command names, or null if it names none.</summary>
    internal static string[]? Parts(Command command, Measure measure, MeasureOption option)
    {
        var parts = command.Parts is { Count: > 0 } named ? named.Distinct().ToArray() : null;
        string[] known = [.. option.Subsystems.Select(part => part.Id)];
        Require(
            known.Length > 0 || (parts is null && command.FailedChannels is null),
            $"{measure.Id} has a plain PFD, so it has no parts or channels; leave them out."
        );
        Require(parts?.All(known.Contains) ?? true, $"{measure.Id} has no such part; it has {Figures.List(known)}.");
        if (command.FailedChannels is { } failed)
        {
            var most = option
                .Subsystems.Where(part => parts?.Contains(part.Id) ?? true)
                .Min(part => part.Voting.Channels);
            Require(
                failed >= 1 && failed <= most,
                $"The failed channels must be from 1 to {most}; name the part if it has more."
            );
        }

        return parts;
    }

    private static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new BadInputException(otherwise);
        }
    }
}
