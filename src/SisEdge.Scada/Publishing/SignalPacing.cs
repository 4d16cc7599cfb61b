using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Core.Signals;

namespace SisEdge.Scada.Publishing;

/// <summary>
/// Holds back signals that have only moved, so that a busy tag does not fill a metered link. A change of quality is
/// never held back, because a screen would go on showing a dead value as good.
/// </summary>
internal sealed class SignalPacing(MqttSettings settings, TimeProvider time)
{
    private const int FewSignals = 50;
    private const double SecondsPerSignal = 0.02;
    private const double LongestDefaultSeconds = 10;

    private IReadOnlyList<SignalState> sent = [];
    private long? sentVersion;
    private long sentAt;

    public bool QualityChanged(LiveState state) =>
        state.SignalsVersion != sentVersion
        && !state.Signals.Select(signal => signal.Quality).SequenceEqual(sent.Select(signal => signal.Quality));

    /// <summary>How long until moved values may go out: zero if they may, null if nothing has moved.</summary>
    public TimeSpan? DueIn(LiveState state)
    {
        if (state.SignalsVersion == sentVersion)
        {
            return null;
        }

        var interval = settings.SignalsInterval
            ?? TimeSpan.FromSeconds(
                Math.Clamp((state.Signals.Count - FewSignals) * SecondsPerSignal, 0, LongestDefaultSeconds)
            );
        var left = interval - time.GetElapsedTime(sentAt);
        return sentVersion is null || left < TimeSpan.Zero ? TimeSpan.Zero : left;
    }

    public SignalState[] Moved(LiveState state) =>
        [.. state.Signals.Where((signal, at) => at >= sent.Count || signal.Value != sent[at].Value)];

    public void Sent(LiveState state)
    {
        sent = state.Signals;
        sentVersion = state.SignalsVersion;
        sentAt = time.GetTimestamp();
    }
}
