using CsCheck;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using static SisEdge.Ledger.Tests.Samples;

namespace SisEdge.Ledger.Tests;

public sealed class OutboxTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Events_and_advice_wait_in_the_order_stored_until_they_are_acknowledged()
    {
        using var writer = LedgerWriter.Open(folder.Path);
        var outbox = writer.Outbox("json", 100);
        writer.Store(Changes(Events(1, 2)) with { Advice = [Advice(40)] });
        writer.Store(Event(3));

        Assert.Equal([1, 2, 40, 3], Waiting(outbox));
        outbox.Acknowledge(outbox.Peek(2)[^1].Position);

        Assert.Equal([40, 3], Waiting(outbox));
    }

    [Fact]
    public void What_could_not_be_saved_is_never_offered()
    {
        using var writer = LedgerWriter.Open(folder.Path);
        var outbox = writer.Outbox("json", 100);

        Assert.NotNull(writer.Save(Changes(Event(1)) with { Evidence = Evidence(1) with { Hours = double.NaN } }));

        Assert.Empty(Waiting(outbox));
    }

    [Fact]
    public void Past_its_limit_it_drops_the_oldest_and_counts_them_across_restarts()
    {
        using (var writer = LedgerWriter.Open(folder.Path))
        {
            var outbox = writer.Outbox("json", 3);
            writer.Store(Events(1, 10));
            Assert.Equal(7, outbox.Dropped);
        }

        using var again = LedgerWriter.Open(folder.Path);
        var restarted = again.Outbox("json", 3);
        again.Store(Event(11));

        Assert.Equal([9, 10, 11], Waiting(restarted));
        Assert.Equal(8, restarted.Dropped);
        Assert.Equal(11, again.Reader.Sequences().Count());
    }

    [Fact]
    public async Task After_a_power_cut_the_last_messages_are_offered_again_and_none_is_lost()
    {
        using var writer = LedgerWriter.Open(folder.File("live"));
        var outbox = writer.Outbox("json", 100);
        writer.Store(Events(1, 2));
        outbox.Acknowledge(2);
        writer.Store(Events(3, 2));
        outbox.Acknowledge(3);

        await CopyLive(folder.File("live"), folder.File("cut"));

        using var after = LedgerWriter.Open(folder.File("cut"));
        Assert.Equal([3, 4], Waiting(after.Outbox("json", 100)));
    }

    [Fact]
    public void Receivers_do_not_hold_each_other_up()
    {
        using var writer = LedgerWriter.Open(folder.Path);
        var (json, sparkplug) = (writer.Outbox("json", 100), writer.Outbox("sparkplug", 1));
        writer.Store(Events(1, 3));

        sparkplug.Acknowledge(3);

        Assert.Equal([1, 2, 3], Waiting(json));
        Assert.Equal((0, 2), (json.Dropped, sparkplug.Dropped));
    }

    [Fact]
    public void A_new_receiver_gets_what_was_recorded_since_the_service_stopped_but_not_the_years_before()
    {
        using (var service = LedgerWriter.Open(folder.Path))
        {
            service.Store(Event(1), Event(2, EventTypes.Stopped));
        }

        using (var record = LedgerWriter.Open(folder.Path))
        {
            record.Store(Event(3));
        }

        using var next = LedgerWriter.Open(folder.Path);
        Assert.Equal([3], Waiting(next.Outbox("json", 100)));
    }

    [Fact]
    public void An_acknowledgement_neither_goes_back_nor_covers_what_is_still_to_come()
    {
        using var writer = LedgerWriter.Open(folder.Path);
        var outbox = writer.Outbox("json", 100);
        writer.Store(Events(1, 2));

        outbox.Acknowledge(99);
        outbox.Acknowledge(1);
        writer.Store(Event(3));

        Assert.Equal([3], Waiting(outbox));
    }

    [Fact]
    public async Task A_damaged_message_is_counted_as_dropped_and_holds_up_no_other()
    {
        Fill(folder.Path, 3);
        await Sqlite(
            folder.File("ledger.db"),
            "DROP TRIGGER events_no_update; UPDATE events SET json = '{' WHERE sequence = 1"
        );
        using var writer = LedgerWriter.Open(folder.Path);
        var outbox = writer.Outbox("json", 100);

        Assert.Equal([2, 3], Waiting(outbox));
        Assert.Equal(1, outbox.Dropped);
    }

    [Fact]
    public async Task A_session_number_is_not_reused_after_a_power_cut()
    {
        using var writer = LedgerWriter.Open(folder.File("live"));
        Assert.Equal(0, writer.Outbox("sparkplug", 10).NextSession());

        await CopyLive(folder.File("live"), folder.File("cut"));

        using var after = LedgerWriter.Open(folder.File("cut"));
        Assert.Equal(1, after.Outbox("sparkplug", 10).NextSession());
    }

    [Fact]
    public void Whatever_the_saves_deliveries_and_restarts_it_behaves_as_a_bounded_queue() =>
        Gen.Select(Gen.Int[1, 8], Gen.Select(Gen.Int[0, 4], Gen.Int[0, 4], Gen.Bool).Array[1, 10])
            .Sample(
                (limit, steps) =>
                {
                    using var data = new TempFolder();
                    var (queue, stored, dropped) = (new List<long>(), 0, 0);
                    var writer = LedgerWriter.Open(data.Path);
                    foreach (var (store, deliver, restart) in steps)
                    {
                        var outbox = writer.Outbox("json", limit);
                        writer.Store(Events(stored + 1, store));
                        queue.AddRange(Enumerable.Range(stored + 1, store).Select(sequence => (long)sequence));
                        stored += store;
                        dropped += Math.Max(0, queue.Count - limit);
                        queue = [.. queue.TakeLast(limit)];

                        Assert.Equal(queue, Waiting(outbox));
                        Assert.Equal(dropped, outbox.Dropped);

                        outbox.Peek(deliver).ToList().ForEach(item => outbox.Acknowledge(item.Position));
                        queue = [.. queue.Skip(deliver)];
                        if (restart)
                        {
                            writer.Dispose();
                            writer = LedgerWriter.Open(data.Path);
                        }
                    }

                    writer.Dispose();
                },
                seed: "0000000000a1",
                iter: 25,
                threads: 1
            );

    private static IEnumerable<long> Waiting(IOutbox outbox) =>
        outbox.Peek(100).Select(item => item.Event?.Sequence ?? item.Advice!.Sequence!.Value);
}
