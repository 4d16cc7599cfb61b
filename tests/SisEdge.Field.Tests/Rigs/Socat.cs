namespace SisEdge.Field.Tests.Rigs;

/// <summary>Serial ports made of ptys. Disposing the process is like pulling the adapter out.</summary>
internal static class Socat
{
    /// <summary>A pty has no parity.</summary>
    public static SerialEndpoint Port(string path) => new(path, Parity: SerialParity.None);

    public static Task<ChildProcess> Pair(string one, string other) => Start(Pty(one), Pty(other));

    public static Task<ChildProcess> To(MockPlc plc, string path) =>
        Start(Pty(path), $"tcp:127.0.0.1:{plc.Endpoint.Port},nodelay");

    private static string Pty(string path) => $"pty,raw,echo=0,link={path}";

    private static async Task<ChildProcess> Start(string one, string other)
    {
        var socat = new ChildProcess(Outside.Program("socat", "socat"), ["-d", "-d", one, other]);
        await Wait.Until(
            () => socat.Error.Contains("starting data transfer", StringComparison.Ordinal),
            "socat to start",
            () => socat.Error
        );
        return socat;
    }
}
