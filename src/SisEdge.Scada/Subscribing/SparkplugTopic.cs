namespace SisEdge.Scada.Subscribing;

/// <summary>spBv1.0/GROUP/TYPE/NODE, and /DEVICE where the message is about one.</summary>
internal readonly record struct SparkplugTopic(string Group, string Type, string Node, string? Device)
{
    /// <summary>As the gateway file writes it.</summary>
    public string Source => Device is null ? $"{Group}/{Node}" : $"{Group}/{Node}/{Device}";

    /// <returns>Null for anything but a birth, data or a death.</returns>
    public static SparkplugTopic? Parse(string topic) =>
        topic.Split('/') switch
        {
            ["spBv1.0", var group, "NBIRTH" or "NDATA" or "NDEATH", var node] levels => new(
                group,
                levels[2],
                node,
                null
            ),
            ["spBv1.0", var group, "DBIRTH" or "DDATA" or "DDEATH", var node, var device] levels => new SparkplugTopic(
                group,
                levels[2],
                node,
                device
            ),
            _ => null,
        };
}
