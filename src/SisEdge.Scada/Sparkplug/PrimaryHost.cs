using System.Text.Json;

namespace SisEdge.Scada.Sparkplug;

/// <summary>
/// The STATE of the host that the node waits for. It outlives connections, since a late will may come on the next one.
/// </summary>
/// <param name="id">Null if the node waits for none.</param>
internal sealed class PrimaryHost(string? id)
{
    private long newest = long.MinValue;

    public string? Id => id;

    public string? Topic { get; } = id is null ? null : $"spBv1.0/STATE/{id}";

    /// <param name="problem">Why the message was ignored.</param>
    /// <returns>Whether the host is online; null if the message does not tell.</returns>
    public bool? Read(byte[] state, out string? problem)
    {
        try
        {
            using var document = JsonDocument.Parse(state);
            var online = document.RootElement.GetProperty("online").GetBoolean();
            var timestamp = document.RootElement.GetProperty("timestamp").GetInt64();
            problem =
                timestamp < newest
                    ? $"a STATE of {id} was older than the one before, and was ignored; if that host is up, "
                        + "check its clock"
                    : null;
            newest = Math.Max(newest, timestamp);
            return problem is null ? online : null;
        }
        catch (Exception error)
            when (error is JsonException or InvalidOperationException or KeyNotFoundException or FormatException)
        {
            problem = $"{Topic} does not hold JSON with 'online' and 'timestamp'; set that host to Sparkplug 3.0";
            return null;
        }
    }
}
