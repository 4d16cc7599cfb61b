namespace SisEdge.App.Tests.History;

public sealed class BackupCommandTests(SampleLedger sample) : IClassFixture<SampleLedger>
{
    [Fact]
    public async Task A_backup_holds_the_same_history_and_is_never_overwritten()
    {
        using var target = new TempFolder();

        var first = await Executable.Run("backup", sample.Gateway, target.File("ledger.db"));
        var second = await Executable.Run("backup", sample.Gateway, target.File("ledger.db"));

        Assert.Equal((0, 2), (first.Exit, second.Exit));
        Assert.Contains("3 events", first.Output);
        Assert.Contains("never overwrites", second.Error);
        Assert.Equal(
            await Executable.Run("history", sample.Gateway, "--json"),
            await Executable.Run("history", target.Path, "--json")
        );
    }

    [Theory]
    [InlineData("backup.db", "no ledger yet")]
    [InlineData("", "Name the file")]
    public async Task Without_a_ledger_or_a_name_nothing_is_written(string name, string reason)
    {
        using var empty = new TempFolder();

        var (exit, _, error) = await Executable.Run("backup", empty.Path, name == "" ? "" : empty.File(name));

        Assert.Equal(2, exit);
        Assert.Contains(reason, error);
        Assert.Empty(Directory.GetFileSystemEntries(empty.Path));
    }
}
