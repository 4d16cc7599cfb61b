using SisEdge.Core.Plants;

namespace SisEdge.Core.Observation.Counting;

/// <summary>What an event about a measure does to its tally, and to those of its device types.</summary>
internal static class MeasureTallies
{
    private const int StrokesKept = 20;

    /// <summary>A test that passes within this many hours of the last is the same trial over again.</summary>
    private const double LeastHoursBetweenTests = 12;

    public static Tallies Add(Tallies tallies, PlantEvent item, Counters counters)
    {
        var before = tallies.Measures.GetValueOrDefault(item.Subject, MeasureTally.None);
        var after = TimeBypass(Count(States(before, item), item), before.Bypassed.Holds, item.Hours);
        after = EditedParts.Follow(after, item);
        foreach (var finding in item.Findings?.Where(finding => finding.Instrument is null) ?? [])
        {
            var part = after.Parts.GetValueOrDefault(finding.Part) ?? new();
            var open = part.ClosedAt ?? after.NewAt ?? counters.MeasuresSince.GetValueOrDefault(item.Subject);

            // A partial test closes no hours: the next proof test does.
            var isPartial = item.Type is EventTypes.PartialTestPassed or EventTypes.PartialTestFailed;
            var closed = isPartial ? 0 : HoursInPlace(after, open, item.Hours);
            var firstLook =
                part is { ClosedAt: null, HasFailedPartialTest: false } && item.Type != EventTypes.PartialTestPassed;
            tallies = Tally.AddToDeviceType(tallies, finding, closed, firstLook);
            after = after with { Parts = after.Parts.SetItem(finding.Part, Looked(part, item)) };
        }

        var spans = new SpanKeeper(PlantSection.Measure, item.Subject, item.Hours);
        tallies = spans.Follow(tallies, SpanKind.Fault, before.Failed.Holds, after.Failed.Holds);
        tallies = spans.Follow(tallies, SpanKind.Bypass, before.Bypassed.Holds, after.Bypassed.Holds);
        tallies = spans.Follow(tallies, SpanKind.Applied, before.Applied.Holds, after.Applied.Holds);
        tallies = spans.Follow(tallies, SpanKind.Removed, IsRemoved(before), IsRemoved(after));
        var isRefit = item.Type == EventTypes.Installed && after.NewAt != item.Hours;
        tallies = isRefit ? tallies : InstrumentTallies.AddOfMeasure(tallies, item, counters);
        return tallies with { Measures = tallies.Measures.SetItem(item.Subject, after) };
    }

    private static bool IsRemoved(MeasureTally tally) => tally.Fitted is { Installed: false };

    /// <summary>A unit on the shelf shows nothing about its type.</summary>
    private static double HoursInPlace(MeasureTally tally, double from, double to)
    {
        var fittings = tally.Fittings ?? [];
        var ends = fittings.Skip(1).Select(next => next.At).Append(to);
        var away = fittings
            .Zip(ends)
            .Where(stay => !stay.First.Installed || stay.First.Option != tally.Fitted!.Option)
            .Sum(stay => Math.Max(0, Math.Min(to, stay.Second) - Math.Max(from, stay.First.At)));
        return Math.Max(0, to - from - away);
    }

    private static PartTally Looked(PartTally part, PlantEvent item) =>
        item.Type switch
        {
            EventTypes.PartialTestFailed => part with { HasFailedPartialTest = true },
            EventTypes.PartialTestPassed => part with
            {
                PartialTestedAt = Tally.Latest(part.PartialTestedAt, item.Hours),
            },
            _ => part with
            {
                ClosedAt = Tally.Latest(part.ClosedAt, item.Hours),
                TestedAt = EventTypes.IsFailedTrial(item.Type)
                    ? part.TestedAt
                    : Tally.Latest(part.TestedAt, item.Hours),
            },
        };

    private static MeasureTally States(MeasureTally tally, PlantEvent item) =>
        tally with
        {
            Failed = Tally.Failed(tally.Failed, item),
            Applied = Tally.Switched(tally.Applied, item, EventTypes.Applied, EventTypes.Lifted),
            Bypassed = Tally.Switched(tally.Bypassed, item, EventTypes.BypassStarted, EventTypes.BypassEnded),
        };

    private static MeasureTally TimeBypass(MeasureTally tally, bool wasBypassed, double hours) =>
        (wasBypassed, tally.Bypassed.Holds) switch
        {
            (false, true) => tally with { BypassedAt = hours, Bypasses = tally.Bypasses + 1 },
            (true, false) => tally with { BypassHours = tally.BypassHours + Math.Max(0, hours - tally.BypassedAt) },
            _ => tally,
        };

    private static MeasureTally Count(MeasureTally tally, PlantEvent item) =>
        item.Type switch
        {
            EventTypes.Demand => Demanded(Tried(tally, item), item),
            EventTypes.DemandFailed => Demanded(Tried(tally, item), item) with
            {
                FailedDemands = tally.FailedDemands + 1,
            },
            EventTypes.DemandUnjudged => Demanded(tally, item) with { UnjudgedDemands = tally.UnjudgedDemands + 1 },
            EventTypes.SpuriousTrip => tally with { SpuriousTrips = tally.SpuriousTrips + 1 },
            EventTypes.TestFailed or EventTypes.PartialTestFailed => Tried(tally, item) with
            {
                TestsFailed = tally.TestsFailed + 1,
            },
            EventTypes.TestPassed => Passed(tally, item),
            EventTypes.Replacement => Replaced(tally, item),
            EventTypes.Stroke => tally with
            {
                Strokes = [.. tally.Strokes.Add(new(item.Hours, item.Seconds ?? 0)).TakeLast(StrokesKept)],
            },
            EventTypes.Installed => Logged(AsItWasRemoved(Installed(tally, item), item), item),
            EventTypes.Removed => Logged(Removed(tally, item), item),
            _ => tally,
        };

