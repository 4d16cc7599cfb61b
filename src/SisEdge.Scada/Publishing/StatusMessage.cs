using System.Text.Json;
using System.Text.Json.Serialization;
using SisEdge.Core;

namespace SisEdge.Scada.Publishing;

/// <param name="Dropped">How many stored messages were given up because too many were waiting; left out while none were.</param>
internal sealed record StatusMessage(string State, long? Dropped = null)
{
    public const string Online = "online";
    public const string Offline = "offline";

    public byte[] ToBytes() => JsonSerializer.SerializeToUtf8Bytes(this, ScadaJson.Compact.StatusMessage);
}

[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(StatusMessage))]
internal sealed partial class ScadaJson : JsonSerializerContext
{
    public static ScadaJson Compact { get; } = new(CoreJson.Settings(indented: false));
}
