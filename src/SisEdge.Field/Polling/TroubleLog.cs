using SisEdge.Core.Live;

namespace SisEdge.Field.Polling;

/// <summary>Logs a trouble when it starts and when it ends, however often it is met in between.</summary>
internal sealed class TroubleLog(string subject, string ended, Log log)
{
    private bool active;

    public void Report(string problem)
    {
        if (!active)
        {
            active = true;
            log(Severity.Warning, $"{subject}: {problem}");
        }
    }

    public void Clear()
    {
        if (active)
        {
            active = false;
            log(Severity.Info, $"{subject}: {ended}");
        }
    }
}
