using System.Text.Json.Nodes;
using static SisEdge.App.Tests.Analysis.Answer;

namespace SisEdge.App.Tests.Analysis;

/// <summary>
/// The verdict as someone at the command line meets it, on a gateway whose evidence is records alone.
/// </summary>
public sealed class VerdictCommandTests : IDisposable
{
    private const string Plant = """
        format: 1
        id: tank
        causes: {FILL: {rate: 0.1/y}}
        measures:
          TRIP: {pfd: 4.5e-3, installed: true}
          WATCH: {pfd: 5e-3, temporary: true, cost_per_day: 1800}
        hazards: {spill: {target: 1e-3/y, scenarios: [{cause: FILL, measures: [TRIP, WATCH]}]}}
        """;

    private readonly TempFolder folder = new();
    private readonly string gateway;

    public VerdictCommandTests()
    {
        folder.Write("plant.yaml", Plant);
        gateway = folder.Write("gateway.yaml", "format: 1\nplant: plant.yaml\ndata: data\n");
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_raised_target_is_a_caution_from_the_edit_until_it_is_accepted()
    {
        await Record("test_passed", "TRIP");
        Edit("1e-3/y", "1e-2/y");

        var beforeItIsLoaded = await Text(0, "evaluate", gateway);
        await Record("test_passed", "TRIP");
        var loaded = await Json(0, "optimize", gateway);
        await Record("accepted", "spill", "--note", "the study of March");

        Assert.StartsWith(
            "tank: CAUTION: an edit of the plant file relaxed spill.",
            beforeItIsLoaded,
            StringComparison.Ordinal
        );
        Assert.Equal(["target_relaxed"], Codes(loaded));
        Assert.Contains(
            "hazards/spill/target changed from 1e-3/y to 1e-2/y",
            await Text(0, "history", gateway),
            StringComparison.Ordinal
        );
        Assert.Equal("met", (string?)(await Json(0, "evaluate", gateway))["verdict"]);
    }

    [Fact]
    public async Task A_bypass_is_over_with_its_time_and_its_cover_in_every_command()
    {
        var proposed = await Json(1, "what-if", gateway, "--bypass", "TRIP");
        await Record("bypass_started", "TRIP");

        var evaluated = await Json(1, "evaluate", gateway);
        var text = await Text(1, "evaluate", gateway);

        Assert.Equal("over", (string?)evaluated["verdict"]);
        Assert.Equal(["restore", "apply"], evaluated["now"]!["steps"]!.AsArray().Select(step => (string?)step!["do"]));
        Assert.Equal(48.4, (double)proposed["allowed_hours"]!, 0.05);
        Assert.Equal(48.4, (double)evaluated["now"]!["allowed_hours"]!, 0.05);
        Assert.Contains("Things may stay as they are for 48.4 h", text, StringComparison.Ordinal);
        Assert.Contains("1,800 a day", text, StringComparison.Ordinal);
    }

    private static IEnumerable<string?> Codes(JsonNode result) =>
        result["hazards"]![0]!["cautions"]!.AsArray().Select(caution => (string?)caution!["code"]);

    private void Edit(string from, string to) =>
        folder.Write("plant.yaml", Plant.Replace(from, to, StringComparison.Ordinal));

    private Task<string> Record(params string[] arguments) => Text(0, ["record", gateway, .. arguments, "--by", "jo"]);
}
