using System.Net.Sockets;
using Microsoft.Extensions.Hosting.Systemd;

namespace SisEdge.App.Service.Hosting;

/// <summary>Tells systemd that the service is ready, and feeds its watchdog. Outside systemd it does nothing.</summary>
internal sealed class SystemdLink
{
    private static readonly ServiceState Watchdog = new("WATCHDOG=1");

    private readonly SystemdNotifier notifier = new();
    private bool ready;

    /// <summary>Call it from the loop itself, so that a loop that hangs gets the service restarted.</summary>
    /// <param name="advising">Whether there is an advice yet.</param>
    public void Alive(bool advising)
    {
        ready = ready || (advising && Notify(ServiceState.Ready));
        Notify(Watchdog);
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
