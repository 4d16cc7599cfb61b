using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace SisEdge.TestKit;

/// <summary>A program started by a test, with its output collected. Disposing it kills it.</summary>
public sealed class ChildProcess : IDisposable
{
    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly StringBuilder error = new();

    public ChildProcess(
        string program,
        IEnumerable<string> arguments,
        IReadOnlyDictionary<string, string>? environment = null
    )
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start) ?? throw new InvalidOperationException($"{program} did not start.");
        Drained = Task.WhenAll(Collect(process.StandardOutput, output), Collect(process.StandardError, error));
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public StreamWriter Input => process.StandardInput;

    public string Output => Read(output);

    public string Error => Read(error);

    private Task Drained { get; }

    /// <summary>Runs a program to its end.</summary>
    public static async Task<(int Exit, string Output, string Error)> Run(string program, params string[] arguments)
    {
        using var child = new ChildProcess(program, arguments);
        child.Input.Close();
        return (await child.Exited(), child.Output, child.Error);
    }

    public async Task<int> Exited()
    {
        await Task.WhenAll(process.WaitForExitAsync(), Drained).WaitAsync(Wait.Patience);
        return process.ExitCode;
    }

    /// <summary>Sends a POSIX signal by name, such as TERM or HUP.</summary>
    public Task Signal(string name) =>
        Run("/bin/sh", "-c", $"kill -{name} {Id.ToString(CultureInfo.InvariantCulture)}");

    /// <summary>As <c>kill -9</c>.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }

    // Pipe reads block, and would starve a small thread pool.
    private static Task Collect(StreamReader reader, StringBuilder text) =>
        Task.Factory.StartNew(
            () =>
            {
                while (reader.ReadLine() is { } line)
                {
                    lock (text)
                    {
                        text.Append(line).Append('\n');
                    }
                }
            },
            TaskCreationOptions.LongRunning
        );

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }
}
