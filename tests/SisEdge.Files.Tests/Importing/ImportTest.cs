using SisEdge.Core.Observation;
using SisEdge.Core.Plants;
using SisEdge.Core.Risk;

namespace SisEdge.Files.Tests.Importing;

public abstract class ImportTest : IDisposable
{
    protected const string Head = "Hazard,Target (/yr),Cause,Frequency (/yr),Ignition probability,IPL 1,IPL 1 PFD\n";

    protected static string Worksheet { get; } = File.ReadAllText(Repository.File("examples/lopa/worksheet.csv"));

    protected static string Candidates { get; } = File.ReadAllText(Repository.File("examples/lopa/candidates.csv"));

    protected TempFolder Folder { get; } = new();

    protected List<ColumnReport> Reports { get; } = [];

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static double Current(ImportResult result, string hazard = "fire") =>
        Assessor
            .Assess(result.Document.Plant, Evidence.None(DateTimeOffset.UnixEpoch))
            .Hazards.Single(h => h.Id == hazard)
            .Current;

    protected static void Near(double expected, double actual) => Assert.Equal(expected, actual, expected * 1e-12);

    protected static string Warnings(ImportResult result) => string.Join('\n', result.Warnings);

    protected ImportRequest Request(string worksheet, string? candidates = null, params string[] map) =>
        new(new(Folder.Write("worksheet.csv", worksheet)) { Map = map })
        {
            Candidates = candidates is null ? null : new(Folder.Write("candidates.csv", candidates)),
        };

    protected ImportResult Run(ImportRequest request) => LopaImport.Run(request, Reports.Add);

    protected ImportResult Import(string worksheet, string? candidates = null, params string[] map) =>
        Run(Request(worksheet, candidates, map));

    protected Plant PlantOf(string worksheet, string? candidates = null, params string[] map) =>
        Import(worksheet, candidates, map).Document.Plant;

    protected string Refused(string worksheet, string? candidates = null, params string[] map) =>
        Refusal.Of(() => Import(worksheet, candidates, map));

    protected void AssertIsExample(ImportResult result) =>
        Assert.Equal(PlantOf(Worksheet, Candidates).Hash, result.Document.Plant.Hash);
}
