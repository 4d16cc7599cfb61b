namespace SisEdge.Files.Tests;

public sealed class OutputFileTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(null)]
    [InlineData("")]
    [InlineData("new")]
    public void A_file_is_saved_where_nothing_would_be_lost(string? before)
    {
        var path = before is null ? folder.File("plant.yaml") : folder.Write("plant.yaml", before);

        Assert.Null(OutputFile.Save(path, "new", replace: false));
        Assert.Equal(["new"], Directory.GetFiles(folder.Path).Select(File.ReadAllText));
    }

    [Fact]
    public void A_file_is_replaced_only_when_asked_and_each_old_one_is_kept()
    {
        var path = folder.Write("plant.yaml", "first");

        Assert.Contains("--force", Refusal.Of(() => OutputFile.Save(path, "other", replace: false)));
        Assert.Equal("first", File.ReadAllText(OutputFile.Save(path, "second", replace: true)!));
        Assert.Equal(path + ".2.bak", OutputFile.Save(path, "third", replace: true));
        Assert.Equal(
            ["third", "second", "first"],
            Directory.GetFiles(folder.Path).Order(StringComparer.Ordinal).Select(File.ReadAllText)
        );
    }

    [Fact]
    public void A_link_stays_a_link()
    {
        var real = folder.Write("real.yaml", "old");
        var link = File.CreateSymbolicLink(folder.File("plant.yaml"), real).FullName;

        OutputFile.Save(link, "new", replace: true);

        Assert.Equal((real, "new"), (new FileInfo(link).LinkTarget, File.ReadAllText(real)));
    }

    [Fact]
    public void A_place_that_cannot_be_written_is_explained_and_leaves_nothing()
    {
        Assert.Contains(
            "no such folder",
            Refusal.Of(() => OutputFile.Save(folder.File("missing/plant.yaml"), "new", replace: true))
        );
        Assert.Contains(
            "this is a folder",
            Refusal.Of(() =>
                OutputFile.Save(Directory.CreateDirectory(folder.File("sub")).FullName, "new", replace: true)
            )
        );
        Assert.Empty(Directory.GetFiles(folder.Path));
    }
}
