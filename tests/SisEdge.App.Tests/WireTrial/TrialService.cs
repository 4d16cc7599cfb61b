using Microsoft.Extensions.Logging.Abstractions;
using SisEdge.App.Service;
using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Core.Observation;
using SisEdge.Core.Verdicts;
using SisEdge.Field.Polling;
using SisEdge.Files;
using SisEdge.Ledger;

namespace SisEdge.App.Tests.WireTrial;

/// <summary>The service from its Modbus client to its ledger and its published advice, turned by hand.</summary>
internal sealed class TrialService : IAsyncDisposable
{
    private readonly DeviceSet devices;
    private readonly LedgerWriter ledger;
    private readonly ServiceLoop loop;

    public TrialService(GatewayDocument document, VirtualClock clock, TroubledPlc[] plcs)
    {
        var context = new FieldContext(clock, (_, _) => { })
        {
            OpenLink = (endpoint, _) => Task.FromResult(plcs[((TcpEndpoint)endpoint).Port - 1].Connect()),
        };
        devices = new(document.Gateway, context, gpioDrivers: null);
        ledger = LedgerWriter.Open(document.Gateway.DataFolder);
        loop = new(document, ledger, clock, NullLogger.Instance);
    }

    public LiveState? State => loop.Feed.Current;

    public IReadOnlyList<PlantEvent> Events => [.. ledger.Reader.Events(new()).OrderBy(item => item.Sequence)];

    /// <summary>Whether the advice for MQTT, or the state for the lamp and the dashboard, says "met".</summary>
    public bool ShowsAllClear =>
        loop.Feed.Current is { } state
        && (state.Advice.Verdict == Verdict.Met || state.Assessment.Verdict == Verdict.Met);

    public async Task PollAsync()
    {
        var poller = devices.Pollers[0];
        foreach (var batch in poller.Release(await poller.PollAsync(CancellationToken.None)))
        {
            Assert.True(loop.Readings.TryWrite(batch));
        }

        loop.Round(isTick: false);
    }

    public void Tick() => loop.Round(isTick: true);

    public void Stop() => loop.Stop();

    /// <summary>Without <see cref="Stop"/> before it, this is a crash.</summary>
    public async ValueTask DisposeAsync()
    {
        await loop.DisposeAsync();
        devices.Dispose();
        ledger.Dispose();
    }
}
