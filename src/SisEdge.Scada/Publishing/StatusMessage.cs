using System.Text.Json;

namespace SisEdge.Scada.Publishing;

/// <param name="Dropped">How many stored messages were given up because too many were waiting; left out while none were.</param>
internal sealed record StatusMessage(string State, long? Dropped = null)
{
    public const string Online = "online";
    public const string Offline = "offline";

    public byte[] ToBytes() => JsonSerializer.SerializeToUtf8Bytes(this, ScadaJson.Compact.StatusMessage);
}
