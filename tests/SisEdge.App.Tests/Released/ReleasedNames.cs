namespace SisEdge.App.Tests.Released;

/// <summary>The names that the releases had in one part of their interface. See tests/released/README.md.</summary>
internal sealed class ReleasedNames(string part)
{
    private static readonly string Folder = Repository.File("tests/released");

    /// <summary>The version whose lists are being taken, if any.</summary>
    public static string? NewRelease => Environment.GetEnvironmentVariable("SISEDGE_NEW_RELEASE");

    public IReadOnlyList<string> MissingFrom(IEnumerable<string> present) =>
        [.. Lists().SelectMany(File.ReadLines).Except(present)];

    public void AssertKept(IEnumerable<string> present)
    {
        string[] names = [.. present.Distinct().Order(StringComparer.Ordinal)];
        if (NewRelease is { } version)
        {
            WriteNewList(version, names);
        }

        Assert.NotEmpty(Lists());
        var missing = MissingFrom(names);
        Assert.True(missing.Count == 0, $"These were released, and must come back:\n{string.Join('\n', missing)}");
    }

    private string[] Lists() => Directory.GetFiles(Folder, part + ".txt", SearchOption.AllDirectories);

    private void WriteNewList(string version, string[] names)
    {
        var folder = Directory.CreateDirectory(Path.Combine(Folder, version)).FullName;
        using var list = new StreamWriter(new FileStream(Path.Combine(folder, part + ".txt"), FileMode.CreateNew));
        list.WriteLine(string.Join('\n', names));
    }
}
