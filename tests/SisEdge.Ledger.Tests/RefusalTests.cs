using SisEdge.Core;
using static SisEdge.Ledger.Tests.Samples;

namespace SisEdge.Ledger.Tests;

/// <summary>A ledger that cannot be trusted is reported, and not one byte of it changes.</summary>
public sealed class RefusalTests : IDisposable
{
    private readonly TempFolder folder = new();

    private string Ledger => folder.File("ledger.db");

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_ledger_from_a_newer_version_is_refused()
    {
        Fill(folder.Path, 3);
        await Sqlite(Ledger, "PRAGMA user_version = 3");

        AssertRefusedUntouched("format 3, from a newer SisEdge");
    }

    [Fact]
    public async Task A_newer_format_that_has_only_reached_the_log_is_refused()
    {
        using var live = new TempFolder();
        using (var writer = LedgerWriter.Open(live.Path))
        {
            writer.Store(Event(1));
            await Sqlite(live.File("ledger.db"), "PRAGMA user_version = 3");
            await CopyLive(live.Path, folder.Path);
        }

        AssertRefusedUntouched("newer SisEdge");
    }

    [Fact]
    public async Task The_database_of_another_program_is_refused()
    {
        await Sqlite(Ledger, "CREATE TABLE recipes (name); INSERT INTO recipes VALUES ('batch 7')");

        AssertRefusedUntouched("not a SisEdge ledger");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    [InlineData(4096)]
    [InlineData(30_000)]
    public void A_ledger_that_is_cut_short_is_refused(int length)
    {
        Fill(folder.Path, 500);
        File.WriteAllBytes(Ledger, File.ReadAllBytes(Ledger)[..length]);

        AssertRefusedUntouched("is damaged");
    }

    [Theory]
    [InlineData(0, 16)]
    [InlineData(100, 924)]
    [InlineData(1024, 20_000)]
    public void A_ledger_with_overwritten_pages_is_refused(int offset, int length)
    {
        Fill(folder.Path, 500);
        var bytes = File.ReadAllBytes(Ledger);
        new Random(1).NextBytes(bytes.AsSpan(offset, length));
        File.WriteAllBytes(Ledger, bytes);

        AssertRefusedUntouched("is damaged");
    }

    [Theory]
    [InlineData("UPDATE state SET evidence = x'789c0102'")]
    [InlineData("UPDATE state SET evidence = substr(evidence, 1, 40)")]
    [InlineData("UPDATE state SET kind = 7")]
    [InlineData("DELETE FROM state")]
    [InlineData("DROP TABLE events")]
    public async Task A_ledger_whose_state_makes_no_sense_is_refused(string sql)
    {
        Fill(folder.Path, 3);
        Assert.Equal(0, (await Sqlite(Ledger, sql)).Exit);
        var before = Contents();

        Assert.Contains("is damaged", Assert.Throws<BadInputException>(() => LedgerWriter.Open(folder.Path)).Message);

        Assert.Equal(before, Contents());
    }

    [Fact]
    public void A_log_without_its_ledger_is_not_taken_for_a_fresh_start()
    {
        folder.Write("ledger.db-wal", "the last saves");

        AssertRefusedUntouched("the file is missing");
    }

    [Fact]
    public void A_refusal_leaves_the_folder_free_for_the_next_start()
    {
        folder.Write("ledger.db", "");
        Assert.Throws<BadInputException>(() => LedgerWriter.Open(folder.Path));
        File.Delete(Ledger);

        Fill(folder.Path, 1);
    }

    [Fact]
    public void A_file_in_place_of_the_data_folder_is_refused() =>
        Assert.Contains(
            "must name a folder",
            Assert.Throws<BadInputException>(() => LedgerWriter.Open(folder.Write("data", "notes"))).Message
        );

    [Fact]
    public void Reading_where_there_is_no_ledger_creates_none()
    {
        Assert.Contains(
            "no ledger yet",
            Assert.Throws<BadInputException>(() => LedgerReader.Open(folder.File("data"))).Message
        );

        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }

    private void AssertRefusedUntouched(string reason)
    {
        var before = Contents();

        Assert.Contains(reason, Assert.Throws<BadInputException>(() => LedgerWriter.Open(folder.Path)).Message);
        Assert.Contains(reason, Assert.Throws<BadInputException>(() => LedgerReader.Open(folder.Path)).Message);

        Assert.True(LedgerReader.Exists(folder.Path));
        Assert.Equal(before, Contents());
    }

    private byte[]?[] Contents() =>
        [.. new[] { Ledger, Ledger + "-wal" }.Select(path => File.Exists(path) ? File.ReadAllBytes(path) : null)];
}
