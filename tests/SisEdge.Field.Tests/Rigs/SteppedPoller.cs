using Microsoft.Extensions.Time.Testing;
using SisEdge.Field.Polling;

namespace SisEdge.Field.Tests.Rigs;

/// <summary>One device, polled when the test says so, on a clock that only the test moves.</summary>
internal sealed class SteppedPoller : IDisposable
{
    private readonly DeviceSet devices;

    public SteppedPoller(DeviceSettings device, params IEnumerable<SignalSettings> signals) =>
        devices = new DeviceSet(
            Wire([device], signals),
            new FieldContext(Time, (severity, message) => Log.Add($"{severity}: {message}")),
            _ => Chip!
        );

    public FakeChip? Chip { get; init; }

    public FakeTimeProvider Time { get; } = new();

    public List<string> Log { get; } = [];

    public Task<ReadingBatch> Poll(TimeSpan after = default)
    {
        Time.Advance(after);
        return devices.Pollers[0].PollAsync(CancellationToken.None).AsTask().WaitAsync(Wait.Patience);
    }

    /// <summary>What the service would be given after the next poll.</summary>
    public async Task<IReadOnlyList<ReadingBatch>> Released(TimeSpan after = default) =>
        devices.Pollers[0].Release(await Poll(after));

    public void Dispose() => devices.Dispose();
}
