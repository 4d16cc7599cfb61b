namespace SisEdge.Files.Tests.Reading;

public class PlantLimitTests
{
    [Fact]
    public void Ten_thousand_measures_in_fifty_thousand_scenarios_load()
    {
        var plant = PlantFile.Parse(Large(10_000), "large.yaml").Plant;

        Assert.Equal((10_000, 50_000), (plant.Measures.Count, plant.Hazards.Sum(hazard => hazard.Scenarios.Count)));
    }

    [Fact]
    public void Memory_grows_in_step_with_the_file()
    {
        static long Allocated(string text)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            PlantFile.Parse(text, "large.yaml");
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange((double)Allocated(Large(1600)) / Allocated(Large(400)), 2, 5);
    }

    [Theory]
    [InlineData("[")]
    [InlineData("{a: ")]
    [InlineData("- ")]
    [InlineData("[\n")]
    public void Deep_nesting_is_refused(string level) =>
        Assert.Contains("nested more than 32 deep", Refused(string.Concat(Enumerable.Repeat(level, 1_000_000))));

    [Fact]
    public void Aliases_cannot_expand_without_bound()
    {
        var levels = Lines(40, i => $"a{i + 1}: &a{i + 1} [{string.Join(", ", Enumerable.Repeat($"*a{i}", 10))}]");

        Assert.Contains("over the limit of 5,000,000 values", Refused($"a0: &a0 [x]\n{levels}"));
        Assert.Contains("no finished anchor", Refused("a: &a [*a]"));
    }

    [Fact]
    public void Too_many_measures_or_scenarios_are_refused()
    {
        const string Start = "format: 1\nid: large\ncauses: {}\n";

        Assert.Contains(
            "limit of 50,000 measures",
            Refused($"{Start}hazards: {{}}\nmeasures:\n{Lines(50_001, i => $"  M{i}:")}")
        );
        Assert.Contains(
            "limit of 200,000 scenarios",
            Refused($"{Start}measures: {{}}\nhazards:\n fire:\n  scenarios:\n{Lines(200_001, _ => "  -")}")
        );
    }

    [Fact]
    public void A_file_that_is_too_large_missing_or_not_text_is_refused()
    {
        using var folder = new TempFolder();
        using (var file = File.Create(folder.File("large.yaml")))
        {
            file.SetLength((32 << 20) + 1);
        }

        Assert.Contains("limit of 32 MB", Refusal.Of(() => PlantFile.Read(folder.File("large.yaml"))));
        Assert.Contains("no such file", Refusal.Of(() => PlantFile.Read(folder.File("missing.yaml"))));
        Assert.Contains("this is a folder", Refusal.Of(() => PlantFile.Read(folder.Path)));
        Assert.Contains("not a text file", Refusal.Of(() => PlantFile.Read(folder.Write("binary.yaml", "ELF\0\0\0"))));
    }

    [Fact]
    public void A_file_full_of_faults_lists_the_first_thousand() =>
        Assert.EndsWith("and 1000 more problems; mend these first", Refused(Large(2000).Replace("pfd: 0.1", "pfd: 7")));

    private static string Refused(string text) => Refusal.Of(() => PlantFile.Parse(text, "large.yaml"));

    private static string Lines(int count, Func<int, string> line) =>
        string.Join('\n', Enumerable.Range(0, count).Select(line));

    private static string Large(int measures) =>
        $"""
            format: 1
            id: large
            causes:
            {Lines(5, i => $"  C{i}: {{rate: 0.1/y}}")}
            measures:
            {Lines(measures, i => $"  M{i}: {{cost: {i}, pfd: 0.1}}")}
            hazards:
            {Lines(measures, h =>
                $"  H{h}:\n    target: 1e-5/y\n    scenarios:\n{Lines(5, c => $"      - {{cause: C{c}, measures: [M{h}, M{(h + c + 1) % measures}]}}")}"
            )}
            """;
}
