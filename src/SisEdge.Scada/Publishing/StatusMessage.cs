using System.Text.Json;

namespace SisEdge.Scada.Publishing;

/// <param name="Dropped">
/// How many stored messages were given up because too many were waiting; left out while none were.
/// </param>
/// <param name="Clash">
/// Another gateway publishes under this topic. The state is then offline, since neither can be believed.
/// </param>
internal sealed record StatusMessage(string State, long? Dropped = null, bool? Clash = null)
{
    public const string Online = "online";
    public const string Offline = "offline";

    /// <returns>Null if the payload is something else.</returns>
    public static StatusMessage? Read(byte[] payload)
    {
        try
        {
            return JsonSerializer.Deserialize(payload, ScadaJson.Compact.StatusMessage);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public byte[] ToBytes() => JsonSerializer.SerializeToUtf8Bytes(this, ScadaJson.Compact.StatusMessage);
}
