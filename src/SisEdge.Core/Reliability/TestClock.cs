using SisEdge.Core.Observation;
using SisEdge.Core.Plants;

namespace SisEdge.Core.Reliability;

/// <summary>How long a device in service has gone without a proof test and without renewal, in hours.</summary>
/// <param name="TestedAt">The plant hour of its last known test. Null if it has only been put into service.</param>
internal readonly record struct TestClock(double SinceTest, double SinceRenewal, double? TestedAt)
{
    /// <summary>For each of the plant's instruments; null for one that no installed measure uses.</summary>
    public static TestClock?[] OfInstruments(Plant plant, IEnumerable<InstalledMeasure> installed, Evidence evidence)
    {
        var users = installed
            .SelectMany(measure =>
                measure.Option.Subsystems.SelectMany(
                    part => part.Tags(),
                    (part, tag) => (Tag: tag, Clock: measure.ClockOf(part.Id), measure.Measure)
                )
            )
            .ToLookup(use => use.Tag);
        TestClock? Of(Instrument instrument)
        {
            var uses = users[instrument.Id];
            if (!uses.Any())
            {
                return null;
            }

            // Its own date outranks those of its measures, which need not have tested every channel.
            var tally = evidence.Of(instrument);
            double? HourOf(DateTimeOffset? date) => date is { } known ? evidence.HourOf(known) : null;
            var declared = instrument.LastTested is null
                ? uses.Max(use => HourOf(use.Measure.LastTested))
                : HourOf(instrument.LastTested);
            var tested = new[] { tally.TestedAt, declared }.Max();
            return new(
                Math.Max(
                    0,
                    evidence.Hours - new[] { tested, tally.NewAt }.Max() ?? uses.Max(use => use.Clock.SinceTest)
                ),
                Math.Max(
                    0,
                    evidence.Hours - (tally.RenewedAt ?? tally.NewAt) ?? uses.Max(use => use.Clock.SinceRenewal)
                ),
                tested
            );
        }

        return [.. plant.Instruments.Select(Of)];
    }
}
