using SisEdge.Core.Gateways;
using SisEdge.Files.Yaml;

namespace SisEdge.Files.Gateways;

/// <summary>
/// Reads a gateway to its end. A faulty value is noted and replaced by a stand-in, so the result counts only if nothing
/// was noted.
/// </summary>
internal sealed class GatewayReader
{
    private readonly Fields fields;
    private readonly NamedFiles files;

    public GatewayReader(Value root, NamedFiles files)
    {
        this.files = files;
        fields = root.Fields(GatewayKeys.Root);
        fields.Require("format", "1");
        Signals = new IdSet("signal", "signals", fields["signals"]);
        Devices = new IdSet("device", "devices", fields["devices"]);
        var plant = fields.Require("plant", "plant.yaml");
        PlantPath = files.Locate(plant);
        if (PlantPath is not null && !File.Exists(PlantPath))
        {
            PlantPath = plant!.Fail<string>(
                $"there is no file '{PlantPath}'; give the plant file's path, from the gateway file's folder"
            );
        }
    }

    /// <summary>As the user would type it; null if there is no such file.</summary>
    public string? PlantPath { get; }

    public IdSet Signals { get; }

    public IdSet Devices { get; }

    public Gateway Read(string? plantId)
    {
        List<DeviceSettings> devices =
        [
            .. Devices.Entries.Select(new DeviceReader(Signals, files).Read).OfType<DeviceSettings>(),
        ];
        var signals = new SignalReader(Devices, Signals, devices.ToDictionary(device => device.Id));
        return new Gateway
        {
            PlantPath = PlantPath is null ? "" : Path.GetFullPath(PlantPath),
            DataFolder = Path.GetFullPath(files.Locate(fields["data"]) ?? files.Locate("data")),
            Simulated = fields["simulated"]?.Flag() ?? false,
            Devices = devices,
            Signals = [.. Signals.Entries.Select(signals.Read).OfType<SignalSettings>()],
            Lamp = fields["lamp"] is { } lamp ? signals.ReadLamp(lamp) : null,
            Mqtt = fields["mqtt"] is { } mqtt ? MqttReader.Read(mqtt, files, plantId) : null,
            Http = fields["http"] is { } http ? HttpReader.Read(http, files) : null,
        };
    }
}
