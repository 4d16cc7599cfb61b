namespace SisEdge.App.Tests;

public class SimulateCommandTests
{
    [Fact]
    public async Task It_plays_a_scenario_and_says_what_happens()
    {
        var (exit, output, _) = await Executable.Run(
            "simulate",
            "--scenario",
            "outages",
            "--port",
            "0",
            "--speed",
            "1e7",
            "--duration",
            "200ms"
        );

        Assert.Equal(0, exit);
        Assert.Matches(
            @"(?s)^Simulating tank-farm on tcp://127\.0\.0\.1:\d+ .*set air-loss.*clear plc-offline\nStopped after",
            output.ReplaceLineEndings("\n")
        );
    }

    [Theory]
    [InlineData("--scenario", "nonesuch", "overheat")]
    [InlineData("--plant", "refinery", "tank-farm")]
    [InlineData("--speed", "0", "--speed")]
    public async Task Bad_input_exits_2_with_a_remedy(string option, string value, string remedy)
    {
        var (exit, output, error) = await Executable.Run("simulate", "--port", "0", option, value);

        Assert.Equal((2, ""), (exit, output));
        Assert.Contains(remedy, error);
    }
}
