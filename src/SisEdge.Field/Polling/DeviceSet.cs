using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;
using SisEdge.Core.Gateways;
using SisEdge.Field.Analogue;
using SisEdge.Field.Gpio;
using SisEdge.Field.Modbus;

namespace SisEdge.Field.Polling;

/// <summary>
/// A poller for each device that is in use, and the connections that they share. Nothing is opened before the first
/// poll.
/// </summary>
internal sealed class DeviceSet : IDisposable
{
    private readonly Dictionary<ModbusEndpoint, ModbusClient> clients;

    public DeviceSet(Gateway gateway, FieldContext context, Func<string, GpioDriver>? gpioDrivers)
    {
        var signals = gateway.Signals.ToLookup(signal => signal.Device);
        clients = gateway
            .Devices.OfType<ModbusDevice>()
            .SelectMany(EndpointsOf, (device, endpoint) => (Device: device, Endpoint: endpoint))
            .GroupBy(use => use.Endpoint, use => use.Device)
            .ToDictionary(units => units.Key, units => new ModbusClient(units.Key, [.. units], context));
        Pollers =
        [
            .. gateway
                .Devices.Where(device => signals.Contains(device.Id) || LampOn(device) is not null)
                .Select(Create)
                .OfType<DevicePoller>(),
        ];

        LampSettings? LampOn(DeviceSettings device) => gateway.Lamp?.Device == device.Id ? gateway.Lamp : null;

        T[] SignalsOf<T>(DeviceSettings device) => [.. signals[device.Id].Cast<T>()];

        DevicePoller? Create(DeviceSettings device) =>
            device switch
            {
                ModbusDevice unit => new ModbusPoller(
                    unit,
                    SignalsOf<ModbusSignal>(unit),
                    [.. EndpointsOf(unit).Select(endpoint => clients[endpoint])],
                    context
                ),
                GpioDevice chip => new GpioPoller(
                    chip,
                    SignalsOf<GpioSignal>(chip),
                    LampOn(chip),
                    gpioDrivers ?? Libgpiod.Open,
                    context
                ),
                Ads1115Device adc => new CurrentLoopPoller(
                    adc,
                    SignalsOf<CurrentLoopSignal>(adc),
                    new Ads1115Converter(adc, I2cDevice.Create),
                    context
                ),
                Mcp3008Device adc => new CurrentLoopPoller(
                    adc,
                    SignalsOf<CurrentLoopSignal>(adc),
                    new Mcp3008Converter(adc, SpiDevice.Create),
                    context
                ),
                // Another IReadingSource reads it.
                _ => null,
            };
    }

    public IReadOnlyList<DevicePoller> Pollers { get; }

    public void Dispose()
    {
        foreach (var poller in Pollers)
        {
            poller.Close();
        }

        foreach (var client in clients.Values)
        {
            client.Dispose();
        }
    }

    private static ModbusEndpoint[] EndpointsOf(ModbusDevice device) => [device.Endpoint, .. device.Standbys];
}
