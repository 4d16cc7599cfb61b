using System.Text.Json.Nodes;

namespace SisEdge.App.Tests.Analysis;

/// <summary>Reads what the analysing commands print.</summary>
internal static class Answer
{
    public static string FuelSupply { get; } = Repository.File("examples/fuel-supply/plant.yaml");

    public static string TankFarm { get; } = Repository.File("examples/tank-farm/plant.yaml");

    public static async Task<JsonNode> Json(int exit, params string[] arguments) =>
        JsonNode.Parse(await Text(exit, [.. arguments, "--json"]))!;

    public static async Task<string> Text(int exit, params string[] arguments)
    {
        var run = await Executable.Run(arguments);
        Assert.True(run.Exit == exit, $"Exit status {run.Exit}, not {exit}.\n{run.Output}\n{run.Error}");
        return run.Output;
    }

    public static async Task Refused(string words, params string[] arguments)
    {
        var run = await Executable.Run(arguments);
        Assert.Equal((2, ""), (run.Exit, run.Output));
        Assert.Contains(words, run.Error, StringComparison.Ordinal);
    }

    public static IEnumerable<string> Ids(this JsonNode? list) => list!.AsArray().Select(item => (string)item!);

    public static JsonNode WithId(this JsonNode? list, string id) =>
        list!.AsArray().Single(item => (string?)item!["id"] == id)!;

    /// <summary>A plant of so many hazards, each with one measure on offer. Hazard H7 cannot be made safe.</summary>
    public static string Large(TempFolder folder, int count)
    {
        string Each(Func<int, string> line) => string.Concat(Enumerable.Range(0, count).Select(i => $"  {line(i)}\n"));
        return folder.Write(
            "large.yaml",
            "format: 1\nid: large\ncauses:\n"
                + Each(i => $"C{i}: {{rate: 0.1/y}}")
                + "measures:\n"
                + Each(i => $"M{i}: {{cost: 2, pfd: {(i == 7 ? "0.5" : "0.01")}}}")
                + "hazards:\n"
                + Each(i => $"H{i}: {{target: 1e-3/y, scenarios: [{{cause: C{i}, measures: [M{i}]}}]}}")
        );
    }
}