    private static MeasureTally Demanded(MeasureTally tally, PlantEvent item) =>
        tally with
        {
            Demands = tally.Demands + 1,
            Demanded = HourSpan.Including(tally.Demanded, item.Hours),
        };

    private static MeasureTally Tried(MeasureTally tally, PlantEvent item)
    {
        var plain = item.Findings is null ? 1 : 0;
        return tally with
        {
            PlainTrials = tally.PlainTrials + plain,
            PlainFailures = tally.PlainFailures + (EventTypes.IsFailedTrial(item.Type) ? plain : 0),
        };
    }

    private static MeasureTally Passed(MeasureTally tally, PlantEvent item)
    {
        tally = tally with { TestsPassed = tally.TestsPassed + 1 };
        if (item.Findings is not null)
        {
            return Tried(tally, item);
        }

        var whole = tally.Parts.GetValueOrDefault(MeasureTally.WholeMeasure) ?? new();
        var counted =
            item.Hours - whole.TestedAt < LeastHoursBetweenTests
                ? tally with
                {
                    RepeatedPasses = tally.RepeatedPasses + 1,
                }
                : Tried(tally, item);
        whole = whole with { TestedAt = Tally.Latest(whole.TestedAt, item.Hours) };
        return counted with { Parts = tally.Parts.SetItem(MeasureTally.WholeMeasure, whole) };
    }

    private static MeasureTally Replaced(MeasureTally tally, PlantEvent item)
    {
        var parts = tally.Parts;
        foreach (var id in item.Renewed ?? [MeasureTally.WholeMeasure])
        {
            var part = parts.GetValueOrDefault(id) ?? new();
            var renewed = new PartTally(
                Tally.Latest(part.TestedAt, item.Hours),
                Tally.Latest(part.ClosedAt, item.Hours),
                Tally.Latest(part.RenewedAt, item.Hours)
            );
            parts = parts.SetItem(id, renewed);
        }

        return tally with
        {
            Parts = parts,
        };
    }

    /// <summary>Its recorded troubles leave with the unit, so that the advice may buy another in its place.</summary>
    private static MeasureTally Removed(MeasureTally tally, PlantEvent item) =>
        tally with
        {
            Fitted = (tally.Fitted ?? FromPlantFile(item.Option)) with { Installed = false },
            RemovedFailed = tally.RemovedFailed || tally.Failed.ByRecord,
            RemovedBypassed = tally.RemovedBypassed || tally.Bypassed.ByRecord,
            Failed = tally.Failed with { ByRecord = false },
            Bypassed = tally.Bypassed with { ByRecord = false },
        };

    private static MeasureTally AsItWasRemoved(MeasureTally tally, PlantEvent installed) =>
        tally with
        {
            Failed = tally.RemovedFailed ? tally.Failed.Recorded(installed.Hours) : tally.Failed,
            Bypassed = tally.Bypassed with { ByRecord = tally.Bypassed.ByRecord || tally.RemovedBypassed },
            RemovedFailed = false,
            RemovedBypassed = false,
        };

    /// <summary>
    /// Refitting a unit mends nothing and erases nothing. Only another option has a history of its own.
    /// </summary>
    private static MeasureTally Installed(MeasureTally tally, PlantEvent item)
    {
        var inPlantFile = item.Was is null ? null : FromPlantFile(MeasureReference.Parse(item.Was).Option);
        var fresh = new Fitting(Installed: true, item.Option, item.Hours);
        var previous = tally.Fitted ?? inPlantFile ?? fresh;
        if (previous.Option == item.Option)
        {
            return tally with { Fitted = previous with { Installed = true } };
        }

        var former = (tally.FormerOptions ?? []).SetItem(
            previous.Option ?? "",
            tally with
            {
                Fitted = previous,
                Fittings = null,
                FormerOptions = null,
            }
        );
        var history = former.GetValueOrDefault(item.Option ?? "") ?? MeasureTally.None with { Fitted = fresh };

        // Signals and bypasses belong to the measure, whichever way it is built.
        return history with
        {
            Fitted = history.Fitted! with { Installed = true },
            Failed = history.Failed with { BySignal = tally.Failed.BySignal },
            Bypassed = tally.Bypassed,
            BypassedAt = tally.BypassedAt,
            Bypasses = tally.Bypasses,
            BypassHours = tally.BypassHours,
            Fittings = tally.Fittings,
            FormerOptions = former.Remove(item.Option ?? ""),
        };
    }

    private static Fitting FromPlantFile(string? option) =>
        new(Installed: true, option, At: 0) { FromPlantFile = true };

    private static MeasureTally Logged(MeasureTally tally, PlantEvent item) =>
        tally with
        {
            Fittings = (tally.Fittings ?? []).Add(new(tally.Fitted!.Installed, tally.Fitted.Option, item.Hours)),
        };
}
