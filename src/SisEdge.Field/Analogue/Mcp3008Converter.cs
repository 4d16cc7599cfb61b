using System.Device.Spi;
using Iot.Device.Adc;
using SisEdge.Core.Gateways;

namespace SisEdge.Field.Analogue;

internal sealed class Mcp3008Converter(Mcp3008Device device, Func<SpiConnectionSettings, SpiDevice> openBus)
    : AnalogueConverter
{
    private const int Codes = 1024;

    // Within the data sheet's limit at the lowest supply voltage.
    private const int ClockHertz = 1_000_000;

    private Mcp3008? chip;

    public override string Path => $"/dev/spidev{device.Bus}.{device.ChipSelect}";

    public override string HowToEnable =>
        "Check the bus and chip select numbers, and turn SPI on (dtparam=spi=on on a Raspberry Pi).";

    public override string WhatToCheck => "Check the MCP3008's power, and its clock, data and chip select wires.";

    public override double? ReadVolts(int channel, double highestVolts)
    {
        chip ??= new Mcp3008(
            openBus(new SpiConnectionSettings(device.Bus, device.ChipSelect) { ClockFrequency = ClockHertz })
        );
        var code = chip.Read(channel);
        return code == Codes - 1 ? null : code * device.ReferenceVolts / Codes;
    }

    public override void Dispose()
    {
        chip?.Dispose();
        chip = null;
    }
}
