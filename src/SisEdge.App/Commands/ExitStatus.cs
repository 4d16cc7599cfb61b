namespace SisEdge.App.Commands;

internal static class ExitStatus
{
    public const int Done = 0;

    /// <summary>
    /// The command ran, and its answer is no: a target is missed, no safe set was found, a signal is not good.
    /// </summary>
    public const int Missed = 1;

    public const int BadInput = 2;

    /// <summary>SisEdge itself broke down. Unlike bad input, a restart may mend it.</summary>
    public const int Failed = 3;
}
