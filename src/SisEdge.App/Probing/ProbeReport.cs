using System.Text.Json.Serialization;
using SisEdge.Core;
using SisEdge.Core.Gateways;
using SisEdge.Core.Signals;
using SisEdge.Field.Probing;
using SisEdge.Scada;

namespace SisEdge.App.Probing;

/// <param name="Broker">The one that the gateway publishes to; null if it has none.</param>
internal sealed record ProbeReport(IReadOnlyList<SignalFinding> Signals, BrokerCheck? Broker)
{
    [JsonPropertyOrder(-1)]
    public bool Ok =>
        Broker?.Ok != false
        && Sources?.Values.All(source => source.Ok) != false
        && Signals.All(signal => signal.Quality == Quality.Good);

    /// <summary>The brokers that signals are read from, by device; null if there are none.</summary>
    public IReadOnlyDictionary<string, BrokerCheck>? Sources { get; init; }

    /// <summary>The topics and metrics that were heard on them.</summary>
    public IReadOnlyList<HeardValue>? Heard { get; init; }

    /// <param name="listen">How long to listen to a broker; null to let the signals decide.</param>
    public static async Task<ProbeReport> MakeAsync(Gateway gateway, TimeSpan? listen, CancellationToken cancel)
    {
        var fromBrokers = gateway.Signals.OfType<BrokerSignal>().ToLookup(signal => signal.Device);
        var polling = FieldProbe.ReadAsync(gateway, TimeProvider.System, cancel);
        var listening = Task.WhenAll(
            gateway
                .Devices.OfType<MqttDevice>()
                .Select(device => BrokerSignalProbe.ListenAsync(device, [.. fromBrokers[device.Id]], listen, cancel))
        );
        var broker = gateway.Mqtt is { } mqtt ? await BrokerProbe.CheckAsync(mqtt, cancel) : null;
        var sources = await listening;
        var findings = (await polling).Concat(sources.SelectMany(FindingsOf)).ToDictionary(finding => finding.Id);
        return new([.. gateway.Signals.Select(signal => findings[signal.Id])], broker)
        {
            Sources =
                sources.Length == 0 ? null : sources.ToDictionary(source => source.Device, source => source.Check),
            Heard = sources.Length == 0 ? null : [.. sources.SelectMany(source => source.Heard)],
        };
    }

    private static IEnumerable<SignalFinding> FindingsOf(BrokerFindings source) =>
        source.Signals.Select(found => new SignalFinding(found.Signal, found.Reading, found.Signal.Address)
        {
            Simulated = source.Simulated,
        });
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(ProbeReport))]
internal sealed partial class ProbeJson : JsonSerializerContext
{
    public static ProbeJson Indented { get; } = new(CoreJson.Settings(indented: true));
}
