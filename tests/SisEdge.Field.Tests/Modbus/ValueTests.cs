using SisEdge.Field.Modbus;

namespace SisEdge.Field.Tests.Modbus;

public sealed class ValueTests
{
    [Theory]
    [InlineData("0003", 0.1, 0, 0.3)]
    [InlineData("FFFF", 0.01, 0, -0.01)]
    [InlineData("0BB9", 0.1, -273.15, 26.95)]
    [InlineData("0002", -1e-9, 0, -2e-9)]
    public void A_scaled_value_is_the_number_that_a_condition_would_spell(
        string wire,
        double scale,
        double offset,
        double expected
    ) =>
        Assert.Equal(
            expected,
            Read(Holding(0, RegisterType.Int16) with { Scale = scale, Offset = offset }, wire).Value
        );

    [Theory]
    [InlineData("0000", Quality.Good)]
    [InlineData("03E8", Quality.Good)]
    [InlineData("03E9", Quality.Bad)]
    [InlineData("FFFF", Quality.Bad)]
    public void A_value_outside_its_range_is_bad(string wire, Quality expected) =>
        Assert.Equal(
            expected,
            Read(Holding(0, RegisterType.Int16) with { Scale = 0.1, Range = new(0, 100) }, wire).Quality
        );

    [Theory]
    [InlineData(RegisterType.Float32, "7FC00000")]
    [InlineData(RegisterType.Float32, "FF800000")]
    [InlineData(RegisterType.Float64, "7FF8000000000000")]
    public void What_is_not_a_number_is_bad_without_being_listed(RegisterType type, string wire) =>
        Assert.Contains("not a number", Read(Holding(0, type), wire).Problem);

    [Fact]
    public void A_value_that_overflows_when_scaled_is_bad() =>
        Assert.Equal(
            Quality.Bad,
            Read(Holding(0, RegisterType.Float64) with { Scale = 10 }, "7FEFFFFFFFFFFFFF").Quality
        );

    [Theory]
    [InlineData(RegisterType.UInt16, ByteOrder.Abcd, 15, "8000")]
    [InlineData(RegisterType.UInt16, ByteOrder.Badc, 0, "0100")]
    [InlineData(RegisterType.UInt32, ByteOrder.Cdab, 17, "00000002")]
    [InlineData(RegisterType.UInt64, ByteOrder.Abcd, 63, "8000000000000000")]
    public void A_bit_counts_from_the_least_significant_after_ordering(
        RegisterType type,
        ByteOrder order,
        int bit,
        string wire
    )
    {
        var signal = Holding(0, type) with { Order = order, Bit = bit };

        Assert.Equal(1, Read(signal, wire).Value);
        Assert.Equal(0, Read(signal with { ActiveLow = true }, wire).Value);
        Assert.Equal(0, Read(signal with { Bit = bit ^ 1 }, wire).Value);
    }

    [Fact]
    public async Task An_invalid_marker_matches_raw_bits_for_its_own_signal_alone()
    {
        int[] registers = [0x8000, 0x8000, 0xFFFF, 0x0000, 0x8000, 5];
        using var folder = new TempFolder();
        using var plc = new MockPlc { Reply = request => request.Answer(address => registers[address]) };
        var gateway = GatewayText.Read(
            folder,
            plc.Endpoint.Port,
            "marked: {device: plc, register: 40001, type: int16, scale: 0.1, invalid: [0x8000]}",
            "unmarked: {device: plc, register: 40002, type: int16, scale: 0.1}",
            "flag: {device: plc, register: 40003, bit: 0, invalid: [0xFFFF]}",
            "swapped: {device: plc, register: 40004, type: int32, order: CDAB, invalid: [0x80000000]}",
            "neighbour: {device: plc, register: 40006, invalid: [0x8000]}"
        );
        using var poller = new SteppedPoller(gateway.Devices[0], gateway.Signals);

        Assert.Equal([null, -3276.8, null, null, 5], (await poller.Poll()).Values());
        registers[0] = 215;
        Assert.Equal([21.5, -3276.8, null, null, 5], (await poller.Poll()).Values());
    }

    private static Reading Read(ModbusSignal signal, string wire)
    {
        var point = new ModbusPoint(signal);
        point.Take(Convert.FromHexString(wire), start: 0);
        return point.Reading;
    }
}
