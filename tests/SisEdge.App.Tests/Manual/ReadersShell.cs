using System.Text.RegularExpressions;

namespace SisEdge.App.Tests.Manual;

/// <summary>
/// Types commands as a reader of the manual does, in a folder that has the fuel supply's files and the examples. The
/// well-known ports are replaced by free ones, and a command that runs until it is stopped gets a terminal of its own.
/// </summary>
internal sealed partial class ReadersShell : IDisposable
{
    private readonly TempFolder home = new();
    private readonly List<ChildProcess> terminals = [];
    private readonly int plcPort = Loopback.FreePort();
    private readonly int brokerPort = Loopback.FreePort();
    private readonly int webPort = Loopback.FreePort();
    private string folder;

    public ReadersShell()
    {
        folder = home.Path;
        Copy(Repository.File("examples"), home.File("examples"));
        Copy(Repository.File("examples/fuel-supply"), home.Path);
    }

    /// <summary>
    /// Fails the test if the command is refused or crashes. A missed target, which exits with 1, is neither.
    /// </summary>
    public async Task<string> Type(string command)
    {
        if (command.StartsWith("cd ", StringComparison.Ordinal))
        {
            folder = Path.Combine(folder, command[3..]);
            return "";
        }

        var program = new ChildProcess("/bin/sh", ["-c", $"cd '{folder}' && exec {ForThisMachine(command)}"]);
        terminals.Add(program);
        if (RunsUntilStopped().IsMatch(command))
        {
            var ready = command.StartsWith("sisedge run", StringComparison.Ordinal) ? HasAdvised() : IsReady();
            await Wait.Until(
                () => program.HasExited || ready.IsMatch(program.Output + program.Error),
                $"'{command}' to start",
                () => program.Error
            );
            Assert.False(program.HasExited, $"{command}\n{program.Error}");
        }
        else
        {
            var mostExit = command.StartsWith("sisedge", StringComparison.Ordinal) ? 1 : 0;
            Assert.True(await program.Exited() <= mostExit, $"{command}\n{program.Error}");
        }

        return program.Output + program.Error;
    }

    public void Dispose()
    {
        terminals.ForEach(terminal => terminal.Dispose());
        home.Dispose();
    }

    [GeneratedRegex(
        @"^(mosquitto$|mosquitto_sub(?!.* -C )|sisedge (run|demo|open|fleet(?!.*--once)|simulate(?!.*--export)))"
    )]
    private static partial Regex RunsUntilStopped();

    [GeneratedRegex("Advice: ")]
    private static partial Regex HasAdvised();

    [GeneratedRegex(@"http://|Simulating|running|sisedge/|Plant")]
    private static partial Regex IsReady();

    private string ForThisMachine(string command)
    {
        var words = WithFreePorts(command.Split(" #")[0].Replace("/mnt/usb", home.Path)).Split(' ', 2);
        var rest = words is [_, var arguments] ? arguments : "";
        var ports = rest.Split(' ')[0] switch
        {
            "simulate" when !rest.Contains("--port") => $"--port {plcPort}",
            "open" => "--no-browser" + (rest.Contains("--http-port") ? "" : " --http-port 0"),
            "demo" => "--http-port 0 --mqtt-port 0 --modbus-port 0",
            _ => "",
        };
        return words[0] switch
        {
            "sisedge" => $"{string.Join(' ', Executable.Words.Select(word => $"'{word}'"))} {rest} {ports}",
            "mosquitto" => $"{Outside.Program("mosquitto", "mosquitto")} -p {brokerPort}",
            "mosquitto_sub" or "mosquitto_pub" =>
                $"{Outside.Program(words[0], "mosquitto-clients")} -h 127.0.0.1 -p {brokerPort} {rest}",
            _ => $"{words[0]} {rest}",
        };
    }

    private string WithFreePorts(string text) =>
        text.Replace(":5020", $":{plcPort}").Replace(":1883", $":{brokerPort}").Replace(":8080", $":{webPort}");

    private void Copy(string source, string target)
    {
        // An example that has been run has a ledger beside it.
        foreach (var file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            var name = Path.GetRelativePath(source, file);
            if (
                !name.Split(Path.DirectorySeparatorChar)[..^1]
                    .Any(part => part.StartsWith("data", StringComparison.Ordinal))
            )
            {
                var copy = Path.Combine(target, name);
                Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
                File.Copy(file, copy);
                if (name.EndsWith(".yaml", StringComparison.Ordinal))
                {
                    File.WriteAllText(copy, WithFreePorts(File.ReadAllText(file)));
                }
            }
        }
    }
}
