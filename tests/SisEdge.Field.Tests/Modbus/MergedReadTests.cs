using CsCheck;
using SisEdge.Core;
using SisEdge.Field.Modbus;

namespace SisEdge.Field.Tests.Modbus;

public sealed class MergedReadTests : IDisposable
{
    private readonly MockPlc plc = new();

    [Fact]
    public async Task Hundreds_of_values_take_few_reads_and_none_is_cut_in_two()
    {
        var addresses = Enumerable.Range(0, 150).Select(i => 2 * i).ToList();
        using var poller = new SteppedPoller(
            Plc(plc.Endpoint),
            addresses.Select(address => Holding(address, RegisterType.UInt32))
        );

        Assert.Equal(
            addresses.Select(address => (double?)((address << 16) + address + 1)),
            (await poller.Poll()).Values()
        );
        Assert.Equal([(0, 124), (124, 124), (248, 52)], plc.TakeReads());
    }

    [Fact]
    public async Task Bits_are_read_two_thousand_at_a_time()
    {
        var addresses = Enumerable.Range(5, 2100).ToList();
        using var poller = new SteppedPoller(
            Plc(plc.Endpoint),
            addresses.Select(address => Signal(ModbusTable.Discrete, address))
        );

        Assert.Equal(addresses.Select(address => (double?)(address % 3 == 0 ? 1 : 0)), (await poller.Poll()).Values());
        Assert.Equal([(5, 2000), (2005, 100)], plc.TakeReads());
    }

    [Theory]
    [InlineData(0, 2)]
    [InlineData(2, 2)]
    [InlineData(3, 1)]
    public async Task Only_neighbours_are_merged_unless_a_gap_is_allowed(int maxGap, int reads)
    {
        using var poller = new SteppedPoller(
            Plc(plc.Endpoint) with
            {
                MaxGap = maxGap,
            },
            Holding(0),
            Holding(1),
            Holding(5)
        );

        Assert.Equal([0, 1, 5], (await poller.Poll()).Values());
        Assert.Equal(reads, plc.Requests.Count);
    }

    [Fact]
    public async Task A_read_across_a_hole_is_split_and_the_split_is_remembered()
    {
        plc.Reply = request => request.Covers(4) ? request.Refuse(2) : request.Answer();
        using var poller = new SteppedPoller(
            Plc(plc.Endpoint) with
            {
                MaxGap = 10,
            },
            Holding(0),
            Holding(1),
            Holding(6),
            Holding(7)
        );

        Assert.Equal([0, 1, 6, 7], (await poller.Poll()).Values());
        Assert.Equal([(0, 8), (0, 2), (6, 2)], plc.TakeReads());
        Assert.Equal([0, 1, 6, 7], (await poller.Poll()).Values());
        Assert.Equal([(0, 2), (6, 2)], plc.TakeReads());
    }

    [Fact]
    public async Task Reads_are_merged_again_once_a_PLC_that_refused_everything_recovers()
    {
        plc.Reply = request => request.Refuse(2);
        using var poller = new SteppedPoller(
            Plc(plc.Endpoint),
            Enumerable.Range(0, 8).Select(address => Holding(address))
        );
        Assert.All((await poller.Poll()).Values(), value => Assert.Null(value));

        plc.Reply = request => request.Answer();
        await poller.Poll();
        plc.TakeReads();

        Assert.True((await poller.Poll()).IsGood());
        Assert.Equal([(0, 8)], plc.TakeReads());
    }

    [Theory]
    [InlineData(1, "check 'table'")]
    [InlineData(4, "own diagnostics")]
    [InlineData(6, "It is busy")]
    public async Task Other_exceptions_spoil_their_read_without_splitting_it(byte code, string advice)
    {
        plc.Reply = request => request.Function == 3 ? request.Refuse(code) : request.Answer();
        using var poller = new SteppedPoller(Plc(plc.Endpoint), Holding(0), Holding(1), Signal(ModbusTable.Input, 9));

        var batch = await poller.Poll();

        Assert.Equal([null, null, 9], batch.Values());
        Assert.Contains(advice, batch.Readings[0].Problem);
        Assert.Equal(2, plc.Requests.Count);
    }

    [Fact]
    public async Task The_last_addresses_are_read()
    {
        using var poller = new SteppedPoller(
            Plc(plc.Endpoint),
            Holding(65533),
            Holding(65534, RegisterType.UInt32),
            Signal(ModbusTable.Coil, 65535)
        );

        Assert.Equal([65533, 0xFFFEFFFF, 1], (await poller.Poll()).Values());
        Assert.Equal([(65535, 1), (65533, 3)], plc.TakeReads());
    }

    [Fact]
    public void A_value_that_runs_past_the_last_address_is_refused_at_load()
    {
        using var folder = new TempFolder();

        var error = Assert.ThrowsAny<BadInputException>(() =>
            GatewayText.Read(
                folder,
                plc.Endpoint.Port,
                "total: {device: plc, table: holding, address: 65535, type: float32}"
            )
        );

        Assert.Contains("65535", error.Message);
    }

    [Fact]
    public void Any_plan_reads_each_signal_whole_and_once_within_the_limits()
    {
        var signal = Gen.Select(
            Gen.Enum<ModbusTable>(),
            Gen.Int[0, 400],
            Gen.Enum<RegisterType>(),
            (table, address, type) => Signal(table, address, type)
        );
        Gen.Select(signal.Array[1, 200], Gen.Int[0, 20], Gen.Int[4, 125])
            .Sample(
                (signals, maxGap, maxRegisters) =>
                {
                    var blocks = ReadBlock.Plan(
                        Plc(plc.Endpoint) with
                        {
                            MaxGap = maxGap,
                            MaxRegisters = maxRegisters,
                        },
                        signals.Select(s => new ModbusPoint(s))
                    );

                    Assert.Equal(signals.Length, blocks.Sum(block => block.Points.Length));
                    foreach (var block in blocks.Concat(blocks.SelectMany(block => block.Split() ?? [])))
                    {
                        var read = block.Request;
                        Assert.InRange(read.Count, 1, read.ReadsBits ? 2000 : maxRegisters);
                        Assert.All(block.Points, point =>
                            Assert.True(
                                point.Signal.Table == read.Table
                                    && point.Signal.Address >= read.Address
                                    && point.End <= read.Address + read.Count
                            )
                        );
                    }
                },
                seed: "0000000000aa",
                iter: 300,
                threads: 1
            );
    }

    public void Dispose() => plc.Dispose();
}
