using SisEdge.App.Service.Advising;
using SisEdge.App.Service.Watching;
using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Core.Risk;

namespace SisEdge.App.Service;

/// <summary>Hands the loop's state to MQTT and the web.</summary>
internal sealed class StatePublisher(LiveFeed feed, SignalTable signals, TimeProvider time)
{
    /// <summary>
    /// All signals go out in one message, so the more there are, the less often moving values alone may send it.
    /// </summary>
    private readonly TimeSpan signalPause = TimeSpan.FromMilliseconds(Math.Clamp(signals.Count / 5.0, 50, 1000));

    private readonly IntervalTimer sincePublished = new(time);
    private Assessment? rates;
    private long ratesVersion;

    public void Publish(Situation now, Advice advice, IReadOnlyList<string> notices)
    {
        var last = feed.Current;
        var sameFigures = ReferenceEquals(last?.Assessment, now.Assessment);
        if (
            sameFigures
            && ReferenceEquals(last!.Advice, advice)
            && (last.SignalsVersion == signals.Version || sincePublished.Elapsed < signalPause)
        )
        {
            return;
        }

        if (rates is null || (!sameFigures && ChangeThresholds.RatesDiffer(now.Assessment, rates)))
        {
            rates = now.Assessment;
            ratesVersion++;
        }

        sincePublished.Restart();
        feed.Publish(
            new(
                time.GetUtcNow(),
                now.Plant,
                now.Evidence,
                now.Assessment,
                advice,
                signals.States(),
                signals.Version,
                ratesVersion
            )
            {
                Notices = notices,
            }
        );
    }
}
