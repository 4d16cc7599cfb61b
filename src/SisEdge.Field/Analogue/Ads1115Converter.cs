using System.Device.I2c;
using Iot.Device.Ads1115;
using SisEdge.Core.Gateways;

namespace SisEdge.Field.Analogue;

internal sealed class Ads1115Converter(Ads1115Device device, Func<I2cConnectionSettings, I2cDevice> openBus)
    : AnalogueConverter
{
    private static readonly (MeasuringRange Range, double Volts)[] Ranges =
    [
        (MeasuringRange.FS0256, 0.256),
        (MeasuringRange.FS0512, 0.512),
        (MeasuringRange.FS1024, 1.024),
        (MeasuringRange.FS2048, 2.048),
        (MeasuringRange.FS4096, 4.096),
        (MeasuringRange.FS6144, 6.144),
    ];

    private static readonly InputMultiplexer[] Inputs =
    [
        InputMultiplexer.AIN0,
        InputMultiplexer.AIN1,
        InputMultiplexer.AIN2,
        InputMultiplexer.AIN3,
    ];

    private I2cDevice? bus;
    private Ads1115? chip;

    public override string Path => $"/dev/i2c-{device.Bus}";

    public override string HowToEnable =>
        "Check 'bus', turn I2C on (dtparam=i2c_arm=on on a Raspberry Pi) and load the i2c-dev module.";

    public override string WhatToCheck =>
        "Check the ADS1115's power and wiring, "
        + $"and that 'i2cdetect -y {device.Bus}' shows it at 0x{device.Address:X2}.";

    public override double? ReadVolts(int channel, double highestVolts)
    {
        // One conversion for each read, so that a chip that has stopped cannot keep giving its last result.
        bus ??= openBus(new I2cConnectionSettings(device.Bus, device.Address));
        chip ??= new Ads1115(bus, deviceMode: DeviceMode.PowerDown);
        var (range, fullScale) = Ranges.FirstOrDefault(range => range.Volts > highestVolts, Ranges[^1]);
        var code = chip.ReadRaw(Inputs[channel], range, DataRate.SPS128);
        return code == short.MaxValue ? null : code * fullScale / (short.MaxValue + 1);
    }

    // The binding's own Dispose talks to the chip first, and leaves the bus open if that fails.
    public override void Dispose()
    {
        bus?.Dispose();
        (bus, chip) = (null, null);
    }
}
