using static SisEdge.App.Tests.Analysis.Answer;

namespace SisEdge.App.Tests.Analysis;

public class DiffCommandTests
{
    [Fact]
    public async Task A_raised_target_is_shown_in_words_and_in_JSON()
    {
        using var folder = new TempFolder();
        var text = await File.ReadAllTextAsync(FuelSupply, TestContext.Current.CancellationToken);
        var edited = folder.Write(
            "new.yaml",
            text.Replace("target: 1e-5/y", "target: 1e-4/y", StringComparison.Ordinal)
        );

        var printed = await Text(0, "diff", FuelSupply, edited);
        var json = await Json(0, "diff", FuelSupply, edited);

        Assert.Contains("hazards/fire/target changed from 1e-5/y to 1e-4/y", printed, StringComparison.Ordinal);
        Assert.Contains("This edit relaxes fire.", printed, StringComparison.Ordinal);
        Assert.Equal("hazards/fire/target", (string?)json["changes"]![0]!["path"]);
        Assert.True((bool)json["hazards"].WithId("fire")["relaxed"]!);
        Assert.False((bool)json["hazards"].WithId("overflow")["affected"]!);
    }

    [Fact]
    public async Task The_same_file_twice_is_unchanged() =>
        Assert.Equal("The model is unchanged.\n", await Text(0, "diff", FuelSupply, FuelSupply));

    [Fact]
    public Task A_missing_file_exits_2() => Refused("absent.yaml", "diff", FuelSupply, "absent.yaml");
}
