using System.Text;
using SisEdge.Core;
using SisEdge.Simulator.Scripts;

namespace SisEdge.Simulator.Tests;

public sealed class ScriptTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Steps_happen_at_their_plant_time_even_between_two_looks()
    {
        var rig = new Rig(
            new()
            {
                Speed = 3600,
                Script = Load("1h speed 7200 # faster\n\n3h set bypass\n5h CLEAR bypass\n5h speed 3600"),
            }
        );

        rig.Step(TimeSpan.FromSeconds(2.5));
        Assert.Equal((4, 1), (Math.Round(rig.Plant.Hours, 9), rig["drain_bypass"]));

        rig.Step(TimeSpan.FromSeconds(1.5));
        Assert.Equal((6, 0), (Math.Round(rig.Plant.Hours, 9), rig["drain_bypass"]));
    }

    [Theory]
    [InlineData("1h set overheet", ":1: fuel-supply has no fault 'overheet'")]
    [InlineData("2h set bypass\n1h clear bypass", ":2: '1h' is earlier")]
    [InlineData("12 set bypass", ":1: ")]
    [InlineData("speed fast", ":1: 'fast' is not a speed")]
    [InlineData("1h speed NaN", ":1: The speed must be")]
    [InlineData("plant refinery", ":1: There is no simulated plant 'refinery'")]
    [InlineData("1h set bypass\nplant tank-farm", ":2: 'plant' without a time")]
    [InlineData("\u001b[2Jboom", ":1: '?[2Jboom' is not a step")]
    public void A_mistake_is_reported_with_its_line(string text, string message) =>
        Assert.Contains("script.txt" + message, Assert.Throws<BadInputException>(() => Load(text)).Message);

    [Fact]
    public void Every_mistake_is_listed_up_to_a_limit()
    {
        Assert.Equal(2, Assert.Throws<BadInputException>(() => Load("a\n1h set bypass\nb")).Message.Split('\n').Length);
        Assert.EndsWith(
            "stopped after 20 problems.",
            Assert.Throws<BadInputException>(() => Load(string.Join('\n', Enumerable.Repeat("a", 500)))).Message
        );
    }

    [Fact]
    public void A_huge_file_is_refused() =>
        Assert.Contains("at most", Assert.Throws<BadInputException>(() => Load(new string('#', 1_000_001))).Message);

    [Fact]
    public void A_file_saved_on_Windows_is_read()
    {
        File.WriteAllText(folder.File("script.txt"), "plant tank-farm\r\n1h set air-loss\r\n", Encoding.Unicode);

        var script = Script.Load(folder.File("script.txt"), "fuel-supply");

        Assert.Equal(("tank-farm", "set air-loss"), (script.Plant, Assert.Single(script.Steps).ToString()));
    }

    [Fact]
    public void An_unknown_name_lists_the_scenarios() =>
        Assert.Contains(
            "overheat",
            Assert.Throws<BadInputException>(() => Script.Load("nonesuch", "fuel-supply")).Message
        );

    [Fact]
    public void A_scenario_of_another_plant_is_refused() =>
        Assert.Contains(
            "is for tank-farm",
            Assert
                .Throws<BadInputException>(() => new Rig(new() { Script = Script.Load("outages", "fuel-supply") }))
                .Message
        );

    private Script Load(string text) => Script.Load(folder.Write("script.txt", text), "fuel-supply");
}
