using SisEdge.Core.Observation;
using static SisEdge.Ledger.Tests.Samples;

namespace SisEdge.Ledger.Tests;

public sealed class ReadingTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Events_are_selected_by_period_type_subject_and_number()
    {
        using var writer = LedgerWriter.Open(folder.Path);
        writer.Store(
            Event(1),
            Event(2, EventTypes.Repair, "pump"),
            Event(3, subject: "leak"),
            Event(4),
            Event(5, EventTypes.Repair, "valve")
        );
        var reader = writer.Reader;

        Assert.Equal([2, 3], reader.Sequences(new(From: Start.AddHours(2), To: Start.AddHours(4))));
        Assert.Equal([2, 5], reader.Sequences(new(Type: EventTypes.Repair)));
        Assert.Equal([1, 4], reader.Sequences(new(Subject: "overheat")));
        Assert.Equal([3, 4], reader.Sequences(new(Type: EventTypes.Failure, Last: 2)));
        Assert.Empty(reader.Sequences(new(Subject: "' OR ''='")));
    }

    [Fact]
    public void A_long_history_is_read_whole()
    {
        Fill(folder.Path, 2500);
        using var reader = LedgerReader.Open(folder.Path);

        Assert.Equal(Enumerable.Range(1, 2500).Select(sequence => (long)sequence), reader.Sequences());
        Assert.Equal(1000, reader.Sequences(new(Last: 1501)).First());
        Assert.Equal([1, 2], reader.Sequences(new(To: Start.AddHours(3), Last: 5)));
    }

    [Fact]
    public void The_advice_in_force_is_found_by_sequence_and_by_time()
    {
        using var writer = LedgerWriter.Open(folder.Path);
        writer.Store(Changes() with { Advice = [Advice(10), Advice(20), Advice(30, DateTimeOffset.UnixEpoch)] });
        var reader = writer.Reader;

        Assert.Null(reader.AdviceAt(9));
        Assert.Equal(10, reader.AdviceAt(19)?.Advice.Sequence);
        Assert.Equal(20, reader.AdviceAt(Start.AddHours(25))?.Evidence.Hours);
        Assert.Equal([20, 30], reader.Advice(new(Last: 2)).Select(advice => advice.Sequence));
        Assert.Equal([10], reader.Advice(new(Start, Start.AddHours(20))).Select(advice => advice.Sequence));
    }

    [Fact]
    public void A_reader_follows_writers_that_come_and_go()
    {
        Fill(folder.Path, 1);
        using var reader = LedgerReader.Open(folder.Path);
        using (var writer = LedgerWriter.Open(folder.Path))
        {
            writer.Store(Event(2));
            Assert.Equal([1, 2], reader.Sequences());
            writer.Store(Event(3));
        }

        Assert.Equal([1, 2, 3], reader.Sequences());
    }

    [Fact]
    public async Task A_reader_never_sees_half_a_save()
    {
        using var writer = LedgerWriter.Open(folder.Path);
        writer.Store(Changes());
        using var reader = LedgerReader.Open(folder.Path);
        var saving = Task.Run(() =>
        {
            for (var last = 2; last <= 200; last += 2)
            {
                writer.Store(Changes(Events(last - 1, 2)) with { Evidence = Evidence(last) });
            }
        });

        do
        {
            var saved = reader.Saved;
            Assert.Equal(saved.LastEventSequence, saved.Evidence!.Hours);
        } while (!saving.IsCompleted);

        await saving;
    }
}
