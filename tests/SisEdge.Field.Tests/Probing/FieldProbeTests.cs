using SisEdge.Field.Probing;

namespace SisEdge.Field.Tests.Probing;

public sealed class FieldProbeTests : IDisposable
{
    private readonly MockPlc plc = new();

    [Fact]
    public async Task A_float_in_the_wrong_word_order_is_shown_in_all_four()
    {
        var finding = await Probe(Holding(0, RegisterType.Float32) with { Range = new(0, 100) }, 0xCCCD, 0x422A);

        Assert.Equal((Quality.Bad, true, "0xCCCD 0x422A"), (finding.Quality, finding.LooksWrong, finding.Raw));
        Assert.Equal(["ABCD", "CDAB", "BADC", "DCBA"], finding.Orders!.Select(decoding => decoding.Order));
        Assert.Equal(new OrderDecoding("CDAB", 42.7, true), finding.Orders![1]);
    }

    [Theory]
    [InlineData(RegisterType.Float32, 0x0000, 0x4228, true)]
    [InlineData(RegisterType.Float32, 0x4228, 0x0000, false)]
    [InlineData(RegisterType.Float32, 0x0000, 0x0000, false)]
    [InlineData(RegisterType.UInt32, 0x002A, 0x0000, true)]
    [InlineData(RegisterType.UInt32, 0x0000, 0x002A, false)]
    public async Task A_swapped_value_looks_wrong_even_though_it_is_good(
        RegisterType type,
        int first,
        int second,
        bool looksWrong
    )
    {
        var finding = await Probe(Holding(0, type), first, second);

        Assert.Equal((Quality.Good, looksWrong), (finding.Quality, finding.LooksWrong));
    }

    [Fact]
    public async Task An_invalid_marker_shows_its_raw_bits_and_no_value()
    {
        var finding = await Probe(Holding(0, RegisterType.Int16) with { Invalid = [0x8000] }, 0x8000);

        Assert.Equal(("0x8000", null, false), (finding.Raw, finding.Value, finding.LooksWrong));
    }

    [Theory]
    [InlineData(1, 60_000, Quality.Good)]
    [InlineData(0, 100, Quality.Stale)]
    public async Task It_waits_to_see_whether_the_heartbeat_changes(int step, int withinMs, Quality expected)
    {
        plc.Reply = request => request.Answer(_ => step * plc.Requests.Count);
        var gateway = Wire([Plc(plc.Endpoint) with { Heartbeat = new(Holding(0).Id, Ms(withinMs)) }], Holding(0));

        Assert.Equal(
            expected,
            Assert.Single(await FieldProbe.ReadAsync(gateway, TimeProvider.System, default)).Quality
        );
    }

    public void Dispose() => plc.Dispose();

    private async Task<SignalFinding> Probe(ModbusSignal signal, params int[] registers)
    {
        plc.Reply = request => request.Answer(address => registers[address]);
        return Assert.Single(
            await FieldProbe.ReadAsync(Wire([Plc(plc.Endpoint)], signal), TimeProvider.System, default)
        );
    }
}
