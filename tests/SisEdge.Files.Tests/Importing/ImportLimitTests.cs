namespace SisEdge.Files.Tests.Importing;

public class ImportLimitTests : ImportTest
{
    [Fact]
    public void Ten_thousand_measures_in_fifty_thousand_scenarios_are_imported()
    {
        var plant = Large(5000).Document.Plant;

        Assert.Equal((10_000, 50_000), (plant.Measures.Count, plant.Hazards.Sum(hazard => hazard.Scenarios.Count)));
    }

    [Fact]
    public void Memory_grows_in_step_with_the_sheet()
    {
        long Allocated(int size)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            Large(size);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange((double)Allocated(800) / Allocated(200), 2, 5);
    }

    [Fact]
    public void Too_many_rows_columns_or_characters_are_refused()
    {
        Assert.Contains("limit of 500,000 rows", Refused(Head + Lines(500_000, _ => "x")));
        Assert.Contains("limit of 1,000 columns", Refused(Head + new string(',', 1000) + "x"));
        Assert.Contains("limit of 4000 characters", Refused($"{Head}fire,1e-5,{new string('x', 4001)},0.1"));
        Assert.Contains("limit of 1,048,576 characters", Refused(Head + new string('x', 3 << 20)));
    }

    [Fact]
    public void Candidates_times_scenarios_have_a_limit() =>
        Assert.Contains(
            "limit of 2,000,000 times",
            Refused(
                Head + Lines(2000, i => $"H{i},1e-5,leak,0.1"),
                "Measure,Cost,PFD,Causes,Hazards\n" + Lines(1001, i => $"M{i},1,0.1,leak,H1")
            )
        );

    private static string Lines(int count, Func<int, string> line) =>
        string.Join('\n', Enumerable.Range(0, count).Select(line));

    private ImportResult Large(int size) =>
        Import(
            Head + Lines(10 * size, i => $"H{i / 10},1e-5,C{i},0.1,0.5,S{i % size},0.01"),
            "Measure,Cost,PFD,Causes\n" + Lines(size, i => $"M{i},{i},0.1,C{i} C{i + size}")
        );
}
