namespace SisEdge.App.Tests;

/// <summary>The built <c>sisedge</c>, run as a user runs it.</summary>
internal static class Executable
{
    private static readonly string Dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
    private static readonly string Assembly = Path.Combine(AppContext.BaseDirectory, "sisedge.dll");

    public static Task<(int Exit, string Output, string Error)> Run(params string[] arguments) => ChildProcess.Run(Dotnet, [Assembly, .. arguments]);

    public static ChildProcess Start(params string[] arguments) => new(Dotnet, [Assembly, .. arguments]);
}
