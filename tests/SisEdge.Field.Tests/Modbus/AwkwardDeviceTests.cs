namespace SisEdge.Field.Tests.Modbus;

/// <summary>Lost replies, redundant pairs, and devices that bend the protocol.</summary>
public sealed class AwkwardDeviceTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task One_lost_reply_is_asked_for_again_with_the_rest_of_its_poll(bool rtu)
    {
        using var plc = new MockPlc(rtu);
        plc.Reply = request => plc.Requests.Count == 4 ? [] : request.Answer();
        await using var reader = new RunningReader(
            Wire([Plc(plc.Endpoint) with { Timeout = Ms(500) }], Holding(10), Holding(20))
        );

        await reader.Next();

        Assert.Equal([10, 20], (await reader.Next()).Values());
        Assert.Equal(10, plc.Requests.ElementAt(4).Address);
        Assert.StartsWith("Debug:", reader.Log.First());
    }

    [Theory]
    [InlineData(6)]
    [InlineData(11)]
    public async Task A_busy_device_or_a_gateway_that_lost_one_reply_is_asked_once_more(byte exception)
    {
        using var plc = new MockPlc();
        plc.Reply = request => plc.Requests.Count is 2 or >= 4 ? request.Refuse(exception) : request.Answer();
        using var poller = new SteppedPoller(Plc(plc.Endpoint), Holding(10));
        await poller.Poll();

        Assert.Equal([10], (await poller.Poll()).Values());
        Assert.Equal([null], (await poller.Poll()).Values());
        Assert.Equal(5, plc.Requests.Count);
    }

    [Fact]
    public async Task A_redundant_pair_fails_over_within_one_poll_and_stays_with_the_one_that_works()
    {
        using var first = new MockPlc { Reply = request => request.Answer(_ => 1) };
        using var second = new MockPlc { Reply = request => request.Answer(_ => 2) };
        using var poller = new SteppedPoller(Plc(first.Endpoint) with { Standbys = [second.Endpoint] }, Holding(0));
        async Task<double?> Read() => (await poller.Released(Ms(5000))).Single().Values()[0];

        Assert.Equal(1, await Read());
        first.Reply = _ => null;
        Assert.Equal(2, await Read());
        first.Reply = request => request.Answer(_ => 1);
        Assert.Equal(2, await Read());
        second.Reply = _ => null;
        Assert.Equal(1, await Read());
        Assert.Equal(2, poller.Log.Count(line => line.Contains("has failed", StringComparison.Ordinal)));

        first.Reply = _ => null;
        var problem = (await poller.Poll()).Readings[0].Problem;
        Assert.All([first, second], plc => Assert.Contains($":{plc.Endpoint.Port}", problem));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_PLC_that_answers_in_STOP_gives_way_to_its_standby_with_no_stale_poll(bool zeros)
    {
        var scan = 0;
        using var first = new MockPlc { Reply = request => request.Answer(address => address == 0 ? scan : 1) };
        using var second = new MockPlc { Reply = request => request.Answer(address => address == 0 ? 500 + scan : 1) };
        var device = Plc(first.Endpoint) with
        {
            Poll = Ms(1000),
            Standbys = [second.Endpoint],
            Heartbeat = new(Holding(0).Id, Ms(10_000)),
        };
        using var poller = new SteppedPoller(device, Holding(0), Holding(1));
        List<ReadingBatch> released = [];
        for (scan = 1; scan < 30; scan++)
        {
            if (scan == 10)
            {
                first.Reply = request => request.Answer(address => address == 0 && !zeros ? 10 : 0);
            }

            released.AddRange(await poller.Released(device.Poll));
        }

        Assert.All(released.Skip(2), batch => Assert.Equal(1, batch.Values()[1]));
        Assert.Equal(528, released[^1].Values()[0]);
    }

    [Fact]
    public async Task A_pair_whose_first_beats_were_quick_is_not_switched_to_and_fro_for_ever()
    {
        var poll = 0;
        byte[] Answer(MockRequest request) => request.Answer(_ => poll < 3 ? poll + 1 : 10 + (poll / 10));
        using var first = new MockPlc { Reply = Answer };
        using var second = new MockPlc { Reply = Answer };
        var device = Plc(first.Endpoint) with
        {
            Poll = Ms(100),
            Standbys = [second.Endpoint],
            Heartbeat = new(Holding(0).Id, Ms(5000)),
        };
        using var poller = new SteppedPoller(device, Holding(0));
        List<ReadingBatch> released = [];
        for (; poll <= 100; poll++)
        {
            released.AddRange(await poller.Released(device.Poll));
        }

        Assert.Equal([19], released[^1].Values());
    }

    [Fact]
    public async Task A_device_with_one_connection_gets_it_back_after_each_poll()
    {
        using var plc = new MockPlc();
        using var poller = new SteppedPoller(
            Plc(plc.Endpoint) with
            {
                CloseAfterPoll = true,
            },
            Holding(10),
            Holding(20)
        );

        Assert.Equal([10, 20], (await poller.Poll()).Values());
        await Wait.Until(() => plc.OpenConnections == 0, "the connection to close");
        Assert.Equal([10, 20], (await poller.Poll()).Values());
        Assert.Equal(2, plc.Connections.Count);
    }

    [Fact]
    public async Task A_device_that_fills_only_the_first_register_is_read_one_at_a_time()
    {
        using var plc = new MockPlc { Reply = request => request.Answer(at => at == request.Address ? at : 0) };
        using var poller = new SteppedPoller(Plc(plc.Endpoint) with { MaxRegisters = 1 }, Holding(10), Holding(11));

        Assert.Equal([10, 11], (await poller.Poll()).Values());
    }

    [Fact]
    public async Task A_device_that_answers_as_unit_0_is_named_and_its_neighbour_keeps_the_connection()
    {
        using var plc = new MockPlc();
        plc.Reply = request =>
        {
            var reply = request.Answer();
            reply[6] = request.Unit == 1 ? (byte)0 : request.Unit;
            return reply;
        };
        await using var reader = new RunningReader(
            Wire([Plc(plc.Endpoint), Plc(plc.Endpoint, "other", 2)], Holding(10), Holding(10, device: "other"))
        );

        Assert.Contains("set 'unit: 0'", (await reader.Says("as unit 0")).Readings[0].Problem);
        await reader.Good("other");
        Assert.Single(plc.Connections);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Enron_registers_are_named_and_the_other_signals_are_spared(bool rtu)
    {
        using var plc = new MockPlc(rtu)
        {
            Reply = request => request.Address > 7000 ? request.Answer(new byte[4 * request.Count]) : request.Answer(),
        };
        using var poller = new SteppedPoller(Plc(plc.Endpoint), Holding(7001, RegisterType.Float32), Holding(10));

        var batch = await poller.Poll();

        Assert.Equal([null, 10], batch.Values());
        Assert.Contains("Enron", batch.Readings[0].Problem);
    }

    [Theory]
    [InlineData("bcd16", 0x1234, 0, 1234.0)]
    [InlineData("bcd16, scale: 0.1", 0x0905, 0, 90.5)]
    [InlineData("bcd16", 0x12A4, 0, null)]
    [InlineData("bcd32", 0x9876, 0x5432, 98765432.0)]
    [InlineData("bcd32, order: CDAB", 0x9876, 0x5432, 54329876.0)]
    public async Task BCD_is_read_as_decimal_digits_and_any_other_digit_is_bad(
        string type,
        int first,
        int second,
        double? value
    )
    {
        using var folder = new TempFolder();
        using var plc = new MockPlc { Reply = request => request.Answer(address => address == 0 ? first : second) };
        var gateway = GatewayText.Read(folder, plc.Endpoint.Port, $"x: {{device: plc, register: 40001, type: {type}}}");
        using var poller = new SteppedPoller(gateway.Devices[0], gateway.Signals);

        Assert.Equal([value], (await poller.Poll()).Values());
    }
}
