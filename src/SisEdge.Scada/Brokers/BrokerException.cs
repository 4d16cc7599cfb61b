namespace SisEdge.Scada.Brokers;

/// <summary>
/// The broker cannot be reached, refused something or went away. The message is a clause that says what to check, and
/// holds no secret.
/// </summary>
internal sealed class BrokerException(string message) : IOException(message)
{
    /// <summary>It was reached, and turned our login away.</summary>
    public bool AtLogin { get; init; }
}
