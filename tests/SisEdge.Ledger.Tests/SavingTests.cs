using System.Text.Json;
using SisEdge.Core;
using SisEdge.Core.Observation;
using static SisEdge.Ledger.Tests.Samples;

namespace SisEdge.Ledger.Tests;

public sealed class SavingTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_new_ledger_is_created_with_its_folder_and_holds_nothing()
    {
        var data = folder.File("tank farm #1/50% ?mode=ro;é");
        Assert.False(LedgerReader.Exists(data));

        using var writer = LedgerWriter.Open(data);

        Assert.Equal(new SavedState(LedgerKind.Undecided, null, 0, 0, null, null), writer.Saved);
        using var reader = LedgerReader.Open(data);
        Assert.Equal(writer.Saved, reader.Saved);
    }

    [Fact]
    public void What_was_saved_is_there_after_a_restart()
    {
        var record = Event(1) with
        {
            By = "night-shift",
            Id = "c1",
            Note = "'); DROP TABLE events; -- °C",
            Parts = ["valves"],
            Findings = [new("valves", "valve", 2, 0.9, 1)],
        };
        using (var writer = LedgerWriter.Open(folder.Path))
        {
            writer.Store(
                new LedgerChanges(
                    LedgerKind.Real,
                    Evidence(12.5),
                    100,
                    [record, Event(2)],
                    [Advice(7)],
                    [new("abc", "\uFEFFid: tank\r\n")],
                    Point(12.5)
                )
            );
        }

        using var again = LedgerWriter.Open(folder.Path);

        var saved = again.Saved;
        Assert.Equal(
            (LedgerKind.Real, 2, 100, 7, "abc"),
            (saved.Kind, saved.LastEventSequence, saved.AdviceCeiling, saved.LastAdvice?.Sequence, saved.LastModel)
        );
        Assert.Equal(
            JsonSerializer.Serialize(Evidence(12.5), CoreJson.Compact.Evidence),
            JsonSerializer.Serialize(saved.Evidence!, CoreJson.Compact.Evidence)
        );
        Assert.Equivalent(record, again.Reader.EventWithId("c1"), strict: true);
        Assert.Equal("\uFEFFid: tank\r\n", again.Reader.Model("abc"));
        Assert.Equivalent(Point(12.5), Assert.Single(again.Reader.Trend(null, null, 10)), strict: true);
    }

    [Fact]
    public void Offering_the_same_changes_again_stores_nothing_twice()
    {
        using var writer = LedgerWriter.Open(folder.Path);
        var outbox = writer.Outbox("json", 100);
        var changes = Changes(Events(1, 2)) with
        {
            Advice = [Advice(1)],
            Models = [new("abc", "text")],
            Trend = Point(1),
        };

        writer.Store(changes);
        writer.Store(changes with { Events = Events(1, 3) });

        Assert.Equal([1, 2, 3], writer.Reader.Sequences());
        Assert.Single(writer.Reader.Advice(new()));
        Assert.Single(writer.Reader.Trend(null, null, 10));
        Assert.Equal([1, 2, 3, 4], outbox.Peek(10).Select(item => item.Position));
    }

    [Fact]
    public void Another_event_under_a_used_sequence_is_refused_with_the_whole_save()
    {
        using var writer = LedgerWriter.Open(folder.Path);
        writer.Store(Event(1));

        Assert.Contains("another event 1", writer.Save(Changes(Event(2), Event(1, EventTypes.Repair))));

        Assert.Equal([1], writer.Reader.Sequences());
        writer.Store(Event(2));
    }

    [Fact]
    public void A_figure_that_cannot_be_stored_is_reported_rather_than_thrown()
    {
        using var writer = LedgerWriter.Open(folder.Path);

        Assert.NotNull(writer.Save(Changes(Event(1)) with { Evidence = Evidence(1) with { Hours = double.NaN } }));

        Assert.Empty(writer.Reader.Sequences());
    }

    [Theory]
    [InlineData(LedgerKind.Real, LedgerKind.Simulated)]
    [InlineData(LedgerKind.Simulated, LedgerKind.Real)]
    public void The_kind_never_changes_once_decided(LedgerKind decided, LedgerKind other)
    {
        using var writer = LedgerWriter.Open(folder.Path);
        writer.Store(Changes() with { Kind = LedgerKind.Undecided });
        writer.Store(Changes() with { Kind = decided });

        Assert.Contains("simulat", writer.Save(Changes(Event(1)) with { Kind = other }));
        writer.Store(Changes() with { Kind = LedgerKind.Undecided });

        Assert.Equal((decided, 0), (writer.Reader.Saved.Kind, writer.Reader.Saved.LastEventSequence));
    }

    [Fact]
    public void Simulated_advice_or_events_cannot_get_into_a_real_ledger()
    {
        using var writer = LedgerWriter.Open(folder.Path);
        var advice = Advice(1);

        Assert.NotNull(
            writer.Save(Changes() with { Advice = [advice with { Advice = advice.Advice with { Simulated = true } }] })
        );
        Assert.NotNull(writer.Save(Changes(Event(1) with { Simulated = true })));
    }

    [Fact]
    public void The_advice_ceiling_never_falls_and_the_last_model_is_the_one_saved_last()
    {
        using var writer = LedgerWriter.Open(folder.Path);
        writer.Store(Changes() with { AdviceCeiling = 50, Models = [new("a", "first"), new("b", "second")] });
        writer.Store(Changes() with { Models = [new("a", "first")] });
        writer.Store(Changes());

        Assert.Equal((50, "a"), (writer.Reader.Saved.AdviceCeiling, writer.Reader.Saved.LastModel));
    }

    [Theory]
    [InlineData("UPDATE events SET subject = 'x'")]
    [InlineData("DELETE FROM events")]
    [InlineData("INSERT OR REPLACE INTO events VALUES (1, 9, 0, 'x', 'x', NULL, '{}')")]
    public async Task Not_even_another_program_can_change_an_event(string sql)
    {
        Fill(folder.Path, 1);

        var (exit, _, error) = await Sqlite(folder.File("ledger.db"), sql);

        Assert.NotEqual(0, exit);
        Assert.Contains("never changed or deleted", error);
    }

    [Fact]
    public void A_second_writer_is_refused_until_the_first_has_closed()
    {
        using (LedgerWriter.Open(folder.Path))
        {
            Assert.Contains(
                "another sisedge",
                Assert.Throws<LedgerBusyException>(() => LedgerWriter.Open(folder.Path)).Message
            );
        }

        Fill(folder.Path, 1);
    }

    [Fact]
    public void A_closed_writer_stores_nothing()
    {
        var writer = LedgerWriter.Open(folder.Path);
        writer.Dispose();

        Assert.NotNull(writer.Save(Changes(Event(1))));

        Assert.Equal(["ledger.db", "ledger.lock"], Directory.GetFiles(folder.Path).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void A_ledger_deleted_under_the_writer_is_reported_and_not_begun_afresh()
    {
        using var writer = LedgerWriter.Open(folder.Path);
        writer.Store(Event(1));
        Directory.GetFiles(folder.Path, "ledger.db*").ToList().ForEach(File.Delete);

        Assert.Contains("moved or deleted", writer.Save(Changes(Event(2))));
        Assert.Contains("moved or deleted", writer.Save(Changes(Event(2))));

        Assert.False(LedgerReader.Exists(folder.Path));
    }
}
