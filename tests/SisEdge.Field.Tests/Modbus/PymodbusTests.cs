using System.Globalization;

namespace SisEdge.Field.Tests.Modbus;

/// <summary>Our client against a server, an encoder and a client that we did not write.</summary>
public sealed class PymodbusTests : IDisposable
{
    private const string Encoder = """
        import sys
        from pymodbus.payload import BinaryPayloadBuilder
        for order, (bytes_, words) in {"Abcd": ">>", "Cdab": "><", "Badc": "<>", "Dcba": "<<"}.items():
            for kind, method, value in [
                    ("Int16", "16bit_int", -12345), ("UInt16", "16bit_uint", 54321),
                    ("Int32", "32bit_int", -123456789), ("UInt32", "32bit_uint", 4023456789),
                    ("Int64", "64bit_int", -1234567890123456), ("UInt64", "64bit_uint", 0xFEDCBA9876543000),
                    ("Float32", "32bit_float", 123.456), ("Float64", "64bit_float", -2.718281828459045)]:
                builder = BinaryPayloadBuilder(byteorder=bytes_, wordorder=words)
                getattr(builder, "add_" + method)(value)
                print(order, kind, value, *builder.to_registers())
        """;

    private readonly TempFolder folder = new();
    private ChildProcess? socat;

    public static TheoryData<string> Links => ["tcp", "rtu+tcp", "rtu"];

    [Theory]
    [MemberData(nameof(Links))]
    public async Task Every_table_is_read_and_only_read(string link)
    {
        var (server, endpoint) = await Serve(link);
        using var _ = server;
        await server.SetCoil(9, true);
        await server.SetDiscrete(3, true);
        await server.SetInput(0, PymodbusServer.Registers(42.5f));
        await server.SetHolding(10, [0b100, 0xFF38]);
        await using var reader = new RunningReader(
            Wire(
                [Plc(endpoint)],
                Signal(ModbusTable.Coil, 8),
                Signal(ModbusTable.Coil, 9),
                Signal(ModbusTable.Discrete, 3) with
                {
                    ActiveLow = true,
                },
                Signal(ModbusTable.Input, 0, RegisterType.Float32),
                Holding(10) with
                {
                    Bit = 2,
                },
                Holding(11, RegisterType.Int16) with
                {
                    Scale = 0.1,
                    Offset = 5,
                }
            )
        );

        var first = await reader.Next();
        await server.SetCoil(8, true);
        await reader.Reads(1, 1, 0, 42.5, 1, -15);

        Assert.Equal([0, 1, 0, 42.5, 1, -15], first.Values());
        Assert.Null(first.SimulatedSpeed);
        await Wait.Until(() => server.FunctionCodes.Count >= 4, "pymodbus to list what it was asked");
        Assert.Equal([1, 2, 3, 4], server.FunctionCodes);
    }

    [Fact]
    public async Task Every_type_in_every_order_reads_as_pymodbus_encoded_it()
    {
        using var server = await PymodbusServer.Tcp();
        var rows = (await ChildProcess.Run("/usr/bin/python3", "-c", Encoder))
            .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(' '))
            .ToList();
        List<ushort> registers = [];
        List<ModbusSignal> signals = [];
        foreach (var row in rows)
        {
            signals.Add(
                Holding(registers.Count, Enum.Parse<RegisterType>(row[1])) with
                {
                    Order = Enum.Parse<ByteOrder>(row[0]),
                }
            );
            registers.AddRange(row[3..].Select(ushort.Parse));
        }

        await server.SetHolding(0, [.. registers]);
        using var poller = new SteppedPoller(Plc(Tcp(server.Port)), signals);

