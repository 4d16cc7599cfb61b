using static SisEdge.Ledger.Tests.Samples;

namespace SisEdge.Ledger.Tests;

public sealed class RecoveryTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    /// <summary>
    /// A killed process leaves its writes whole. A power cut can also tear the last one, at any byte.
    /// </summary>
    [Fact]
    public async Task A_save_torn_by_a_power_cut_is_lost_whole_and_takes_no_earlier_one_with_it()
    {
        var (live, cut) = (folder.File("live"), folder.File("cut"));
        using var writer = LedgerWriter.Open(live);
        writer.Store(Events(1, 3));
        var durable = (int)new FileInfo(Path.Combine(live, "ledger.db-wal")).Length;
        writer.Store(Events(4, 20));
        await CopyLive(live, cut);
        var (file, log) = (
            File.ReadAllBytes(Path.Combine(cut, "ledger.db")),
            File.ReadAllBytes(Path.Combine(cut, "ledger.db-wal"))
        );

        var random = new Random(7);
        for (var round = 0; round < 30; round++)
        {
            var at = random.Next(durable, log.Length - 8);
            byte[] torn = round % 2 == 0 ? log[..at] : [.. log[..at], .. log[at..].Select(value => (byte)~value)];
            File.WriteAllBytes(Path.Combine(cut, "ledger.db"), file);
            File.WriteAllBytes(Path.Combine(cut, "ledger.db-wal"), torn);

            using var after = LedgerWriter.Open(cut);
            Assert.Equal((3, 3), (after.Saved.LastEventSequence, after.Saved.Evidence!.Hours));
            after.Store(Event(4));
            Assert.Equal([1, 2, 3, 4], after.Reader.Sequences());
        }
    }

    [Fact]
    public void A_creation_that_was_interrupted_is_begun_again()
    {
        folder.Write("ledger.db-new", "half a header");

        Fill(folder.Path, 1);

        Assert.False(File.Exists(folder.File("ledger.db-new")));
    }

    [Fact]
    public void A_folder_that_cannot_be_made_yet_is_reported_by_each_save_until_it_can()
    {
        var obstacle = folder.Write("disk", "");
        using var writer = LedgerWriter.Open(Path.Combine(obstacle, "data"));
        var outbox = writer.Outbox("json", 10);

        Assert.Contains("cannot be written", writer.Save(Changes(Event(1))));
        Assert.Empty(writer.Reader.Sequences());
        File.Delete(obstacle);
        writer.Store(Event(1));

        Assert.Equal(1, Assert.Single(outbox.Peek(10)).Event?.Sequence);
    }

    [Fact]
    public void A_ledger_on_a_disk_that_is_mounted_late_is_not_overwritten()
    {
        var obstacle = folder.Write("disk", "");
        var data = Path.Combine(obstacle, "data");
        using var writer = LedgerWriter.Open(data);
        File.Delete(obstacle);
        Fill(data, 5);

        Assert.Contains("not the ledger that this service started with", writer.Save(Changes()));

        using var reader = LedgerReader.Open(data);
        Assert.Equal(5, reader.Saved.Evidence!.Hours);
    }
}
