using SisEdge.App.Ingesting;
using SisEdge.App.Service.Watching;
using SisEdge.App.Tests.Service;
using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using SisEdge.Core.Signals;
using SisEdge.Files;
using SisEdge.Ledger;
using SisEdge.Simulator;
using SisEdge.Simulator.History;
using SisEdge.Simulator.Scripts;

namespace SisEdge.App.Tests.Ingesting;

/// <summary>
/// The same simulated time, once polled by the service's own watch on a virtual clock and once ingested.
/// </summary>
public sealed class LiveAgainstIngestedTests
{
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    /// <summary>
    /// Polling every second for years would take minutes, so it is done only just before each row, and in upsets.
    /// </summary>
    private static readonly TimeSpan QuietPoll = TimeSpan.FromHours(1);

    [Theory]
    [InlineData("fuel-supply", null, 3 * 365)]
    [InlineData("tank-farm", null, 2 * 365)]
    [InlineData("tank-farm", "follow-up", 1)]
    public async Task Events_hours_and_advice_are_the_same(string example, string? scenario, int days)
    {
        if (example == "tank-farm" && scenario is null)
        {
            LongTrial.OnlyInCi();
        }

        var options = new SimulationOptions
        {
            Plant = example,
            Script = scenario is null ? null : Script.Load(scenario, example),
        };
        var length = TimeSpan.FromDays(days);
        using var rig = new IngestRig(example);
        SimulatedExport.Write(rig.PathOf("years.csv"), options, length, IngestRig.Today);

        await rig.Ingest(File.ReadLines(rig.PathOf("years.csv")));
        var (liveEvents, live) = WatchLive(
            rig.Document,
            SimulatedHistory.Rows(options, rig.Document.Gateway.Signals, length),
            length
        );

        var ingested = rig.Evidence;
        Assert.True(liveEvents.Count >= 5);
        Assert.Equal(Spelled(liveEvents), Spelled(rig.Events));
        Assert.All(liveEvents.Zip(rig.Events), pair =>
            Assert.InRange((pair.First.Time - pair.Second.Time).Duration(), TimeSpan.Zero, 2 * Second)
        );
        Assert.All(live.Counters.Causes, cause =>
            Assert.Equal(cause.Value.Operating, ingested.Counters.Causes[cause.Key].Operating, 0.01)
        );
        Assert.All(live.Counters.Equipment, item =>
            Assert.Equal(item.Value.Starts, ingested.Counters.Equipment[item.Key].Starts)
        );

        var liveAdvice = new Advisor().Advise(rig.Document.Plant.Plant, live);
        var advice = new Advisor().Advise(rig.Document.Plant.Plant, ingested);
        Assert.Equal(liveAdvice.Add, advice.Add);
        Assert.Equal(liveAdvice.Test, advice.Test);
        Assert.All(liveAdvice.Hazards.Zip(advice.Hazards), pair =>
            Assert.Equal(1, pair.Second.Current / pair.First.Current, 1e-3)
        );
    }

    private static IEnumerable<string> Spelled(IEnumerable<PlantEvent> events) =>
        events.Select(item => $"{item.Time:yyyy-MM-dd} {item.Type} {item.Subject} {item.Seconds}").Order();

    private static (List<PlantEvent>, Evidence) WatchLive(
        GatewayDocument document,
        IEnumerable<HistoryRow> rows,
        TimeSpan length
    )
    {
        var time = new SteppedClock(IngestRig.Today - length);
        var gateway = document.Gateway with
        {
            Devices = [document.Gateway.Devices[0] with { Poll = QuietPoll }],
            Signals =
            [
                .. document.Gateway.Signals.Select(signal => signal with { Device = document.Gateway.Devices[0].Id }),
            ],
        };

        // An ingest reads no hour meter, so that another file can still fill a silence.
        var meters = document.Plant.Plant.Equipment.Select(item => item.HourMeter).ToHashSet();
        var watch = new PlantWatch(
            gateway,
            document.Plant.Plant,
            new(LedgerKind.Undecided, null, 0, 0, null, null),
            time
        );
        void Poll(HistoryRow row, TimeSpan at)
        {
            time.Pass(at - time.GetElapsedTime(0));
            var readings = gateway.Signals.Select(
                (signal, index) =>
                    row.Values is null || meters.Contains(signal.Id)
                        ? new Reading(signal.Id, 0, Quality.Bad)
                        : new(signal.Id, row.Values[index], Quality.Good)
            );
            watch.Take(new(gateway.Devices[0].Id, time.GetTimestamp(), [.. readings]));
        }

        HistoryRow[] all = [.. rows];
        foreach (var (row, next) in all.Zip(all.Skip(1)))
        {
            var after = Enumerable.Range(0, row.IsUpset ? 120 : 1).Select(seconds => row.At + (seconds * Second));
            var before = Enumerable.Range(1, next.IsUpset ? 120 : 1).Select(seconds => next.At - (seconds * Second));
            var times = after.Concat(before).Order();
            foreach (var at in times.Where(at => at >= row.At && at < next.At).Distinct())
            {
                Poll(row, at);
            }
        }

        Poll(all[^1], length);
        return ([.. watch.TakeEvents().Where(item => item.Subject != gateway.Devices[0].Id)], watch.Snapshot());
    }
}
