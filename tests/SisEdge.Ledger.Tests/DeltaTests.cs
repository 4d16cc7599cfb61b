using System.Text.Json;
using SisEdge.Core;
using SisEdge.Core.Advising;
using SisEdge.Core.Observation;
using SisEdge.Core.Optimization;
using static SisEdge.Ledger.Tests.Samples;

namespace SisEdge.Ledger.Tests;

/// <summary>The advice and the evidence of a large plant are stored as differences.</summary>
public sealed class DeltaTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly Random random = new(5);
    private readonly Dictionary<string, EquipmentCounter> counters = Enumerable
        .Range(0, 150)
        .ToDictionary(index => $"pump \"{index}\" é", index => new EquipmentCounter(Observed: index / 7.0));

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Every_revision_reads_back_exactly_in_any_order_across_restarts()
    {
        List<StoredAdvice> stored = [.. Store(1, 230), .. Store(231, 20)];
        using var reader = LedgerReader.Open(folder.Path);

        Assert.Equal(stored.Select(Json), reader.AllAdvice().Select(Json));
        Assert.All(stored.OrderBy(_ => random.Next()).Take(15), item =>
            Assert.Equal(Json(item), Json(reader.AdviceAt(item.Advice.Sequence!.Value)!))
        );
        Assert.Equal(Json(stored[^1]), Json(new(reader.Saved.LastAdvice!, reader.Saved.Evidence!)));
        Assert.Equal(0, reader.Backup(folder.File("copy.db")));
    }

    [Fact]
    public async Task A_revision_takes_a_small_share_of_a_whole_one_and_raises_the_format()
    {
        Store(1, 20);

        var sizes = await Sqlite(
            folder.File("ledger.db"),
            "SELECT max(length(evidence)) / min(length(evidence)) >= 4 FROM advice; PRAGMA user_version"
        );

        Assert.Equal("1\n2\n", sizes.Output);
    }

    [Fact]
    public async Task A_plan_is_not_stored_anew_after_advice_that_waited_for_it()
    {
        string[] Ids() => [.. Enumerable.Range(0, 600).Select(_ => $"M{random.Next()}")];
        var (unavailable, add) = (Ids(), Ids());
        List<StoredAdvice> stored = [];
        using (var writer = LedgerWriter.Open(folder.Path))
        {
            for (var sequence = 1; sequence <= 12; sequence++)
            {
                var item = Next(sequence);
                var answered = item.Advice with { Status = SolveStatus.Optimal, Unavailable = unavailable, Add = add };
                var pending = answered with { Status = SolveStatus.Unknown, Add = [] };
                stored.Add(new(sequence % 2 == 0 ? answered : pending, item.Evidence));
                writer.Store(Changes() with { Advice = [stored[^1]] });
            }
        }

        var large = await Sqlite(folder.File("ledger.db"), "SELECT sequence FROM advice WHERE length(advice) > 2000");
        using var reader = LedgerReader.Open(folder.Path);

        Assert.Equal("1\n2\n", large.Output);
        Assert.Equal(stored.Select(Json), reader.AllAdvice().Select(Json));
        Assert.All(stored.OrderBy(_ => random.Next()), item =>
            Assert.Equal(Json(item), Json(reader.AdviceAt(item.Advice.Sequence!.Value)!))
        );
    }

    [Fact]
    public async Task A_small_plant_stays_in_format_1()
    {
        using (var writer = LedgerWriter.Open(folder.Path))
        {
            writer.Store(Changes() with { Advice = [Advice(1), Advice(2)] });
        }

        Assert.Equal("1\n", (await Sqlite(folder.File("ledger.db"), "PRAGMA user_version")).Output);
    }

    [Fact]
    public void Nothing_builds_on_a_save_that_was_rolled_back()
    {
        using var writer = LedgerWriter.Open(folder.Path);
        writer.Store(Changes() with { Advice = [Next(1)] });
        Assert.NotNull(
            writer.Save(
                Changes() with
                {
                    Advice = [Next(2), new(Next(3).Advice with { Sequence = null }, Evidence(1))],
                }
            )
        );

        var last = Next(4);
        writer.Store(Changes() with { Advice = [last] });

        Assert.Equal(Json(last), Json(writer.Reader.AdviceAt(4)!));
    }

    [Fact]
    public async Task A_missing_base_is_reported_as_damage()
    {
        Store(1, 3);
        await Sqlite(folder.File("ledger.db"), "DROP TRIGGER advice_no_delete; DELETE FROM advice WHERE sequence = 2");
        using var reader = LedgerReader.Open(folder.Path);

        Assert.Contains("is damaged", Assert.Throws<IOException>(() => reader.AdviceAt(3)).Message);
    }

    [Fact]
    public void Large_trend_points_are_stored_less_often_and_keep_their_peak()
    {
        using var writer = LedgerWriter.Open(folder.Path);
        var hazards = Enumerable.Range(0, 2000).ToDictionary(index => $"H{index}", _ => random.NextDouble());
        for (var minute = 0; minute < 60; minute++)
        {
            var point = Point(minute / 60.0) with
            {
                Hazards = new Dictionary<string, double>(hazards) { ["fire"] = minute == 7 ? 3 : 1 },
            };
            writer.Store(Routine(point) with { Evidence = Evidence(1) with { NotRunning = minute == 59 } });
        }

        var trend = writer.Reader.Trend(null, null, 100);

        Assert.InRange(trend.Count, 3, 10);
        Assert.Equal((3, 59 / 60.0), (trend.Max(point => point.Hazards["fire"]), trend[^1].Hours));
    }

    private static string Json(StoredAdvice item) =>
        JsonSerializer.Serialize(item.Advice, CoreJson.Compact.Advice)
        + JsonSerializer.Serialize(item.Evidence, CoreJson.Compact.Evidence);

    private List<StoredAdvice> Store(int first, int count)
    {
        using var writer = LedgerWriter.Open(folder.Path);
        List<StoredAdvice> items = [.. Enumerable.Range(first, count).Select(Next)];
        foreach (var some in items.Chunk(10))
        {
            writer.Store(Changes() with { Advice = some, Evidence = some[^1].Evidence });
        }

        return items;
    }

    /// <summary>All hours move on, and some entries come, go and change their members.</summary>
    private StoredAdvice Next(int sequence)
    {
        foreach (var (id, counter) in counters.ToArray())
        {
            counters[id] = counter with { Observed = counter.Observed + (1 / 360.0) };
        }

        counters.Remove(counters.Keys.ElementAt(random.Next(counters.Count)));
        counters[$"new {sequence}"] = new(-random.NextDouble(), 1e-300, Starts: random.NextInt64(1L << 40), Meter: 7);
        var sample = Advice(sequence);
        HazardAdvice[] hazards =
        [
            .. counters.Keys.Select(id => new HazardAdvice(
                id,
                1e-5,
                random.Next(50) == 0 ? random.NextDouble() : 0,
                1
            )),
        ];
        return new(
            sample.Advice with
            {
                Hazards = hazards,
            },
            sample.Evidence with
            {
                Counters = Counters.None with { Equipment = counters.ToDictionary() },
            }
        );
    }
}
