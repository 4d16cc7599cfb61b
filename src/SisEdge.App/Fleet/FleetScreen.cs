using SisEdge.App.Terminal;
using SisEdge.Core;
using SisEdge.Scada.Fleet;

namespace SisEdge.App.Fleet;

/// <summary>Puts what a watcher sees on standard output, once or until it is stopped.</summary>
internal sealed class FleetScreen(FleetWatcher fleet, string topic, bool json, TimeProvider time)
{
    private const string ClearScreen = "\e[H\e[2J";

    private static readonly TimeSpan RefreshEvery = TimeSpan.FromSeconds(1);

    /// <returns>False if it looked once and not every plant was ok.</returns>
    public async Task<bool> RunAsync(bool once, CancellationToken cancel)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var running = fleet.RunAsync(stop.Token);
        try
        {
            await fleet.FirstLook.WaitAsync(cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            var view = fleet.View();
            if (view is { Problem: { } problem, Plants.Count: 0 })
            {
                throw new BadInputException(Printable.Line(problem));
            }

            if (once)
            {
                Console.Write(Render(view));
                return view.Ok;
            }

            await FollowAsync(cancel);
            return true;
        }
        finally
        {
            await stop.CancelAsync();
            await running;
        }
    }

    /// <summary>
    /// A terminal is drawn again each second. A pipe gets a view whenever more than the ages have changed.
    /// </summary>
    private async Task FollowAsync(CancellationToken cancel)
    {
        var redraw = !json && !Console.IsOutputRedirected;
        string? shown = null;
        while (!cancel.IsCancellationRequested)
        {
            var view = fleet.View();
            var gist = (
                view with
                {
                    Time = default,
                    Plants = [.. view.Plants.Select(plant => plant with { AgeSeconds = null })],
                }
            ).ToJson();
            if (redraw || gist != shown)
            {
                Console.Write(
                    (
                        redraw ? ClearScreen
                        : json || shown is null ? ""
                        : "\n"
                    ) + Render(view)
                );
                shown = gist;
            }

            await Task.Delay(RefreshEvery, time, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private string Render(FleetView view) => json ? view.ToJson() + "\n" : FleetTable.Text(view, topic);
}
