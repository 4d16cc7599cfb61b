using SisEdge.Core;
using static SisEdge.Ledger.Tests.Samples;

namespace SisEdge.Ledger.Tests;

public sealed class BackupTests : IDisposable
{
    private readonly TempFolder data = new();
    private readonly TempFolder target = new();

    public void Dispose()
    {
        data.Dispose();
        target.Dispose();
    }

    [Fact]
    public async Task A_backup_made_amid_saves_is_one_consistent_state_that_a_writer_can_carry_on_from()
    {
        using var writer = LedgerWriter.Open(data.Path);
        writer.Store(
            Changes(Events(1, 500)) with
            {
                Advice = [Advice(1)],
                Models = [new("abc", "id: tank")],
                Trend = Point(1),
            }
        );
        using var reader = LedgerReader.Open(data.Path);
        var backup = Task.Run(() => reader.Backup(target.File("ledger.db")));
        for (var next = 501; !backup.IsCompleted; next++)
        {
            writer.Store(Changes(Event(next)) with { Evidence = Evidence(next) });
        }

        var events = await backup;
        Assert.Equal([target.File("ledger.db")], Directory.GetFiles(target.Path));
        Assert.Equal("ok\n", (await Sqlite(target.File("ledger.db"), "PRAGMA integrity_check")).Output);
        using var restored = LedgerWriter.Open(target.Path);
        Assert.Equal(
            (events, events, "id: tank"),
            (restored.Saved.LastEventSequence, restored.Saved.Evidence!.Hours, restored.Reader.Model("abc"))
        );
        restored.Store(Event(events + 1));
    }

    [Theory]
    [InlineData("old.db", "never overwrites")]
    [InlineData("usb/new.db", "does not exist")]
    [InlineData("ledger.db-wal", "working files")]
    public void A_destination_that_would_do_harm_is_refused(string name, string reason)
    {
        Fill(data.Path, 1);
        var old = data.Write("old.db", "last week");
        using var reader = LedgerReader.Open(data.Path);

        Assert.Contains(reason, Assert.Throws<BadInputException>(() => reader.Backup(data.File(name))).Message);

        Assert.Equal("last week", File.ReadAllText(old));
    }

    [Theory]
    [InlineData("DROP TRIGGER events_no_update; UPDATE events SET subject = 'leak' WHERE sequence = 2")]
    [InlineData("DROP TRIGGER events_no_update; UPDATE events SET json = 'x' WHERE sequence = 2")]
    [InlineData("INSERT INTO models VALUES ('abc', x'0000')")]
    public async Task Damage_deep_in_the_history_is_reported_and_no_backup_is_left(string sql)
    {
        Fill(data.Path, 10);
        await Sqlite(data.File("ledger.db"), sql);
        using var reader = LedgerReader.Open(data.Path);

        Assert.Contains(
            "is damaged",
            Assert.Throws<BadInputException>(() => reader.Backup(target.File("backup.db"))).Message
        );

        Assert.Empty(Directory.GetFiles(target.Path));
    }

    [Fact]
    public async Task A_backup_put_back_beside_the_old_log_is_refused_before_the_log_can_damage_it()
    {
        using var writer = LedgerWriter.Open(data.Path);
        writer.Store(Events(1, 3));
        writer.Reader.Backup(target.File("backup.db"));
        writer.Store(Events(4, 50));
        await CopyLive(data.Path, target.Path);
        File.Copy(target.File("backup.db"), target.File("ledger.db"), overwrite: true);

        Assert.Contains(
            "is a restored backup",
            Assert.Throws<BadInputException>(() => LedgerWriter.Open(target.Path)).Message
        );

        File.Delete(target.File("ledger.db-wal"));
        using var restored = LedgerWriter.Open(target.Path);
        Assert.Equal([1, 2, 3], restored.Reader.Sequences());
    }
}
