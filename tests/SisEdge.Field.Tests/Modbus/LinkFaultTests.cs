using System.Diagnostics;

namespace SisEdge.Field.Tests.Modbus;

/// <summary>
/// The mock's registers hold their own addresses, so a reply that is taken for another shows as a wrong value.
/// </summary>
public sealed class LinkFaultTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_reply_that_comes_after_its_timeout_is_never_taken_for_the_next(bool rtu)
    {
        using var plc = new MockPlc(rtu);
        byte[]? heldBack = null;
        plc.Reply = request =>
        {
            if (heldBack is null && request.Address == 20)
            {
                heldBack = request.Answer();
                return [];
            }

            // The worst moment: just after the next request, which it would fit.
            byte[] reply = [.. heldBack ?? [], .. request.Answer()];
            heldBack = heldBack is null ? null : [];
            return reply;
        };
        await using var reader = new RunningReader(
            Wire([Plc(plc.Endpoint) with { Timeout = ShortTimeout }], Holding(10), Holding(20))
        );

        await reader.Says("did not answer");
        await reader.Good();
        await reader.Good();

        Assert.All(reader.Seen.Where(batch => batch.IsGood()), batch => Assert.Equal([10, 20], batch.Values()));
    }

    [Fact]
    public async Task After_an_RTU_timeout_the_unit_is_left_alone_for_as_long_again()
    {
        using var plc = new MockPlc(rtu: true) { Reply = _ => [] };
        var started = Stopwatch.GetTimestamp();
        await using var reader = new RunningReader(
            Wire([Plc(plc.Endpoint) with { Timeout = ShortTimeout }], Holding(10))
        );

        await Wait.Until(() => plc.Requests.Count >= 2, "a second try");

        Assert.True(Stopwatch.GetElapsedTime(started, plc.Requests.ElementAt(1).Received) >= 2 * ShortTimeout);
    }

    [Theory]
    [InlineData(false, 0, "did not answer")]
    [InlineData(false, 8, "broken reply")]
    [InlineData(true, 0, "did not answer")]
    [InlineData(true, 4, "no valid reply")]
    public async Task A_peer_that_never_answers_or_stops_mid_frame_meets_the_deadline(
        bool rtu,
        int bytesSent,
        string problem
    )
    {
        using var plc = new MockPlc(rtu) { Reply = request => request.Answer()[..bytesSent] };
        await using var reader = new RunningReader(
            Wire([Plc(plc.Endpoint) with { Timeout = ShortTimeout }], Holding(10))
        );

        var failed = await reader.Says(problem);
        plc.Reply = request => request.Answer();

        Assert.Equal(Quality.Bad, failed.Readings[0].Quality);
        Assert.Contains("holding 10 (40011)", failed.Readings[0].Problem);
        Assert.Equal([10], (await reader.Good()).Values());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_peer_that_never_stops_talking_meets_the_deadline(bool rtu)
    {
        using var plc = new MockPlc(rtu)
        {
            Send = async (_, stream) =>
            {
                while (true)
                {
                    // To TCP these are whole frames of another transaction, and to RTU noise.
                    await stream.WriteAsync(new byte[] { 0x77, 0x77, 0, 0, 0, 3, 9, 0x83, 2 });
                    await Task.Delay(1);
                }
            },
        };
        await using var reader = new RunningReader(
            Wire([Plc(plc.Endpoint) with { Timeout = ShortTimeout }], Holding(10))
        );

        Assert.Equal([null], (await reader.Next()).Values());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_reply_that_comes_a_byte_at_a_time_is_reassembled(bool rtu)
    {
        using var plc = new MockPlc(rtu)
        {
            Send = async (bytes, stream) =>
            {
                foreach (var next in bytes)
                {
                    stream.WriteByte(next);
                    await Task.Delay(2);
                }
            },
        };
        using var poller = new SteppedPoller(Plc(plc.Endpoint), Holding(10), Holding(11));

        Assert.Equal([10, 11], (await poller.Poll()).Values());
    }

    [Fact]
    public async Task Units_behind_one_endpoint_share_one_connection()
    {
        using var plc = new MockPlc { Reply = request => request.Answer(_ => request.Unit) };
        var units = Enumerable.Range(1, 5).Select(unit => Plc(plc.Endpoint, $"{unit}", (byte)unit)).ToList();
        await using var reader = new RunningReader(Wire(units, units.Select(unit => Holding(0, device: unit.Id))));

        foreach (var unit in units)
        {
            Assert.Equal([unit.Unit], (await reader.Good(unit.Id)).Values());
        }

        Assert.Single(plc.Connections);
    }

    [Fact]
    public async Task A_device_gets_its_pause_after_connecting_and_between_requests()
    {
        using var plc = new MockPlc();
        var started = Stopwatch.GetTimestamp();
        await using var reader = new RunningReader(
            Wire(
                [Plc(plc.Endpoint) with { ConnectDelay = Ms(300), RequestDelay = Ms(50) }],
                Holding(0),
                Holding(5),
                Holding(10)
            )
        );

        await reader.Good();

        var times = plc.Requests.Select(request => request.Received).ToList();
        Assert.True(Stopwatch.GetElapsedTime(started, times[0]) >= Ms(300));
        Assert.All(times.Zip(times.Skip(1)), pair =>
            Assert.True(Stopwatch.GetElapsedTime(pair.First, pair.Second) >= Ms(50))
        );
    }

    [Fact]
    public async Task A_device_that_closes_an_idle_connection_loses_no_poll()
    {
        using var plc = new MockPlc();
        plc.Reply = request => plc.Requests.Count == 2 ? null : request.Answer();
        using var poller = new SteppedPoller(Plc(plc.Endpoint), Holding(10));

        await poller.Poll();

        Assert.Equal([10], (await poller.Poll()).Values());
        Assert.Equal(2, plc.Connections.Count);
        Assert.Empty(poller.Log);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_echo_of_a_request_on_RS485_is_skipped(bool declared)
    {
        using var folder = new TempFolder();
        using var plc = new MockPlc(rtu: true) { Reply = request => [.. request.Frame, .. request.Answer()] };
        using var socat = await Socat.To(plc, folder.File("tty"));

        // The request for these coils is, byte for byte, a well-formed reply to itself.
        var coils = Enumerable.Range(0x300, 24).ToList();
        await using var reader = new RunningReader(
            Wire(
                [Plc(Socat.Port(folder.File("tty")) with { Echo = declared })],
                coils.Select(address => Signal(ModbusTable.Coil, address)).Append(Holding(10))
            )
        );

        Assert.Equal([.. coils.Select(address => address % 3 == 0 ? 1 : 0), 10], (await reader.Next()).Values());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_replugged_adapter_is_reopened_by_its_path(bool oldHandleStaysOpen)
    {
        using var folder = new TempFolder();
        var path = folder.File("tty");
        using var before = new MockPlc(rtu: true) { Reply = request => request.Answer(_ => 1) };
        using var after = new MockPlc(rtu: true) { Reply = request => request.Answer(_ => 2) };
        using var oldAdapter = await Socat.To(before, path);
        using var newAdapter = await Socat.To(after, folder.File("next"));
        await using var reader = new RunningReader(
            Wire([Plc(Socat.Port(path)) with { Timeout = ShortTimeout }], Holding(0))
        );
        await reader.Reads(1);

        File.Delete(path);
        before.Reply = _ => [];
        if (!oldHandleStaysOpen)
        {
            oldAdapter.Kill();
        }

        var unplugged = await reader.Says("There is no serial port");
        File.CreateSymbolicLink(path, folder.File("next"));

        Assert.Equal(Quality.Stale, unplugged.Readings[0].Quality);
        Assert.Equal([2], (await reader.Good()).Values());
    }

    [Fact]
    public async Task A_second_master_is_kept_off_a_serial_port_under_any_name_until_the_first_has_gone()
    {
        using var folder = new TempFolder();
        using var plc = new MockPlc(rtu: true) { Reply = request => request.Answer(_ => 1) };
        using var adapter = await Socat.To(plc, folder.File("tty"));
        File.CreateSymbolicLink(folder.File("by-id"), folder.File("tty"));
        var first = new RunningReader(Wire([Plc(Socat.Port(folder.File("tty")))], Holding(0)));
        await first.Reads(1);

        await using var second = new RunningReader(Wire([Plc(Socat.Port(folder.File("by-id")))], Holding(0)));

        // The kernel itself refuses any user but root.
        var refused = await second.Says(
            Environment.IsPrivilegedProcess ? "is in use" : "no other program has the port"
        );
        await first.DisposeAsync();
        Assert.Equal(Quality.Bad, refused.Readings[0].Quality);
        Assert.Equal([1], (await second.Good()).Values());
    }

    [Fact]
    public async Task A_file_that_is_not_a_serial_port_is_explained()
    {
        using var folder = new TempFolder();
        using var poller = new SteppedPoller(Plc(Socat.Port(folder.Write("notes.txt", "text"))), Holding(0));

        Assert.Matches("notes.txt cannot be .* Check that", (await poller.Poll()).Readings[0].Problem);
        Assert.Equal("text", File.ReadAllText(folder.File("notes.txt")));
    }

    [Fact]
    public async Task A_port_that_speaks_another_protocol_is_explained()
    {
        using var plc = new MockPlc { Reply = _ => "HTTP/1.1 400 Bad Request\r\n\r\n"u8.ToArray() };
        using var poller = new SteppedPoller(Plc(plc.Endpoint), Holding(0));

        Assert.Contains("Check that the port speaks Modbus TCP", (await poller.Poll()).Readings[0].Problem);
    }
}
