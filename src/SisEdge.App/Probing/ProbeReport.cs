using System.Text.Json.Serialization;
using SisEdge.Core;
using SisEdge.Core.Signals;
using SisEdge.Field.Probing;
using SisEdge.Scada;

namespace SisEdge.App.Probing;

/// <param name="Broker">Null if the gateway has none.</param>
internal sealed record ProbeReport(IReadOnlyList<SignalFinding> Signals, BrokerCheck? Broker)
{
    [JsonPropertyOrder(-1)]
    public bool Ok => Broker?.Ok != false && Signals.All(signal => signal.Quality == Quality.Good);
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(ProbeReport))]
internal sealed partial class ProbeJson : JsonSerializerContext
{
    public static ProbeJson Indented { get; } = new(CoreJson.Settings(indented: true));
}
