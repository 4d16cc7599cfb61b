using SisEdge.Core;
using SisEdge.Core.Gateways;

namespace SisEdge.Files.Tests.Reading;

public sealed class FieldSettingsTests : IDisposable
{
    private const string Plc = "modbus: \"tcp://127.0.0.1:5020\"";
    private const string Register = "register: 40001";
    private const string Loop = "channel: 0, span: [0, 100], shunt: ";

    private readonly TempFolder folder = new();

    [Theory]
    [InlineData("ads1115: {}", Loop + "195", "'supply' of 3.3 V", "at most 157 ohms")]
    [InlineData("ads1115: {supply: 5}", Loop + "250", "range of 4.096 V", "at most 195 ohms")]
    [InlineData("mcp3008: {}", Loop + "150, limits: [3.6, 23]", "23 mA", "at most 143 ohms")]
    [InlineData("mcp3008: {}", Loop + "150, limits: [4, 20]", "limits", "between 0 and 4 mA")]
    [InlineData(Plc + ", max_registers: 1", Register + ", type: float32", "one read", "max_registers: 1")]
    [InlineData(Plc, Register + ", type: bcd16, bit: 1", "BCD", "integer type")]
    [InlineData(Plc, Register + ", good_when: staus = 0", "good_when", "staus")]
    [InlineData(Plc, Register + ", good_when: elsewhere = 0", "good_when", "another device")]
    [InlineData(Plc, Register + ", good_when: x > 0 for 5s", "good_when", "remove 'for'")]
    [InlineData("modbus: [\"tcp://127.0.0.1\", \"tcp://127.0.0.1:502\"]", Register, "modbus", "given twice")]
    public void A_setting_that_would_hide_a_fault_is_refused(string device, string signal, string what, string remedy)
    {
        var message = Assert.Throws<BadInputException>(() => Read(device, signal)).Message;

        Assert.Contains(what, message);
        Assert.Contains(remedy, message);
    }

    [Theory]
    [InlineData(Plc + ", poll: 1s", Register, "too slow for the response_time of TRIP")]
    [InlineData("modbus: \"rtu:///dev/ttyUSB0?parity=none\", poll: 500ms", Register, "two stop bits")]
    [InlineData("modbus: [tcp://127.0.0.1:1, tcp://127.0.0.1:2], poll: 500ms", Register, "without a 'heartbeat'")]
    [InlineData("gpio: chip, poll: 500ms", "line: 17", "libgpiod 2")]
    public void A_doubtful_setting_gets_one_warning(string device, string signal, string text) =>
        Assert.Contains(text, Assert.Single(Read(device, signal).Warnings).ToString());

    [Theory]
    [InlineData("modbus: \"rtu:///dev/ttyUSB0?parity=none&stop_bits=1\"", Register)]
    [InlineData("gpio: chip", "line: 17, pull: none")]
    [InlineData("ads1115: {supply: 5}", Loop + "195")]
    public void A_setting_that_is_spelt_out_gets_none(string device, string signal) =>
        Assert.Empty(Read(device + ", poll: 500ms", signal).Warnings);

    [Fact]
    public void A_redundant_pair_and_the_filters_of_a_signal_are_read()
    {
        var gateway = Read(
            "modbus: [\"tcp://127.0.0.1:1\", \"tcp://127.0.0.1:2\"], close_after_poll: true",
            Register + ", debounce: 2s, good_when: x < 900"
        ).Gateway;

        var device = Assert.IsType<ModbusDevice>(gateway.Devices[0]);
        Assert.Equal([new TcpEndpoint("127.0.0.1", 2)], device.Standbys);
        Assert.True(device.CloseAfterPoll);
        Assert.Equal(TimeSpan.FromSeconds(2), gateway.Signals[0].SteadyFor);
        Assert.Equal("x < 900", gateway.Signals[0].GoodWhen?.ToString());
    }

    public void Dispose() => folder.Dispose();

    private GatewayDocument Read(string device, string signal)
    {
        folder.Write(
            "plant.yaml",
            """
            format: 1
            id: rig
            causes: {leak: {rate: 0.1/y}}
            measures:
              TRIP: {cost: 1, pfd: 0.01, installed: true, demand_when: x > 5, acted_when: x > 9, response_time: 2s}
            hazards: {spill: {target: 0.01/y, scenarios: [{cause: leak, measures: [TRIP]}]}}
            """
        );
        return GatewayFile.Read(
            folder.Write(
                "gateway.yaml",
                $$"""
                format: 1
                plant: plant.yaml
                devices:
                  one: { {{device}} }
                  two: { {{Plc}} }
                signals:
                  x: {device: one, {{signal}} }
                  elsewhere: {device: two, register: 40001}
                """
            )
        );
    }
}