        Assert.Equal(32, rows.Count);
        Assert.Equal(
            rows.Select(row => (double?)double.Parse(row[2], CultureInfo.InvariantCulture)),
            (await poller.Poll()).Values()
        );
    }

    [Fact]
    public async Task A_Modicon_register_is_the_one_that_mbpoll_reads_by_that_number()
    {
        var mbpoll = Outside.Program("mbpoll", "mbpoll");
        using var server = await PymodbusServer.Tcp();
        await server.SetInput(0, [.. Enumerable.Range(700, 20).Select(value => (ushort)value)]);
        var gateway = GatewayText.Read(
            folder,
            server.Port,
            "modicon: {device: plc, register: 30011}",
            "wire: {device: plc, table: input, address: 10}"
        );
        using var poller = new SteppedPoller(gateway.Devices[0], gateway.Signals);

        var theirs = await ChildProcess.Run(
            mbpoll,
            "-1",
            "-q",
            "-o",
            "10",
            "-t",
            "3",
            "-r",
            "11",
            "-p",
            $"{server.Port}",
            "127.0.0.1"
        );

        Assert.Matches(@"\[11\]:\s+710\b", theirs.Output);
        Assert.Equal([710, 710], (await poller.Poll()).Values());
    }

    [Theory]
    [MemberData(nameof(Links))]
    public async Task Units_share_a_bus_and_a_dead_one_spoils_only_its_own_signals(string link)
    {
        var (server, endpoint) = await Serve(link, 1, 2);
        using var _ = server;
        await server.SetHolding(0, [111], unit: 1);
        await server.SetHolding(0, [222], unit: 2);
        await using var reader = new RunningReader(
            Wire(
                [
                    Plc(endpoint, "one", 1),
                    Plc(endpoint, "two", 2),
                    Plc(endpoint, "dead", 3) with
                    {
                        Timeout = ShortTimeout,
                    },
                ],
                Holding(0, device: "one"),
                Holding(0, device: "two"),
                Holding(0, device: "dead")
            )
        );

        await reader.Says("Unit 3");
        await reader.Good("one");
        await reader.Good("two");

        Assert.All(reader.Seen, batch => Assert.Equal(
                [
                    batch.Device switch
                    {
                        "one" => 111,
                        "two" => 222,
                        _ => null,
                    },
                ],
                batch.Values()
            ));
    }

    [Fact]
    public async Task A_PLC_that_is_gone_turns_stale_and_is_read_again_when_it_returns()
    {
        using var server = await PymodbusServer.Tcp();
        await server.SetHolding(0, [7]);
        await using var reader = new RunningReader(Wire([Plc(Tcp(server.Port))], Holding(0)));
        await reader.Reads(7);

        server.Stop();
        var gone = await reader.Says("refused the connection");
        await server.SetHolding(0, [8]);
        await server.Start();
        var back = await reader.Good();

        Assert.Equal(Quality.Stale, gone.Readings[0].Quality);
        Assert.Equal([8], back.Values());
        Assert.Single(reader.Log, line =>
            line.StartsWith("Warning", StringComparison.Ordinal) && !line.Contains("skipped", StringComparison.Ordinal)
        );
        Assert.Single(reader.Log, line => line == "Info: Device plc: it is being read again.");
    }

    [Fact]
    public async Task A_register_past_the_map_is_bad_alone_and_is_named_in_both_spellings()
    {
        using var server = await PymodbusServer.Tcp();
        using var poller = new SteppedPoller(Plc(Tcp(server.Port)), Holding(998), Holding(999), Holding(1000));

        var batch = await poller.Poll();

        Assert.Equal([0, 0, null], batch.Values());
        Assert.Contains("holding 1000 (41001) (exception 2)", batch.Readings[2].Problem);
    }

    public void Dispose()
    {
        socat?.Dispose();
        folder.Dispose();
    }

    private async Task<(PymodbusServer, ModbusEndpoint)> Serve(string link, params int[] units)
    {
        if (link == "rtu")
        {
            socat = await Socat.Pair(folder.File("gateway"), folder.File("plc"));
            return (await PymodbusServer.Rtu(folder.File("plc"), units), Socat.Port(folder.File("gateway")));
        }

        var server = await (link == "tcp" ? PymodbusServer.Tcp(units) : PymodbusServer.RtuOverTcp(units));
        return (server, Tcp(server.Port, rtu: link != "tcp"));
    }
}
