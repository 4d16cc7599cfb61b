using System.Threading.Channels;
using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Core.Signals;
using SisEdge.Core.Units;
using SisEdge.Field.Probing;

namespace SisEdge.Field.Polling;

/// <summary>Keeps one device's period, and backs off while it is lost. Subclasses do the reading.</summary>
internal abstract class DevicePoller(DeviceSettings device, IReadOnlyList<SignalSettings> signals, FieldContext context)
{
    public static readonly TimeSpan LongestRetry = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan OverrunLogInterval = TimeSpan.FromMinutes(10);

    private readonly bool[] wasGood = new bool[signals.Count];
    private readonly TroubleLog loss = new($"Device {device.Id}", "it is being read again.", context.Log);
    private string? problem;
    private TimeSpan backOff;
    private TimeSpan retryAt;
    private TimeSpan nextOverrunLog;
    private long overruns;

    public DeviceSettings Device => device;

    public IReadOnlyList<SignalSettings> Signals => signals;

    public bool IsLost => problem is not null;

    /// <summary>How long after its first poll the device may need before its signals can be called good.</summary>
    public virtual TimeSpan SettlingTime => TimeSpan.Zero;

    /// <summary>Whether it is still waiting for that.</summary>
    public virtual bool IsSettling => false;

    /// <summary>
    /// Whether the latest poll had to ask again, which takes time without the period being too short.
    /// </summary>
    protected bool Retried { get; set; }

    protected FieldContext Context => context;

    protected PollClock Clock => context.Clock;

    protected Log Log => context.Log;

    public async Task RunAsync(ChannelWriter<ReadingBatch> output, CancellationToken cancel)
    {
        try
        {
            var due = Clock.Now;
            for (var first = true; ; first = false)
            {
                // A poll that has to open the device may be slow without the period being too short.
                var opens = first || IsLost;
                foreach (var batch in Release(await PollAsync(cancel)))
                {
                    await output.WriteAsync(batch, cancel);
                }

                due = NextDue(due, countOverruns: !opens && !IsLost && !Retried);
                while (!IsLost && await TryAsync(NextChangeAsync(due, cancel), Clock.Now, cancel) is { } change)
                {
                    await output.WriteAsync(change, cancel);
                }

                await Clock.WaitUntilAsync(IsLost ? PollClock.Min(due, retryAt) : due, cancel);
                cancel.ThrowIfCancellationRequested();
            }
        }
        catch (Exception error) when (error is OperationCanceledException or ChannelClosedException)
        {
            // The service is stopping.
        }
    }

    public async ValueTask<ReadingBatch> PollAsync(CancellationToken cancel)
    {
        var started = Clock.Now;
        return IsLost && started < retryAt ? LostBatch() : (await TryAsync(ReadAsync(cancel), started, cancel))!;
    }

    /// <summary>
    /// Takes what a poll has just read, and gives the polls that may be used from now on, oldest first.
    /// </summary>
    public virtual IReadOnlyList<ReadingBatch> Release(ReadingBatch polled) => [polled];

    /// <summary>Adds what lies behind a signal's latest reading.</summary>
    public abstract SignalFinding Explain(int index, Reading reading);

    /// <summary>Lets go of the hardware. The next poll opens it afresh.</summary>
    public abstract void Close();

    /// <summary>Reads every signal, in order.</summary>
    /// <exception cref="DeviceFaultException">The device as a whole cannot be read.</exception>
    protected abstract ValueTask<ReadingBatch> ReadAsync(CancellationToken cancel);

    /// <summary>
    /// A change that the device reports by itself before the next poll is due, or null if there is none.
    /// </summary>
    protected virtual ValueTask<ReadingBatch?> NextChangeAsync(TimeSpan due, CancellationToken cancel) => default;

    private async ValueTask<ReadingBatch?> TryAsync<T>(ValueTask<T> read, TimeSpan started, CancellationToken cancel)
        where T : class?
    {
        try
        {
            return await read is ReadingBatch batch ? Found(batch) : null;
        }
        catch (Exception error)
        {
            // Drivers throw all manner of things, and none of them may stop the service.
            cancel.ThrowIfCancellationRequested();
            Lose(
                error as DeviceFaultException ?? new DeviceFaultException($"Reading it failed: {error.Message}", error),
                started
            );
            return LostBatch();
        }
    }

    private ReadingBatch Found(ReadingBatch batch)
    {
        problem = null;
        backOff = TimeSpan.Zero;
        loss.Clear();
        for (var i = 0; i < wasGood.Length; i++)
        {
            wasGood[i] = batch.Readings[i].Quality != Quality.Bad;
        }

        return batch;
    }

    private void Lose(DeviceFaultException fault, TimeSpan started)
    {
        Close();
        problem = fault.Message;
        loss.Report(problem);
        backOff = PollClock.Min(PollClock.Max(PollClock.Max(device.Poll, 2 * backOff), fault.Rest), LongestRetry);
        retryAt = started + backOff;
    }

    private ReadingBatch LostBatch() =>
        new(
            device.Id,
            Clock.Time.GetTimestamp(),
            [
                .. signals.Select(
                    (signal, i) => new Reading(signal.Id, 0, wasGood[i] ? Quality.Stale : Quality.Bad, problem)
                ),
            ]
        );

    // Polls keep to a fixed grid: those that fell due during a slow one are skipped, not made up for in a burst.
    private TimeSpan NextDue(TimeSpan due, bool countOverruns)
    {
        var now = Clock.Now;
        if (now < due)
        {
            return due;
        }

        var periods = (now - due).Ticks / device.Poll.Ticks;
        if (periods > 0 && countOverruns)
        {
            NoteOverruns(periods, now);
        }

        return due + TimeSpan.FromTicks((periods + 1) * device.Poll.Ticks);
    }

    private void NoteOverruns(long polls, TimeSpan now)
    {
        context.CountOverruns(polls);
        overruns += polls;
        if (now >= nextOverrunLog)
        {
            nextOverrunLog = now + OverrunLogInterval;
            Log(
                Severity.Warning,
                $"Device {device.Id}: {Figures.Count(overruns, "poll")} skipped so far, "
                    + "because the one before had not finished. If this goes on, lengthen 'poll' or read less."
            );
        }
    }
}
