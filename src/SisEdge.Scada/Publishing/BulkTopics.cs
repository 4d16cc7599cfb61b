using System.Text.Json;
using SisEdge.Core;
using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Scada.Brokers;

namespace SisEdge.Scada.Publishing;

/// <summary>
/// Sends the rates and the signals on one connection. While the broker has yet to take the last ones, newer ones
/// replace each other here rather than queue up.
/// </summary>
/// <param name="freed">Called when something that had to wait for the broker can go.</param>
internal sealed class BulkTopics(MqttSettings settings, RateLimit limit, Action freed, TimeProvider time)
{
    private readonly TopicSchedule rates = new(settings.Heartbeat, limit.BetweenRetained, time);
    private readonly TopicSchedule signals = new(settings.Heartbeat, limit.BetweenRetained, time);
    private readonly SignalPacing pacing = new(settings, time);

    /// <summary>Of the newest state whose signals must all go out.</summary>
    private long wholeVersion;
    private int inFlight;
    private volatile bool waiting;

    /// <returns>How soon something that was held back falls due.</returns>
    public async Task<TimeSpan?> SendAsync(LiveState state, PublishWindow window, CancellationToken cancel)
    {
        waiting = true;
        if (Volatile.Read(ref inFlight) > 0)
        {
            return null;
        }

        waiting = false;
        var ratesDue = rates.DueIn(state.RatesVersion, state.Time);
        if (ratesDue == TimeSpan.Zero)
        {
            var payload = JsonSerializer.SerializeToUtf8Bytes(state.RatesMessage(), CoreJson.Compact.RatesMessage);
            await PublishAsync(new(settings.Topic + Topics.Rates, payload, Retain: true), window, cancel);
            rates.Sent(state.RatesVersion, state.Time, payload.Length);
            ratesDue = null;
        }

        return TopicSchedule.Sooner(ratesDue, await SendSignalsAsync(state, window, cancel));
    }

    public void SendAgain()
    {
        rates.Forget();
        signals.Forget();
    }

    private static byte[] Encode(SignalsMessage message) =>
        JsonSerializer.SerializeToUtf8Bytes(message, CoreJson.Compact.SignalsMessage);

    private async Task<TimeSpan?> SendSignalsAsync(LiveState state, PublishWindow window, CancellationToken cancel)
    {
        var movedDue = pacing.DueIn(state);
        if (pacing.QualityChanged(state) || (movedDue == TimeSpan.Zero && !settings.SignalChangesOnly))
        {
            wholeVersion = state.SignalsVersion;
        }

        var wholeDue = signals.DueIn(wholeVersion, state.Time);
        if (wholeDue == TimeSpan.Zero)
        {
            var payload = Encode(state.SignalsMessage());
            await PublishAsync(new(settings.Topic + Topics.Signals, payload, Retain: true), window, cancel);
            signals.Sent(wholeVersion, state.Time, payload.Length);
            pacing.Sent(state);
            return null;
        }

        if (wholeDue is not null || movedDue != TimeSpan.Zero)
        {
            return wholeDue ?? movedDue;
        }

        if (pacing.Moved(state) is { Length: > 0 } moved)
        {
            var payload = Encode(state.SignalsMessage() with { Signals = moved });
            await PublishAsync(new(settings.Topic + Topics.SignalChanges, payload), window, cancel);
        }

        pacing.Sent(state);
        return null;
    }

    private Task PublishAsync(Message message, PublishWindow window, CancellationToken cancel)
    {
        Interlocked.Increment(ref inFlight);
        return window.SendAsync(message, essential: false, Settled, cancel);
    }

    private void Settled()
    {
        if (Interlocked.Decrement(ref inFlight) == 0 && waiting)
        {
            freed();
        }
    }
}
