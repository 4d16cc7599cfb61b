using SisEdge.Core.Plants;

namespace SisEdge.Files.Tests.Importing;

public class InstrumentListTests : ImportTest
{
    private const string Short = "Tag,Function,Subsystem,Lambda DU (/h),Voting,Test interval\n";

    private static readonly string Example = File.ReadAllText(Repository.File("examples/lopa/instruments.csv"));

    [Fact]
    public void The_example_builds_the_drain_valve_from_its_instruments()
    {
        var plant = With(Example).Document.Plant;

        var parts = plant.Measures["S3"].Options[0].Subsystems;
        Assert.Equal(
            ["sensors 1oo2 0.05", "logic 1oo1 0", "valves 1oo2 0.1"],
            parts.Select(part => $"{part.Id} {part.Voting} {part.Beta}")
        );
        var valve = plant.Instruments["XV-1B"];
        Assert.Equal(
            (8760, 400, new DateTime(2026, 3, 3)),
            (valve.TestInterval.TotalHours, valve.TestCost, valve.LastTested!.Value.Date)
        );
        Near(9e-7, plant.DeviceTypes[valve.Type].LambdaDu.PerHour);
    }

    [Fact]
    public void One_valve_in_two_functions_is_one_instrument_and_a_missing_beta_is_the_highest()
    {
        var result = With(
            $"{Short}XV-1,S3; D3,valve,1e-6,1oo1,1 year\nLT-1,S3,sensors,2e-7,1oo2,6 months\nLT-2,,,2e-7,,26 weeks"
        );

        var plant = result.Document.Plant;
        Assert.Equal(["XV-1", "LT-1", "LT-2"], plant.Instruments.Select(each => each.Id));
        Assert.Equal(["XV-1"], Parts(plant, "D3")[0].Tags());
        Assert.Equal(0.1, Parts(plant, "S3")[1].Beta);
        Assert.Contains("cell E3 (Voting): the list gives no common-cause share", Warnings(result));
    }

    [Fact]
    public void Instruments_without_a_voting_are_all_needed() =>
        Assert.Equal(
            ["SOV-1", "XV-1"],
            Assert.Single(
                Parts(With($"{Short}SOV-1,S3,valve,1e-6,,1y\nXV-1,S3,valve,1e-6,,1y").Document.Plant, "S3")[0].Channels
            )
        );

    [Theory]
    [InlineData("LT-1,S3,sensors,1e-6,2oo3,1y", "cell E2 (Voting): '2oo3' has 3 channels, but 'sensors' has 1")]
    [InlineData("LT-1,S3,sensors,1e-6,3oo2,1y", "'3oo2' is not a voting")]
    [InlineData("LT-1,S3,sensors,1e-6,1oo1,12", "cell F2 (Test interval): '12' is not a time with its unit")]
    [InlineData("LT-1,S3,sensors,1e-6,1oo1,6m", "'6m' is not a time with its unit")]
    [InlineData("LT-1,S3,sensors,1e-6,1oo1,", "'LT-1' has no test interval")]
    [InlineData("LT-1,S3,sensors,,1oo1,1y", "'LT-1' has neither a type nor a failure rate")]
    [InlineData("LT-1,S3,sensors,1e-6,1oo1,1y\nLT-1,D3,sensors,2e-6,1oo1,1y", "has the failure rate 2e-6/h here")]
    public void A_figure_is_never_guessed(string rows, string why) =>
        Assert.Contains(why, Refusal.Of(() => With(Short + rows)));

    [Fact]
    public void A_function_that_the_worksheet_lacks_is_pointed_out() =>
        Assert.Contains(
            "the plant has no measure 'S4', so 'LT-1' is not built into it",
            Warnings(With($"{Short}LT-1,S4,sensors,1e-6,1oo1,1y"))
        );

    [Fact]
    public void A_revised_list_keeps_the_conditions_of_an_instrument()
    {
        var edited = With(Example).Document.Text.With("  LT-1A: {", "  LT-1A: {bypassed_when: key, ");

        var text = With(Example.Replace(",12,", ",24,"), PlantFile.Parse(edited, "plant.yaml")).Document.Text;

        Assert.Equal(edited.Replace("12mo", "24mo"), text);
    }

    private static IReadOnlyList<Subsystem> Parts(Plant plant, string id) => plant.Measures[id].Options[0].Subsystems;

    private ImportResult With(string list, PlantDocument? old = null) =>
        Run(Request(Worksheet) with { Instruments = new(Folder.Write("instruments.csv", list)), Update = old });
}
