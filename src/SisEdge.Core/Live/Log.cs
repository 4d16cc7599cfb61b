namespace SisEdge.Core.Live;

public enum Severity
{
    Info,
    Warning,

    /// <summary>Detail for whoever is looking for a fault. It is shown only on request.</summary>
    Debug,
}

/// <summary>
/// Takes one line for the service's log. A trouble is logged when it starts and ends, not on every retry.
/// </summary>
public delegate void Log(Severity severity, string message);
