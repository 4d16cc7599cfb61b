namespace SisEdge.Core.Observation;

/// <summary>What each event does to the tallies. It reads the event alone, so a later edit of the plant changes no past sum.</summary>
internal static class Tally
{
    private const int StrokesKept = 20;

    public static Tallies Add(Tallies tallies, PlantEvent e, IReadOnlyDictionary<string, double> measuresSince)
    {
        if (e.Type == EventTypes.Failure)
        {
            return tallies with
            {
                Failures = tallies.Failures.SetItem(e.Subject, tallies.Failures.GetValueOrDefault(e.Subject) + 1),
            };
        }

        if (e.Equipment == true)
        {
            var equipment = tallies.Equipment.GetValueOrDefault(e.Subject, EquipmentTally.None);
            var replaced = e.AgedHours is { } aged ? equipment.Replaced.Add(aged).Sort() : equipment.Replaced;
            return tallies with
            {
                Equipment = tallies.Equipment.SetItem(e.Subject, new(Failed(equipment.Failed, e), replaced)),
            };
        }

        var before = tallies.Measures.GetValueOrDefault(e.Subject, MeasureTally.None);
        var after = Measure(before with { Failed = Failed(before.Failed, e) }, e);
        foreach (var finding in e.Findings ?? [])
        {
            var part = after.Parts.GetValueOrDefault(finding.Part) ?? new();
            var open = part.ClosedAt ?? after.Fitted?.At ?? measuresSince.GetValueOrDefault(e.Subject);
            var type = tallies.DeviceTypes.GetValueOrDefault(finding.DeviceType) ?? new();
            var closed = Math.Max(0, e.Hours - open) * finding.Channels * finding.Coverage;
            tallies = tallies with
            {
                DeviceTypes = tallies.DeviceTypes.SetItem(
                    finding.DeviceType,
                    new(type.Hours + closed, type.Failures + finding.Failed)
                ),
            };
            part = part with
            {
                ClosedAt = Math.Max(open, e.Hours),
                TestedAt = finding.Failed == 0 ? Latest(part.TestedAt, e.Hours) : part.TestedAt,
            };
            after = after with { Parts = after.Parts.SetItem(finding.Part, part) };
        }

        return after == before ? tallies : tallies with { Measures = tallies.Measures.SetItem(e.Subject, after) };
    }

    private static double Latest(double? earlier, double hours) => Math.Max(earlier ?? hours, hours);

    private static Declared Failed(Declared failed, PlantEvent e) =>
        e.Type switch
        {
            EventTypes.Fault when e.By is null => failed with { BySignal = true },
            EventTypes.FaultCleared => failed with { BySignal = false },
            EventTypes.Fault or EventTypes.TestFailed or EventTypes.DemandFailed => failed.Recorded(e.Hours),
            EventTypes.Repair or EventTypes.Installed or EventTypes.Removed => failed.Withdrawn(e.Hours),

            // Work on some of the parts may have missed the one that failed.
            EventTypes.TestPassed or EventTypes.Replacement when e.Parts is null => failed.Withdrawn(e.Hours),
            _ => failed,
        };

    private static MeasureTally Measure(MeasureTally tally, PlantEvent e) =>
        e.Type switch
        {
            EventTypes.Demand => tally with { Demands = tally.Demands + 1 },
            EventTypes.DemandFailed => tally with
            {
                Demands = tally.Demands + 1,
                FailedDemands = tally.FailedDemands + 1,
            },
            EventTypes.DemandUnjudged => tally with
            {
                Demands = tally.Demands + 1,
                UnjudgedDemands = tally.UnjudgedDemands + 1,
            },
            EventTypes.SpuriousTrip => tally with { SpuriousTrips = tally.SpuriousTrips + 1 },
            EventTypes.TestFailed => tally with { TestsFailed = tally.TestsFailed + 1 },
            EventTypes.TestPassed => Parts(
                tally with
                {
                    TestsPassed = tally.TestsPassed + 1,
                },
                e.Findings is null ? [MeasureTally.WholeMeasure] : [],
                part => part with { TestedAt = Latest(part.TestedAt, e.Hours) }
            ),
            EventTypes.Replacement => Parts(tally, e.Renewed ?? [MeasureTally.WholeMeasure], part =>
                new(Latest(part.TestedAt, e.Hours), Latest(part.ClosedAt, e.Hours), Latest(part.RenewedAt, e.Hours))
            ),
            EventTypes.Stroke => tally with
            {
                Strokes =
                [
                    .. tally
                        .Strokes.Add(new(e.Hours, e.Seconds ?? 0))
                        .OrderBy(stroke => stroke.Hours)
                        .TakeLast(StrokesKept),
                ],
            },
            EventTypes.BypassStarted or EventTypes.BypassEnded => Bypass(tally, e, e.Type == EventTypes.BypassStarted),

            // New hardware starts its own record. What the old taught about its device types stays with them.
            EventTypes.Installed => MeasureTally.None with
            {
                Fitted = new(true, e.Option, e.Hours),
                Failed = tally.Failed,
                Bypassed = tally.Bypassed,
                BypassedAt = tally.BypassedAt,
                Bypasses = tally.Bypasses,
                BypassHours = tally.BypassHours,
            },
            EventTypes.Removed => Bypass(tally, e, started: false) with { Fitted = new(false, null, e.Hours) },
            _ => tally,
        };

    private static MeasureTally Parts(
        MeasureTally tally,
        IEnumerable<string> parts,
        Func<PartTally, PartTally> change
    ) =>
        tally with
        {
            Parts = tally.Parts.SetItems(
                parts.Select(id => KeyValuePair.Create(id, change(tally.Parts.GetValueOrDefault(id) ?? new())))
            ),
        };

    private static MeasureTally Bypass(MeasureTally tally, PlantEvent e, bool started)
    {
        var now = e.By is null
            ? tally.Bypassed with
            {
                BySignal = started,
            }
            : tally.Bypassed with
            {
                ByRecord = started,
            };
        return (tally.Bypassed.Holds, now.Holds) switch
        {
            (false, true) => tally with { Bypassed = now, BypassedAt = e.Hours, Bypasses = tally.Bypasses + 1 },
            (true, false) => tally with
            {
                Bypassed = now,
                BypassHours = tally.BypassHours + Math.Max(0, e.Hours - tally.BypassedAt),
            },
            _ => tally with { Bypassed = now },
        };
    }
}
