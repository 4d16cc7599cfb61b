using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using Microsoft.Extensions.Time.Testing;
using SisEdge.Core;
using SisEdge.Core.Signals;

namespace SisEdge.Simulator.Tests;

public sealed class ModbusTests : IAsyncDisposable
{
    private readonly FakeTimeProvider time = new();
    private readonly Simulation simulation;

    public ModbusTests() => simulation = Simulation.Start(new() { Port = Loopback.FreePort(), Speed = 3600 }, time);

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public ValueTask DisposeAsync() => simulation.DisposeAsync();

    [Theory]
    [InlineData("-t 3:float -B -r 0", "30")]
    [InlineData("-t 3 -r 2", "250")]
    [InlineData("-t 0 -r 0", "1")]
    [InlineData("-t 1 -r 0 -c 3", "1 0 0")]
    [InlineData("-t 4 -r 10", "1")]
    public async Task Mbpoll_reads_every_table(string request, string expected)
    {
        simulation.Set("bypass", true);

        var (exit, output, _) = await Mbpoll($"{request} 127.0.0.1");

        Assert.Equal(
            (0, expected),
            (
                exit,
                string.Join(' ', Regex.Matches(output, @"(?m)^\[\d+\]:\s+(\S+)").Select(match => match.Groups[1].Value))
            )
        );
    }

    [Theory]
    [InlineData("-t 0 -r 0 127.0.0.1 0")]
    [InlineData("-t 0 -r 0 127.0.0.1 0 0")]
    [InlineData("-t 4 -r 10 127.0.0.1 1")]
    [InlineData("-t 4 -r 10 127.0.0.1 1 1")]
    public async Task A_write_is_refused_and_changes_nothing(string request)
    {
        var (exit, _, error) = await Mbpoll(request);

        Assert.NotEqual(0, exit);
        Assert.Contains("Illegal function", error);
        using var client = await Connect();
        Assert.Equal(("010101", "03020000"), (await Ask(client, "0100000001"), await Ask(client, "03000A0001")));
    }

    [Fact]
    public async Task Pymodbus_reads_an_overheated_pump_and_the_signature()
    {
        const string Python = "/usr/bin/python3";
        if (!File.Exists(Python) || (await ChildProcess.Run(Python, "-c", "import pymodbus.client")).Exit != 0)
        {
            Outside.Missing("pymodbus 3 is not installed (Debian package python3-pymodbus).");
        }

        simulation.Set("overheat", true);
        time.Advance(TimeSpan.FromSeconds(1));

        var (_, output, error) = await ChildProcess.Run(
            Python,
            "-c",
            $"""
            import struct
            from pymodbus.client import ModbusTcpClient
            plc = ModbusTcpClient("127.0.0.1", port={simulation.Port}, timeout=60)
            plc.connect()
            print(plc.read_input_registers(2, 1, slave=1).registers, plc.read_discrete_inputs(0, 3, slave=1).bits[:3])
            print(*struct.unpack(">8sf", struct.pack(">6H", *plc.read_input_registers({SimulatorSignature.Address}, 6, slave=1).registers)))
            print(plc.write_register(10, 1, slave=1).exception_code, plc.read_holding_registers(31, 2, slave=1).exception_code)
            """
        );

        Assert.Equal("[1500] [True, True, False]\nb'SisEdSim' 3600.0\n1 2\n", output + error);
    }

    [Theory]
    [InlineData("0400200001", "8402")]
    [InlineData("04FFFF007D", "8402")]
    [InlineData("0300000000", "8303")]
    [InlineData("030000007E", "8303")]
    [InlineData("01000007D1", "8103")]
    [InlineData("0300", "8303")]
    [InlineData("16000AFFFF0001", "9601")]
    [InlineData("1700000001000A0001020001", "9701")]
    public async Task A_bad_request_gets_the_exception_that_the_specification_gives(string request, string reply)
    {
        using var client = await Connect();

        Assert.Equal(reply, await Ask(client, request));
    }

    [Fact]
    public async Task Requests_sent_together_are_answered_in_order()
    {
        using var client = await Connect();
        var replies = new byte[21];

        await client
            .GetStream()
            .WriteAsync(Convert.FromHexString("000100000006010100000001" + "000200000006070400020001"), Cancel);
        await client.GetStream().ReadExactlyAsync(replies, Cancel);

        Assert.Equal("00010000000401010101" + "00020000000507040200FA", Convert.ToHexString(replies));
    }

    [Fact]
    public async Task Another_protocol_is_hung_up_on_and_others_are_still_served()
    {
        using var stranger = await Connect();
        using var client = await Connect();

        await stranger.GetStream().WriteAsync("GET / HTTP/1.1\r\n\r\n"u8.ToArray(), Cancel);

        await Assert.ThrowsAnyAsync<IOException>(() =>
            stranger.GetStream().ReadExactlyAsync(new byte[1], Cancel).AsTask()
        );
        Assert.Equal("010101", await Ask(client, "0100000001"));
    }

    [Fact]
    public async Task One_poll_sees_one_instant()
    {
        using var client = await Connect();
        await Ask(client, "0100000001");
        time.Advance(TimeSpan.FromSeconds(1));

        var samePoll = await Ask(client, "0400020001");
        await Ask(client, "0100000001");

        Assert.Equal("040200FA", samePoll);
        Assert.NotEqual(samePoll, await Ask(client, "0400020001"));
    }

    [Fact]
    public async Task An_offline_PLC_drops_its_clients_and_comes_back_on_the_same_port()
    {
        using var before = await Connect();
        await Ask(before, "0100000001");

        simulation.Set("plc-offline", true);
        await Assert.ThrowsAnyAsync<IOException>(() => Ask(before, "0100000001"));
        await Wait.Until(() => !Loopback.Accepts(simulation.Port), "the port to close");

        simulation.Set("plc-offline", false);
        await Wait.Until(
            () =>
            {
                time.Advance(TimeSpan.FromMilliseconds(50));
                return Loopback.Accepts(simulation.Port);
            },
            "the port to open"
        );
        using var after = await Connect();
        Assert.StartsWith("0101", await Ask(after, "0100000001"));
    }

    [Fact]
    public void A_busy_port_is_reported() =>
        Assert.Contains(
            "is busy",
            Assert.Throws<BadInputException>(() => Simulation.Start(new() { Port = simulation.Port }, time)).Message
        );

    /// <summary>Request and reply are PDUs in hexadecimal.</summary>
    private static async Task<string> Ask(TcpClient client, string request)
    {
        var stream = client.GetStream();
        await stream.WriteAsync(Convert.FromHexString($"00010000{(request.Length / 2) + 1:X4}01{request}"), Cancel);
        var header = new byte[7];
        await stream.ReadExactlyAsync(header, Cancel);
        var reply = new byte[header[5] - 1];
        await stream.ReadExactlyAsync(reply, Cancel);
        return Convert.ToHexString(reply);
    }

    private async Task<TcpClient> Connect()
    {
        var client = new TcpClient(AddressFamily.InterNetwork);
        await client.ConnectAsync(IPAddress.Loopback, simulation.Port, Cancel);
        return client;
    }

    private Task<(int Exit, string Output, string Error)> Mbpoll(string request) =>
        ChildProcess.Run(Outside.Program("mbpoll", "mbpoll"), $"-1 -0 -o 10 -p {simulation.Port} {request}".Split(' '));
}
