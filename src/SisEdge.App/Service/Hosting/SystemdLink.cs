using System.Net.Sockets;
using Microsoft.Extensions.Hosting.Systemd;
using SisEdge.App.Terminal;
using SisEdge.Core.Live;
using SisEdge.Core.Verdicts;

namespace SisEdge.App.Service.Hosting;

/// <summary>
/// Tells systemd that the service is ready and what its verdict is, and feeds its watchdog. Outside systemd it does
/// nothing.
/// </summary>
internal sealed class SystemdLink
{
    private static readonly ServiceState Watchdog = new("WATCHDOG=1");

    private readonly SystemdNotifier notifier = new();
    private bool ready;
    private string? shown;

    /// <summary>Call it from the loop itself, so that a loop that hangs gets the service restarted.</summary>
    /// <param name="state">Null until there is an advice.</param>
    public void Alive(LiveState? state)
    {
        if (!notifier.IsEnabled)
        {
            return;
        }

        if (state is not null)
        {
            ready = ready || Notify(ServiceState.Ready);
            ShowStatus(state, current: true);
        }

        Notify(Watchdog);
    }

    /// <summary>systemd goes on showing the last status of a service that has stopped.</summary>
    public void Stopped(LiveState? state) => ShowStatus(state, current: false);

    private void ShowStatus(LiveState? state, bool current)
    {
        var judgement = Safety.Of(state, current);
        var status = $"STATUS={Safety.Word(judgement.Verdict)}. {Printable.Line(judgement.Headline)}";
        if (status != shown && Notify(new(status)))
        {
            shown = status;
        }
    }

    private bool Notify(ServiceState state)
    {
        try
        {
            notifier.Notify(state);
            return true;
        }
        catch (SocketException)
        {
            // systemd is being re-executed; the next call reaches it.
            return false;
        }
    }
}
