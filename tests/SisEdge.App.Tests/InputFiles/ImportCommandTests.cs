using System.Text.Json.Nodes;

namespace SisEdge.App.Tests.InputFiles;

public sealed class ImportCommandTests : IDisposable
{
    private static readonly string Worksheet = Repository.File("examples/lopa/worksheet.csv");
    private static readonly string Candidates = Repository.File("examples/lopa/candidates.csv");

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_sample_sheets_optimize_to_D3_and_S3_at_210()
    {
        var plant = folder.File("plant.yaml");
        var imported = await Executable.Run("import", Worksheet, "--candidates", Candidates, "-o", plant);
        var advice = JsonNode.Parse((await Executable.Run("optimize", plant, "--from-scratch", "--json")).Output)!;

        Assert.Equal((0, ""), (imported.Exit, imported.Output));
        Assert.Matches(@"H +IPL 1 PFD +pfd of the layer in G", imported.Error);
        Assert.Equal(["D3", "S3"], advice["add"]!.AsArray().Select(id => (string)id!).Order());
        Assert.Equal(("optimal", 210), ((string)advice["status"]!, (double)advice["cost"]!));
    }

    [Fact]
    public async Task Standard_output_holds_the_plant_file_alone_and_options_reach_the_reader()
    {
        var sheet = folder.Write(
            "lopa.csv",
            "Gefahr;Ziel;Ursache;Rate;IPL;RRF;MEL (/yr)\nBrand;1E-5;Leck;1E-5;S3;2.000;0,001"
        );

        var (exit, output, error) = await Executable.Run(
            "import",
            "--map",
            "hazard=Gefahr",
            "--map",
            "target/y=B",
            "--map",
            "cause=C",
            "--map",
            "frequency/h=D",
            sheet,
            "--decimal",
            "comma",
            "--id",
            "unit-4"
        );
        var plant = Files.PlantFile.Parse(output, "output").Plant;

        Assert.Equal(
            (0, "unit-4", 1e-5, 5e-4),
            (exit, plant.Id, Math.Round(plant.Causes[0].Rate.PerHour, 12), plant.Measures[0].Options[0].Pfd)
        );
        Assert.Contains("lopa.csv:2: warning: cell G2 (MEL (/yr)): the sheet has 1e-3/y", error);
        Assert.Contains("1 compared with ours, 1 different", error);
    }

    [Fact]
    public async Task The_warnings_of_check_follow_at_their_lines_of_the_new_file()
    {
        var sheet = folder.Write("lopa.csv", "Hazard,Target (/yr),Cause,Frequency (/yr)\nfire,10000,leak,0.1");

        var (exit, _, error) = await Executable.Run("import", sheet, "-o", folder.File("plant.yaml"));

        Assert.Equal(0, exit);
        Assert.Matches(@"plant\.yaml:\d+: warning: .* 10000 times a year", error);
    }

    [Theory]
    [InlineData("Hazard,Cause,Frequency (/yr)\nfire,leak,0.1")]
    [InlineData("Target (/yr),Cause,Frequency (/yr)\n1e-5,leak,0.1")]
    [InlineData("Gevaar,Doel,Oorzaak,Kans,Laag,Waarde\nbrand,1e-5,lek,0.1,klep,0.01")]
    [InlineData("Hazard,Target (/yr),Cause,Frequency (/yr),IEF (/yr)\nfire,1e-5,leak,0.1,0.2")]
    public async Task A_refusal_ends_with_a_command_that_works(string text)
    {
        var (exit, _, error) = await Executable.Run("import", folder.Write("lopa.csv", text), "--id", "unit");
        var command = error.TrimEnd().Split('\n')[^1].Split(' ', StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal((2, "sisedge"), (exit, command[0]));
        Assert.Contains("it seems to be a worksheet", error);
        Assert.Contains("id: unit", (await Executable.Run(command[1..])).Output);
    }

    [Fact]
    public async Task An_update_prints_what_changes_and_keeps_the_comments_and_the_old_file()
    {
        var plant = folder.File("plant.yaml");
        await Executable.Run("import", Worksheet, "-o", plant);
        var edited = $"{File.ReadAllText(plant)}# checked\n".Replace("\n", "\r\n");
        File.WriteAllText(plant, edited);
        var revised = folder.Write("revised.csv", File.ReadAllText(Worksheet).Replace("0.06", "0.6"));

        var (exit, output, _) = await Executable.Run("import", revised, "--update", plant);

        Assert.Equal((0, edited.Replace("0.06/y", "0.6/y")), (exit, File.ReadAllText(plant)));
        Assert.Matches("PD.H.*0.06.*0.6", output);
        Assert.Equal(edited, File.ReadAllText(plant + ".bak"));
    }

    [Fact]
    public async Task Neither_a_plant_file_nor_a_sheet_is_lost()
    {
        var plant = folder.Write("plant.yaml", "edited by hand");
        var sheet = folder.Write("sheet.csv", File.ReadAllText(Worksheet));
        var faulty = folder.Write("faulty.csv", File.ReadAllText(Worksheet).Replace("0.06", "often"));

        Assert.Equal(2, (await Executable.Run("import", sheet, "-o", plant)).Exit);
        Assert.Equal(2, (await Executable.Run("import", sheet, "-o", sheet, "--force")).Exit);
        var (exit, _, error) = await Executable.Run("import", faulty, "-o", plant, "--force");

        Assert.Equal((2, "edited by hand", 3), (exit, File.ReadAllText(plant), Directory.GetFiles(folder.Path).Length));
        Assert.Contains("faulty.csv:3: cell E3", error);
        Assert.Equal(0, (await Executable.Run("import", sheet, "-o", plant, "--force")).Exit);
        Assert.Equal("edited by hand", File.ReadAllText(plant + ".bak"));
    }
}
