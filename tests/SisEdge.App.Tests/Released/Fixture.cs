namespace SisEdge.App.Tests.Released;

/// <summary>Folders of files that a release wrote.</summary>
internal static class Fixture
{
    public const string FuelSupply = "format-1";
    public const string TankFarm = "format-1-tank-farm";

    public static TempFolder Copy(string name)
    {
        var copy = new TempFolder();
        Directory.CreateDirectory(copy.File("data"));
        foreach (var file in new[] { "plant.yaml", "gateway.yaml", "history.json", "data/ledger.db" })
        {
            File.Copy(Repository.File($"tests/fixtures/{name}/{file}"), copy.File(file));
        }

        return copy;
    }
}
