using System.Globalization;

namespace SisEdge.TestKit;

/// <summary>pymodbus as a PLC. Addresses count from 0, each table has 1,000 of them, and all start as 0.</summary>
public sealed class PymodbusServer : IDisposable
{
    private const string Python = "/usr/bin/python3";
    private const int TableSize = 1000;

    private readonly string[] arguments;
    private readonly List<string> settings = [];
    private string earlierOutput = "";
    private ChildProcess? process;

    private PymodbusServer(string kind, string place, int[] units) =>
        arguments = [
            Repository.File("tests/SisEdge.TestKit/pymodbus_server.py"),
            kind,
            place,
            .. units
                .DefaultIfEmpty(1)
                .Prepend(TableSize)
                .Select(number => number.ToString(CultureInfo.InvariantCulture)),
        ];

    /// <summary>On 127.0.0.1; 0 for a serial server.</summary>
    public int Port { get; private init; }

    /// <summary>Every function code received, before a restart as well, in rising order.</summary>
    public IReadOnlyList<int> FunctionCodes =>
        [
            .. (earlierOutput + process?.Output)
                .Split('\n')
                .Where(line => line.StartsWith("function ", StringComparison.Ordinal))
                .Select(line => int.Parse(line.Split(' ')[1], CultureInfo.InvariantCulture))
                .Distinct()
                .Order(),
        ];

    /// <param name="units">The units that answer; without any, unit 1.</param>
    public static Task<PymodbusServer> Tcp(params int[] units) => OnFreePort("tcp", units);

    public static Task<PymodbusServer> RtuOverTcp(params int[] units) => OnFreePort("rtu+tcp", units);

    /// <summary>At 19200 baud without parity, which a pty does not have.</summary>
    public static Task<PymodbusServer> Rtu(string path, params int[] units) =>
        Started(new PymodbusServer("rtu", path, units));

    /// <summary>A float32 as two registers, the high one first.</summary>
    public static ushort[] Registers(float value)
    {
        var bits = BitConverter.SingleToUInt32Bits(value);
        return [(ushort)(bits >> 16), (ushort)bits];
    }

    public Task SetCoil(int address, bool value, int unit = 1) => Set(unit, 1, address, [(ushort)(value ? 1 : 0)]);

    public Task SetDiscrete(int address, bool value, int unit = 1) => Set(unit, 2, address, [(ushort)(value ? 1 : 0)]);

    public Task SetHolding(int address, ushort[] values, int unit = 1) => Set(unit, 3, address, values);

    public Task SetInput(int address, ushort[] values, int unit = 1) => Set(unit, 4, address, values);

    /// <summary>
    /// Starts it again after <see cref="Stop"/>, in the same place and with every value that was set.
    /// </summary>
    public async Task Start()
    {
        if (!File.Exists(Python))
        {
            Outside.Missing($"{Python} is not installed (Debian package python3-pymodbus).");
        }

        process = new ChildProcess(Python, arguments);
        try
        {
            process.Input.Write(string.Concat(settings) + "serve\n");
        }
        catch (IOException)
        {
            // It has already exited, and says why below.
        }

        await Wait.Until(() => Count("ready") > 0 || process.HasExited, "pymodbus to start", () => process.Error);
        if (Count("ready") == 0)
        {
            await process.Exited();
            Outside.Missing(
                "pymodbus 3.0 did not start (Debian 12 packages python3-pymodbus and python3-serial-asyncio): "
                    + $"{process.Error}"
            );
        }
    }

    /// <summary>Kills it, as a power cut would.</summary>
    public void Stop()
    {
        earlierOutput += process?.Output;
        process?.Dispose();
        process = null;
    }

    public void Dispose() => Stop();

    private static Task<PymodbusServer> OnFreePort(string kind, int[] units)
    {
        var port = Loopback.FreePort();
        return Started(new PymodbusServer(kind, port.ToString(CultureInfo.InvariantCulture), units) { Port = port });
    }

    private static async Task<PymodbusServer> Started(PymodbusServer server)
    {
        await server.Start();
        return server;
    }

    private async Task Set(int unit, int function, int address, ushort[] values)
    {
        settings.Add($"{unit} {function} {address} {string.Join(' ', values)}\n");
        if (process is not null)
        {
            process.Input.Write(settings[^1]);
            await Wait.Until(() => Count("set") == settings.Count, "pymodbus to take a value", () => process.Error);
        }
    }

    private int Count(string answer) => process!.Output.Split('\n').Count(line => line == answer);
}
