using System.Text;
using SisEdge.Core.Gateways;

namespace SisEdge.Files.Tests.Reading;

public sealed class GatewayFileTests : IDisposable
{
    private const string Plant = """
        format: 1
        id: unit
        causes:
          leak: {rate: 0.01/y, occurs_when: level > 80}
        measures: {}
        hazards:
          fire: {target: 1e-5/y, scenarios: [{cause: leak}]}
        """;

    private const string Sample = """
        format: 1
        plant: plant.yaml
        devices:
          plc: {modbus: "tcp://127.0.0.1:5020", poll: 250ms}
          bus: {modbus: "rtu:///dev/ttyUSB0?baud=9600&parity=none&stop_bits=2", unit: 7}
          board: {gpio: pinctrl-rp1}
          adc: {ads1115: {address: 0x49}}
        signals:
          level: {device: plc, register: 40011, type: int16, scale: 0.1, range: [0, 100.5], invalid: [0x8000, -1]}
          flow: {device: bus, table: input, address: 2, type: float32, order: CDAB, invalid: [-999.5]}
          switch: {device: board, line: 17, pull: none, active: low}
          loop: {device: adc, channel: 0, shunt: 150 ohm, span: [0, 10]}
        mqtt: {broker: "mqtt://127.0.0.1"}
        http: {listen: "127.0.0.1:8080"}
        """;

    private readonly TempFolder folder = new();

    public GatewayFileTests() => folder.Write("plant.yaml", Plant);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Wiring_and_defaults_are_read_as_written()
    {
        var gateway = Read(Sample).Gateway;
        var (level, bus) = ((ModbusSignal)gateway.Signals[0], (ModbusDevice)gateway.Devices[1]);

        Assert.Equal(
            (ModbusTable.Holding, 10, 0.1, new ValueRange(0, 100.5)),
            (level.Table, (int)level.Address, level.Scale, level.Range)
        );
        Assert.Equal([0x8000UL, 0xFFFF], level.Invalid);
        Assert.Equal([(ulong)BitConverter.SingleToUInt32Bits(-999.5f)], ((ModbusSignal)gateway.Signals[1]).Invalid);
        Assert.Equal(
            (new SerialEndpoint("/dev/ttyUSB0", 9600, SerialParity.None, 2), 7),
            (bus.Endpoint, (int)bus.Unit)
        );
        Assert.Equal(
            (150, 0x49),
            (((CurrentLoopSignal)gateway.Signals[3]).ShuntOhms, ((Ads1115Device)gateway.Devices[3]).Address)
        );
        Assert.Equal(
            (folder.File("data"), "sisedge/unit", 1883, false),
            (gateway.DataFolder, gateway.Mqtt!.Topic, gateway.Mqtt.Broker.Port, gateway.Mqtt.Commands)
        );
    }

    [Theory]
    [InlineData("plant.yaml", "other.yaml", 2, "there is no file")]
    [InlineData("poll:", "pol:", 4, "did you mean 'poll'?")]
    [InlineData("250ms", "250", 4, "has no unit")]
    [InlineData("250ms", "0,25s", 4, "holds a comma")]
    [InlineData("tcp://", "http://", 4, "not a Modbus URL")]
    [InlineData("250ms", "5s, heartbeat: {signal: level, within: 2s}", 4, "at least two polls")]
    [InlineData("baud=", "bod=", 5, "unknown or given twice")]
    [InlineData("unit: 7", "unit: 0", 5, "from 1 to 247")]
    [InlineData("0x49", "49", 7, "cannot have address 49")]
    [InlineData("device: plc", "device: plx", 9, "did you mean 'plc'?")]
    [InlineData("40011", "40000", 9, "not a Modicon number")]
    [InlineData("40011", "40011, address: 11", 9, "keep the one that is right")]
    [InlineData("scale: 0.1", "scale: 0,1", 9, "holds a comma")]
    [InlineData("scale: 0.1", "offset: -1,5", 9, "holds a comma")]
    [InlineData("100.5", "100,5", 9, "must be two numbers")]
    [InlineData("0x8000", "0x18000", 9, "fits 16 bits")]
    [InlineData("-999.5", "-999,5", 10, "could be a decimal comma")]
    [InlineData("address: 2", "address: 65535", 10, "run past address 65535")]
    [InlineData("line: 17", "line: 17, scale: 2", 11, "has no such key")]
    [InlineData("150 ohm", "250", 12, "a failed transmitter would look healthy")]
    [InlineData("mqtt: {", "lamp: {device: plc, line: 1}\nmqtt: {", 13, "never writes to a PLC")]
    [InlineData("mqtt: {", "lamp: {device: board, line: 17}\nmqtt: {", 13, "already used by 'switch'")]
    [InlineData("mqtt: {", "mqtt: {topic: a/+/b, ", 13, "has its own meaning")]
    [InlineData("mqtt: {", "mqtt: {tls: {}, ", 13, "write mqtts://")]
    [InlineData("127.0.0.1:8080", "0.0.0.0:8080", 14, "a token is required")]
    public void One_fault_gives_one_message_with_its_line(string piece, string instead, int line, string why)
    {
        var message = Refusal.Of(() => Read(Sample.With(piece, instead)));

        Assert.StartsWith($"{folder.File("gateway.yaml")}:{line}: ", message);
        Assert.Contains(why, message);
        Assert.DoesNotContain('\n', message);
    }

    [Fact]
    public void A_signal_that_is_not_wired_is_reported_in_the_plant_file() =>
        Assert.StartsWith(
            $"{folder.File("plant.yaml")}:4: causes/leak/occurs_when: unknown signal 'level'",
            Refusal.Of(() => Read(Sample.With("level:", "levels:")))
        );

    [Fact]
    public void An_address_that_looks_like_a_Modicon_number_is_warned_of() =>
        Assert.Contains(
            "write 'register: 30003'",
            Assert.Single(Read(Sample.With("address: 2", "address: 30003")).Warnings).Message
        );

    [Fact]
    public void A_password_comes_from_its_file_and_may_be_left_unread()
    {
        var text = Sample.With("mqtt: {", "mqtt: {username: edge, password_file: password.txt, ");

        Assert.Contains("no such file", Refusal.Of(() => Read(text)));
        Assert.Null(Read(text, secrets: false).Gateway.Mqtt!.Broker.Password);
        File.WriteAllText(folder.File("password.txt"), "sesame\r\n", Encoding.Unicode);
        Assert.Equal("sesame", Read(text).Gateway.Mqtt!.Broker.Password!.Reveal());
    }

    [Theory]
    [InlineData("mqtt: {", "mqtt: {username: edge, password: sesame, ")]
    [InlineData("mqtt: {", "mqtt: {username: edge, password_file: sesame, ")]
    [InlineData("mqtt: {", "mqtt: {username: edge, password_env: sesame, ")]
    [InlineData("mqtt://", "mqtt://edge:sesame@")]
    [InlineData("http: {", "http: {token:sesame, ")]
    public void A_secret_in_the_wrong_place_is_refused_and_not_repeated(string piece, string instead) =>
        Assert.DoesNotContain("sesame", Refusal.Of(() => Read(Sample.With(piece, instead))));

    private GatewayDocument Read(string text, bool secrets = true) =>
        GatewayFile.Read(folder.Write("gateway.yaml", text), secrets);
}
