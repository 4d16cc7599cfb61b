using System.Text.Json.Nodes;

namespace SisEdge.App.Tests.InputFiles;

public sealed class WorkOrderCommandTests : IDisposable
{
    private static readonly string Orders = File.ReadAllText(Repository.File("examples/lopa/work-orders.csv"));

    private readonly TempFolder folder = new();
    private readonly string gateway;

    public WorkOrderCommandTests()
    {
        folder.Write("plant.yaml", File.ReadAllText(Repository.File("examples/fuel-supply/plant.yaml")));
        gateway = folder.Write("gateway.yaml", File.ReadAllText(Repository.File("examples/fuel-supply/gateway.yaml")));
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_list_counts_once_and_one_void_takes_it_back()
    {
        var tried = await Record(Orders, "--dry-run");
        var first = await Record(Orders);
        var again = await Record(Orders.Replace("Yearly test", "Annual test"), "--zone", "+01:00");
        var voided = await Executable.Run(
            "record",
            gateway,
            "void",
            $"{first["sequence"]}",
            "--by",
            "a",
            "--note",
            "b"
        );
        var afterVoid = await Record(Orders, "--dry-run");

        Assert.Equal((null, 0), ((long?)tried["sequence"], (int)first["repeated"]!));
        Assert.True(Fire(first, "after") > Fire(first, "before"));
        Assert.Equal((null, 5), ((long?)again["sequence"], (int)again["repeated"]!));
        Assert.Equal((0, 0), (voided.Exit, (int)afterVoid["repeated"]!));
        Assert.Equal(Fire(first, "before"), Fire(afterVoid, "before"), 1e-9);
    }

    [Fact]
    public async Task One_row_that_cannot_be_recorded_stops_them_all()
    {
        var list = folder.Write("orders.csv", $"{Orders}WO-9,2199-01-01,S3,Repair,,,\n");

        var (exit, _, error) = await Executable.Run("record", gateway, "--from", list);

        Assert.Equal(2, exit);
        Assert.Contains("orders.csv:7: That time is in the future", error);
        Assert.Equal(0, (int)(await Record(Orders, "--dry-run"))["repeated"]!);
    }

    private static double Fire(JsonNode report, string when) => (double)report["hazards"]![0]![when]!;

    private async Task<JsonNode> Record(string list, params string[] options) =>
        JsonNode.Parse(
            (
                await Executable.Run([
                    "record",
                    gateway,
                    "--from",
                    folder.Write("orders.csv", list),
                    "--json",
                    .. options,
                ])
            ).Output
        )!;
}
