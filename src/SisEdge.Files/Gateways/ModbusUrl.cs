using SisEdge.Core.Gateways;
using SisEdge.Files.Input;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Gateways;

internal static class ModbusUrl
{
    private const string SerialScheme = "rtu://";
    private const int StandardPort = 502;

    public static ModbusEndpoint? Read(Value value) =>
        value.Text() switch
        {
            null => null,
            var text when text.StartsWith(SerialScheme, StringComparison.OrdinalIgnoreCase) => ReadSerial(
                value,
                text[SerialScheme.Length..]
            ),
            var text => NetworkUrl.Parse(text) is { Scheme: "tcp" or "rtu+tcp" } url
                ? new TcpEndpoint(url.Host, url.Port ?? StandardPort, RtuFraming: url.Scheme != "tcp")
                : value.Fail<ModbusEndpoint>(
                    "this is not a Modbus URL; "
                        + "write tcp://host:502, rtu+tcp://host:port or rtu:///dev/ttyUSB0?baud=19200&parity=even"
                ),
        };

    private static SerialEndpoint? ReadSerial(Value value, string text)
    {
        var parts = text.Split('?', 2);
        if (parts[0] is not ['/', _, ..] && !parts[0].StartsWith("COM", StringComparison.OrdinalIgnoreCase))
        {
            return value.Fail<SerialEndpoint>(
                "the serial port needs its whole path; write three slashes, as in rtu:///dev/ttyUSB0"
            );
        }

        var endpoint = new SerialEndpoint(parts[0]);
        HashSet<string> given = [];
        foreach (
            var setting in parts.Skip(1).SelectMany(query => query.Split('&', StringSplitOptions.RemoveEmptyEntries))
        )
        {
            var pair = setting.ToLowerInvariant().Split('=', 2, StringSplitOptions.TrimEntries);
            endpoint = (given.Add(pair[0]) ? With(endpoint, pair) : null)
                ?? value.Fail<SerialEndpoint>(
                    $"{Problems.Quote(setting)} is unknown or given twice; "
                        + "the settings are baud=50 to 4000000, "
                        + "parity=none|even|odd, stop_bits=1|2 and echo=true|false"
                )
                ?? endpoint;
        }

        if (endpoint.Parity == SerialParity.None && !given.Contains("stop_bits"))
        {
            value.Warn(
                "with parity=none the Modbus standard wants two stop bits, but one is used, as most devices expect; "
                    + "add stop_bits=1 or stop_bits=2, as the device is set"
            );
        }

        return endpoint;
    }

    private static SerialEndpoint? With(SerialEndpoint endpoint, string[] setting) =>
        setting switch
        {
            ["baud", var text] when Scalars.TryParseInteger(text, out var baud) && baud >= 50 && baud <= 4_000_000 =>
                endpoint with
                {
                    Baud = (int)baud,
                },
            ["parity", "none" or "n"] => endpoint with { Parity = SerialParity.None },
            ["parity", "even" or "e"] => endpoint with { Parity = SerialParity.Even },
            ["parity", "odd" or "o"] => endpoint with { Parity = SerialParity.Odd },
            ["stop_bits", "1"] => endpoint with { StopBits = 1 },
            ["stop_bits", "2"] => endpoint with { StopBits = 2 },
            ["echo", var text] when Scalars.ParseFlag(text) is { } echo => endpoint with { Echo = echo },
            _ => null,
        };
}
