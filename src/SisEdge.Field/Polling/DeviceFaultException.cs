namespace SisEdge.Field.Polling;

/// <summary>A whole device cannot be read. The message is for the integrator: it says what to check.</summary>
internal sealed class DeviceFaultException(string message, Exception? inner = null) : Exception(message, inner)
{
    /// <summary>The least time from the start of the failed poll to the next try.</summary>
    public TimeSpan Rest { get; init; }
}
