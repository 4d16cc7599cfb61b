namespace SisEdge.TestKit;

public sealed class TempFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("sisedge-test-").FullName;

    public string File(string name) => System.IO.Path.Combine(Path, name);

    /// <summary>Returns the file's full path.</summary>
    public string Write(string name, string text)
    {
        System.IO.File.WriteAllText(File(name), text);
        return File(name);
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
