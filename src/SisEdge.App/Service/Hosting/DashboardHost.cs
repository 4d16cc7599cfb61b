using Microsoft.Extensions.Logging;
using SisEdge.App.Logging;
using SisEdge.App.Reporting;
using SisEdge.Core.Gateways;
using SisEdge.Web;

namespace SisEdge.App.Service.Hosting;

/// <summary>
/// Keeps trying for the dashboard's address, which may be busy or, at boot, not yet there. Advice does not wait for it.
/// </summary>
internal static class DashboardHost
{
    private static readonly TimeSpan RetryEvery = TimeSpan.FromSeconds(5);

    public static async Task RunAsync(
        HttpSettings settings,
        ServiceHost host,
        TimeProvider time,
        ILogger logger,
        CancellationToken cancel
    )
    {
        for (var first = true; ; first = false)
        {
            try
            {
                await using var dashboard = await Dashboard.StartAsync(
                    settings,
                    new(host.Loop.Feed, host.History) { Reports = ReportMaker.OfService(host.History, time) },
                    time,
                    logger.AsLog(),
                    cancel
                );
                logger.Dashboard(dashboard.Address);
                await Task.Delay(Timeout.InfiniteTimeSpan, time, cancel);
            }
            catch (IOException error)
            {
                if (first)
                {
                    logger.Warning(
                        $"The dashboard is not up, and is tried again every {RetryEvery.Seconds} s. {error.Message}"
                    );
                }

                await Task.Delay(RetryEvery, time, cancel);
            }
        }
    }
}
