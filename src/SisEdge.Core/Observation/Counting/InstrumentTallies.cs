namespace SisEdge.Core.Observation.Counting;

/// <summary>
/// What events do to tagged instruments, whether they are about the instrument or a measure that uses it.
/// </summary>
internal static class InstrumentTallies
{
    /// <summary>An event about the instrument itself.</summary>
    public static Tallies Add(Tallies tallies, PlantEvent item, Counters counters)
    {
        foreach (var finding in item.Findings ?? [])
        {
            tallies = Look(tallies, finding, item, counters);
        }

        return Change(tallies, item.Subject, item.Hours, tally => Apply(tally, item));
    }

    /// <summary>What an event about a measure does to the instruments that it names.</summary>
    public static Tallies AddOfMeasure(Tallies tallies, PlantEvent item, Counters counters)
    {
        foreach (var finding in item.Findings?.Where(finding => finding.Instrument is not null) ?? [])
        {
            tallies = Look(tallies, finding, item, counters);
        }

        var doubted = tallies.Instruments.Where(pair => pair.Value.FailedWith == item.Subject).Select(pair => pair.Key);
        foreach (var tag in item.Type == EventTypes.Repair ? doubted : item.Instruments ?? [])
        {
            var wasInService = counters.InstrumentsSince?.ContainsKey(tag) == true;
            tallies = Change(tallies, tag, item.Hours, tally => item.Type switch
                {
                    EventTypes.Installed when wasInService => tally,
                    EventTypes.Installed => tally with { NewAt = tally.NewAt ?? item.Hours },
                    EventTypes.Replacement => Renewed(tally, item.Hours),
                    EventTypes.Repair => Mended(tally, item.Hours),
                    _ when tally is { Failed.ByRecord: true, FailedWith: null } => tally,
                    _ => tally with { Failed = tally.Failed.Recorded(item.Hours), FailedWith = item.Subject },
                });
        }

        return tallies;
    }

    private static InstrumentTally Apply(InstrumentTally tally, PlantEvent item)
    {
        var failed = Tally.Failed(tally.Failed, item);
        var bypassed = Tally.Switched(tally.Bypassed, item, EventTypes.BypassStarted, EventTypes.BypassEnded);
        var bypassStarts = bypassed.Holds && !tally.Bypassed.Holds;
        var bypassEnds = tally.Bypassed.Holds && !bypassed.Holds;
        var isOwnFailure = EventTypes.IsFailedTrial(item.Type) || item is { Type: EventTypes.Fault, By: not null };
        tally = tally with
        {
            Failed = failed,
            FailedWith = isOwnFailure || !failed.ByRecord ? null : tally.FailedWith,
            Failures = tally.Failures + (EventTypes.IsFailedTrial(item.Type) ? 1 : 0),
            Bypassed = bypassed,
            BypassedAt = bypassStarts ? item.Hours : tally.BypassedAt,
            Bypasses = tally.Bypasses + (bypassStarts ? 1 : 0),
            BypassHours = tally.BypassHours + (bypassEnds ? Math.Max(0, item.Hours - tally.BypassedAt) : 0),
        };
        return item.Type == EventTypes.Replacement ? Renewed(tally, item.Hours) : tally;
    }

    private static Tallies Look(Tallies tallies, PartFinding finding, PlantEvent item, Counters counters)
    {
        var tag = finding.Instrument!;
        var before = tallies.Instruments.GetValueOrDefault(tag, InstrumentTally.None);
        if (item.Type == EventTypes.PartialTestPassed)
        {
            var passed = before with { PartialTestedAt = Tally.Latest(before.PartialTestedAt, item.Hours) };
            return Change(tallies, tag, item.Hours, _ => passed);
        }

        var firstLook = before is { ClosedAt: null, HasFailedPartialTest: false };
        if (item.Type == EventTypes.PartialTestFailed)
        {
            // The next proof test closes these hours.
            var failed = finding.Failed > 0;
            tallies = Tally.AddToDeviceType(tallies, finding, hours: 0, firstLook && failed);
            return failed
                ? Change(tallies, tag, item.Hours, _ => before with { HasFailedPartialTest = true })
                : tallies;
        }

        var open = before.ClosedAt ?? before.NewAt ?? counters.InstrumentsSince?.GetValueOrDefault(tag, item.Hours);
        var closed = Math.Max(0, item.Hours - (open ?? item.Hours));
        var after = before with { ClosedAt = Tally.Latest(before.ClosedAt, item.Hours), Hours = before.Hours + closed };
        if (!EventTypes.IsFailedTrial(item.Type))
        {
            after = after with { TestedAt = Tally.Latest(after.TestedAt, item.Hours) };
        }

        if (item.Type == EventTypes.TestPassed)
        {
            after = Mended(after, item.Hours) with { TestsPassed = after.TestsPassed + 1 };
        }

        tallies = Tally.AddToDeviceType(tallies, finding, closed, firstLook);
        return Change(tallies, tag, item.Hours, _ => after);
    }

    private static InstrumentTally Mended(InstrumentTally tally, double hours) =>
        tally with
        {
            Failed = tally.Failed.Withdrawn(hours),
            FailedWith = null,
        };

    private static InstrumentTally Renewed(InstrumentTally tally, double hours) =>
        Mended(tally, hours) with
        {
            TestedAt = Tally.Latest(tally.TestedAt, hours),
            ClosedAt = Tally.Latest(tally.ClosedAt, hours),
            RenewedAt = Tally.Latest(tally.RenewedAt, hours),
        };

    private static Tallies Change(
        Tallies tallies,
        string tag,
        double hours,
        Func<InstrumentTally, InstrumentTally> change
    )
    {
        var before = tallies.Instruments.GetValueOrDefault(tag, InstrumentTally.None);
        var after = change(before);
        var spans = new SpanKeeper(PlantSection.Instrument, tag, hours);
        tallies = spans.Follow(tallies, SpanKind.Fault, before.Failed.Holds, after.Failed.Holds);
        tallies = spans.Follow(tallies, SpanKind.Bypass, before.Bypassed.Holds, after.Bypassed.Holds);
        return tallies with { Instruments = tallies.Instruments.SetItem(tag, after) };
    }
}
