using Xunit;

namespace SisEdge.TestKit;

/// <summary>Debian's Mosquitto on a free loopback port. It can be killed and started again on the same port.</summary>
public sealed class Mosquitto : IDisposable
{
    private readonly string program = Outside.Program("mosquitto", "mosquitto");
    private readonly TempFolder folder = new();
    private readonly string configuration;
    private ChildProcess? process;

    /// <summary>Does not start it yet.</summary>
    /// <param name="settings">Lines of mosquitto.conf. Anyone may connect unless they say otherwise.</param>
    public Mosquitto(params string[] settings)
    {
        string[] lines =
        [
            $"user {Environment.UserName}",
            "set_tcp_nodelay true",
            "max_queued_messages 1000000",
            $"persistence_location {folder.Path}/",
            $"listener {Port} 127.0.0.1",
            "allow_anonymous true",
            .. settings,
            "",
        ];
        configuration = folder.Write("mosquitto.conf", string.Join('\n', lines));
    }

    public int Port { get; } = Loopback.FreePort();

    public string Url => $"mqtt://127.0.0.1:{Port}";

    /// <summary>What it has logged since it was last started.</summary>
    public string Log => process?.Error ?? "";

    /// <inheritdoc cref="Mosquitto(string[])" path="/param"/>
    public static async Task<Mosquitto> StartAsync(params string[] settings)
    {
        var broker = new Mosquitto(settings);
        await broker.RestartAsync();
        return broker;
    }

    /// <summary>Starts it, after killing it if it runs.</summary>
    public async Task RestartAsync()
    {
        Kill();
        var started = process = new ChildProcess(program, ["-c", configuration]);
        await Wait.Until(
            () => started.HasExited || Log.Contains(" running", StringComparison.Ordinal),
            "Mosquitto to start",
            () => Log
        );
        Assert.False(started.HasExited, Log);
    }

    /// <summary>As <c>kill -9</c>: retained messages and sessions are lost.</summary>
    public void Kill()
    {
        if (process is { } running)
        {
            process = null;
            running.Kill();
            running.Dispose();
        }
    }

    /// <summary>Makes it read its passwords and access rules again. Connections stay.</summary>
    public Task ReloadAsync() => process!.Signal("HUP");

    /// <summary>A clean stop, which with "persistence true" keeps retained messages and sessions.</summary>
    public async Task StopAsync()
    {
        await process!.Signal("TERM");
        await process.Exited();
    }

    public void Dispose()
    {
        Kill();
        folder.Dispose();
    }
}
