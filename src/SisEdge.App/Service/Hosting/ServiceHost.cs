using Microsoft.Extensions.Logging;
using SisEdge.App.Logging;
using SisEdge.App.Service.Recording;
using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Core.Signals;
using SisEdge.Core.Verdicts;
using SisEdge.Field;
using SisEdge.Files;
using SisEdge.Ledger;
using SisEdge.Scada;

namespace SisEdge.App.Service.Hosting;

/// <summary>
/// Starts the parts of the service around its loop, and stops them in order. 'run' and 'demo' both use it.
/// </summary>
internal sealed class ServiceHost : IAsyncDisposable
{
    private static readonly TimeSpan LongestRecord = TimeSpan.FromSeconds(3);

    private readonly Gateway gateway;
    private readonly TimeProvider time;
    private readonly Log log;
    private readonly LedgerWriter ledger;

    private ServiceHost(GatewayDocument document, LedgerWriter ledger, TimeProvider time, ILogger logger)
    {
        gateway = document.Gateway;
        this.ledger = ledger;
        this.time = time;
        log = logger.AsLog();
        Loop = new(document, ledger, time, logger);
    }

    public ServiceLoop Loop { get; }

    public LedgerReader History => ledger.Reader;

    /// <exception cref="Core.BadInputException">The ledger is in use, damaged, newer, or of the other kind.</exception>
    public static async Task<ServiceHost> OpenAsync(GatewayDocument document, TimeProvider time, ILogger logger)
    {
        Heap.ReturnLargeNativeBlocks();
        var ledger = await OpenLedgerAsync(document.Gateway.DataFolder, time);
        try
        {
            return new(document, ledger, time, logger);
        }
        catch
        {
            ledger.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Runs until cancelled. If a part fails, all of them stop, so that nothing goes on showing its last word.
    /// </summary>
    /// <param name="more">Further parts to run beside the loop.</param>
    public async Task RunAsync(
        FieldReader field,
        IEnumerable<Func<CancellationToken, Task>> more,
        CancellationToken cancel
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        using var afterLoop = new CancellationTokenSource();
        Task Start(Func<CancellationToken, Task> part, CancellationToken token) =>
            Task.Run(() => SuperviseAsync(part, stop, token), CancellationToken.None);

        Loop.Alive += () => field.Lamp = LampFor(Loop.Feed.Current);
        var loop = Start(Loop.RunAsync, stop.Token);
        Task[] others =
        [
            .. ReadingSources(field)
                .Select(source => Start(token => source.RunAsync(Loop.Readings, token), stop.Token)),
            // Publishers outlive the loop, so that they can send its last events before they say "offline".
            .. Publishers().Select(part => Start(part, afterLoop.Token)),
            Start(token => new Inbox(gateway.DataFolder, time).ServeAsync(Loop, token), afterLoop.Token),
            .. more.Select(part => Start(part, stop.Token)),
        ];
        await loop.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await afterLoop.CancelAsync();
        await Task.WhenAll([loop, .. others]);
    }

    public async ValueTask DisposeAsync()
    {
        await Loop.DisposeAsync();
        ledger.Dispose();
    }

    internal static LampState LampFor(LiveState? state) =>
        state is null
            ? LampState.Off
            : Safety.Of(state).Verdict switch
            {
                Verdict.Met => LampState.Safe,
                Verdict.Caution => LampState.Degraded,
                _ => LampState.OverTarget,
            };

    /// <summary>A 'record' holds the folder for a moment, and must not be taken for a second service.</summary>
    private static async Task<LedgerWriter> OpenLedgerAsync(string folder, TimeProvider time)
    {
        var started = time.GetTimestamp();
        while (true)
        {
            try
            {
                return LedgerWriter.Open(folder);
            }
            catch (LedgerBusyException) when (time.GetElapsedTime(started) < LongestRecord)
            {
                await Task.Delay(LongestRecord / 30, time);
            }
        }
    }

    /// <summary>Each reads the devices of its own kinds, and leaves the others alone.</summary>
    private IReadingSource[] ReadingSources(FieldReader field) => [field, new BrokerReader(gateway, time, log)];

    private IEnumerable<Func<CancellationToken, Task>> Publishers()
    {
        if (gateway.Mqtt is { } mqtt)
        {
            yield return new Publishers(
                mqtt,
                Loop.Feed,
                name => ledger.Outbox(name, mqtt.OutboxLimit),
                time,
                log
            ).RunAsync;
        }
    }

    private static async Task SuperviseAsync(
        Func<CancellationToken, Task> part,
        CancellationTokenSource stopAll,
        CancellationToken cancel
    )
    {
        try
        {
            await part(cancel);
        }
        catch (Exception error)
            when (cancel.IsCancellationRequested
                && error is OperationCanceledException or System.Threading.Channels.ChannelClosedException
            )
        {
            // It was asked to stop.
        }
        catch
        {
            await stopAll.CancelAsync();
            throw;
        }
    }
}
