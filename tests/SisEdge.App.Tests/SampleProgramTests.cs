namespace SisEdge.App.Tests;

public sealed class SampleProgramTests
{
    [Fact]
    public async Task The_sample_loads_a_plant_file_and_finds_the_papers_design()
    {
        var (exit, output, error) = await ChildProcess.Run(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            Path.Combine(AppContext.BaseDirectory, "SisEdge.Sample.dll"),
            Repository.File("examples/fuel-supply/plant.yaml")
        );

        Assert.True(exit == 0, error);
        Assert.Contains("From scratch (Optimal): D3, S3 for 210", output);
    }

    [Fact]
    public void The_packages_readme_quotes_the_sample()
    {
        var quoted = File.ReadAllText(Repository.File("packaging/nuget/README.md")).Split("```")[1].Split('\n')[1..];
        var sample = File.ReadAllText(Repository.File("samples/SisEdge.Sample/Program.cs"));
        Assert.All(quoted, line => Assert.Contains(line, sample));
    }
}
