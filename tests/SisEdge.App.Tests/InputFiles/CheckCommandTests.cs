namespace SisEdge.App.Tests.InputFiles;

public sealed class CheckCommandTests : IDisposable
{
    private static readonly string Plant = File.ReadAllText(Repository.File("examples/fuel-supply/plant.yaml"));
    private static readonly string Gateway = File.ReadAllText(Repository.File("examples/fuel-supply/gateway.yaml"));

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_gateway_is_checked_together_with_its_plant()
    {
        var (exit, output, error) = await Executable.Run("check", Repository.File("examples/fuel-supply/gateway.yaml"));

        Assert.Equal((0, ""), (exit, error));
        Assert.Contains("gateway.yaml is a valid gateway file: 2 devices and 7 signals.", output);
        Assert.Contains(
            "plant.yaml is a valid plant file: 2 hazards, 5 scenarios, 5 causes and 9 measures (2 installed)",
            output
        );
    }

    [Fact]
    public async Task Every_problem_of_both_files_is_listed_by_line_with_status_2()
    {
        var plant = folder.Write("plant.yaml", Plant.Replace("cost: 150", "cost: -150").Replace("0.06/y", "0.06"));
        var gateway = folder.Write("gateway.yaml", Gateway.Replace("debounce", "debunce"));

        var (exit, output, error) = await Executable.Run("check", gateway);

        Assert.Equal((2, ""), (exit, output));
        Assert.Equal(
            [
                $"{gateway}:{Line(Gateway, "debounce")}",
                $"{plant}:{Line(Plant, "0.06/y")}",
                $"{plant}:{Line(Plant, "cost: 150")}",
            ],
            error.TrimEnd().Split('\n').Select(line => line.Split(": ")[0])
        );
    }

    [Fact]
    public async Task A_claim_against_the_credit_rules_is_a_warning_with_its_line()
    {
        var plant = folder.Write("plant.yaml", Plant.Replace("kind: shutdown, cost: 90", "kind: human, cost: 90"));

        var (exit, output, error) = await Executable.Run("check", plant);

        Assert.Equal(0, exit);
        Assert.StartsWith($"{plant}:{Line(Plant, "cost: 90")}: warning: S2 is a human layer", error);
        Assert.Contains("; 1 warning.", output);
    }

    [Fact]
    public async Task Secrets_are_looked_for_unless_that_is_turned_off()
    {
        folder.Write("plant.yaml", Plant);
        var gateway = folder.Write("gateway.yaml", Gateway.Replace("http: {", "http: {token_file: token.txt, "));

        Assert.Equal(2, (await Executable.Run("check", gateway)).Exit);
        Assert.Equal(0, (await Executable.Run("check", gateway, "--no-secrets")).Exit);
    }

    private static int Line(string text, string piece) =>
        text[..text.IndexOf(piece, StringComparison.Ordinal)].Count(c => c == '\n') + 1;
}
