namespace SisEdge.Scada.Publishing;

/// <summary>The JSON topics, each below the gateway's own.</summary>
internal static class Topics
{
    public const string Status = "/status";
    public const string Advice = "/advice";
    public const string Rates = "/rates";
    public const string Signals = "/signals";
    public const string SignalChanges = "/signals/changes";
    public const string Events = "/events";
    public const string Command = "/cmd";
    public const string CommandResult = "/cmd/result";
}
