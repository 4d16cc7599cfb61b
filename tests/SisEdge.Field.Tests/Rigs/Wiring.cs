namespace SisEdge.Field.Tests.Rigs;

/// <summary>Short ways to write a gateway's settings.</summary>
internal static class Wiring
{
    /// <summary>
    /// For tests in which deadlines are meant to pass. What they assert holds even if a good reply misses one.
    /// </summary>
    public static readonly TimeSpan ShortTimeout = Ms(200);

    public static TimeSpan Ms(int milliseconds) => TimeSpan.FromMilliseconds(milliseconds);

    public static TcpEndpoint Tcp(int port, bool rtu = false) => new("127.0.0.1", port, rtu);

    /// <summary>Its timeout is one that a loaded machine does not reach.</summary>
    public static ModbusDevice Plc(ModbusEndpoint endpoint, string id = "plc", byte unit = 1) =>
        new()
        {
            Id = id,
            Endpoint = endpoint,
            Unit = unit,
            Poll = Ms(20),
            Timeout = TimeSpan.FromSeconds(30),
        };

    public static ModbusSignal Signal(
        ModbusTable table,
        int address,
        RegisterType type = RegisterType.UInt16,
        string device = "plc"
    ) =>
        new()
        {
            Id = $"{device}.{table}{address}",
            Device = device,
            Table = table,
            Address = (ushort)address,
            Type = type,
        };

    public static ModbusSignal Holding(int address, RegisterType type = RegisterType.UInt16, string device = "plc") =>
        Signal(ModbusTable.Holding, address, type, device);

    public static Gateway Wire(IEnumerable<DeviceSettings> devices, params IEnumerable<SignalSettings> signals) =>
        new()
        {
            PlantPath = "plant.yaml",
            DataFolder = "data",
            Devices = [.. devices],
            Signals = [.. signals],
        };

    public static bool IsGood(this ReadingBatch batch) =>
        batch.Readings.All(reading => reading.Quality == Quality.Good);

    /// <summary>Null for each reading that is not good.</summary>
    public static double?[] Values(this ReadingBatch batch) =>
        [.. batch.Readings.Select(reading => reading.Quality == Quality.Good ? reading.Value : (double?)null)];
}
