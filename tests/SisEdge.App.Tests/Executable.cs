namespace SisEdge.App.Tests;

/// <summary>
/// The built <c>sisedge</c>, run as a user runs it. Set SISEDGE_EXECUTABLE to test a native build in its place.
/// </summary>
internal static class Executable
{
    /// <summary>The words that start it, for use after a launcher.</summary>
    public static readonly string[] Words = Environment.GetEnvironmentVariable("SISEDGE_EXECUTABLE")
        is { Length: > 0 } native
        ? [native]
        :
        [
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            Path.Combine(AppContext.BaseDirectory, "sisedge.dll"),
        ];

    public static Task<(int Exit, string Output, string Error)> Run(params string[] arguments) =>
        ChildProcess.Run(Words[0], [.. Words[1..], .. arguments]);

    public static ChildProcess Start(params string[] arguments) => new(Words[0], [.. Words[1..], .. arguments]);
}
