using System.Diagnostics;
using SisEdge.Core.Signals;

namespace SisEdge.Benchmarks.Service;

/// <summary>The fuel supply example on a steady PLC, whose bypass of the drain valve the benchmark switches.</summary>
internal sealed class ExamplePlant : IDisposable
{
    private readonly Lock gate = new();
    private readonly Plc plc;
    private bool bypassed;
    private long? served;

    public ExamplePlant() => plc = new Plc(Values) { MayBeSimulator = true };

    /// <summary>
    /// If set, the PLC passes for a simulator at this speed. Changes in quick succession then lie far enough apart in
    /// plant time not to be taken for chatter.
    /// </summary>
    public double? Speed { get; set; }

    /// <summary>When the latest change was first asked for.</summary>
    public long Served
    {
        get
        {
            lock (gate)
            {
                return served!.Value;
            }
        }
    }

    /// <summary>Returns the time of the change.</summary>
    public long SetBypass(bool value)
    {
        lock (gate)
        {
            bypassed = value;
            served = null;
            return Stopwatch.GetTimestamp();
        }
    }

    /// <summary>
    /// The example's own files on this rig's ports, with its GPIO switch on the PLC. Returns the gateway file's path.
    /// </summary>
    public string WriteFiles(TempFolder folder, string broker, string poll)
    {
        File.Copy(Repository.File("examples/fuel-supply/plant.yaml"), folder.File("plant.yaml"));
        var text = File.ReadAllText(Repository.File("examples/fuel-supply/gateway.yaml"));
        (string Old, string New)[] changes =
        [
            ("127.0.0.1:5020", $"127.0.0.1:{plc.Port}"),
            ("mqtt://127.0.0.1:1883", broker),
            ("127.0.0.1:8080", $"127.0.0.1:{Loopback.FreePort()}"),
            ("poll: 1s", $"poll: {poll}"),
            (
                "device: board, line: 17, pull: none, active: low, debounce: 50ms",
                "device: plc, table: discrete, address: 2"
            ),
        ];
        foreach (var (old, replacement) in changes)
        {
            Xunit.Assert.True(
                text.Contains(old, StringComparison.Ordinal),
                $"The example's gateway.yaml no longer has '{old}'."
            );
            text = text.Replace(old, replacement, StringComparison.Ordinal);
        }

        return folder.Write("gateway.yaml", text + "\nsimulated: true\n");
    }

    public void Dispose() => plc.Dispose();

    private Func<int, int> Values(Read read)
    {
        if (read.Address == SimulatorSignature.Address)
        {
            var signature = Speed is { } speed ? SimulatorSignature.Encode(speed) : new ushort[read.Count];
            return address => signature[address - SimulatorSignature.Address];
        }

        if (read.Function != 3)
        {
            // The pump runs as commanded, the outlet is open, the tank is half full and the winding at 60 degrees.
            return address =>
                read.Function <= 2 ? (address < 2 ? 1 : 0)
                : address < 2 ? Plc.Half(50, address)
                : 600;
        }

        lock (gate)
        {
            served ??= Stopwatch.GetTimestamp();
            var register = bypassed ? 1 : 0;
            return _ => register;
        }
    }
}
