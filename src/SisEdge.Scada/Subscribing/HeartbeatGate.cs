using SisEdge.Core.Gateways;
using SisEdge.Core.Signals;
using SisEdge.Core.Units;

namespace SisEdge.Scada.Subscribing;

/// <summary>
/// Holds readings back until the heartbeat has moved after them. A gateway goes on publishing the frozen or zeroed
/// values of a PLC that has stopped, and only the heartbeat shows that its program was still running.
/// </summary>
internal sealed class HeartbeatGate(Heartbeat heartbeat, SignalSlot[] slots, TimeProvider time)
{
    /// <summary>Beyond it, the batches that wait are given up for the latest value of each signal.</summary>
    private const int MostHeldReadings = 100_000;

    /// <summary>So short a time can be given up without leaving a gap in the evidence.</summary>
    private static readonly TimeSpan ShortGap = TimeSpan.FromSeconds(1);

    private readonly BrokerHeartbeat beats = new(heartbeat, slots, time);
    private readonly List<ReadingBatch> held = [];
    private bool gaveUp = true;

    /// <summary>The timestamp of the latest batch that was vouched for; null while every signal is stale.</summary>
    private long? vouchedAt;

    public bool Beating => beats.Beating;

    /// <summary>What a reading is worth while the heartbeat does not vouch for it.</summary>
    public Reading Unvouched(Reading reading) =>
        reading.Quality != Quality.Good
            ? reading
            : reading with
            {
                Quality = Quality.Stale,
                Problem =
                    $"The heartbeat {heartbeat.Signal} has not moved within "
                    + $"{Figures.Hours(heartbeat.Within.TotalHours)}; check that the PLC's program runs.",
            };

    /// <param name="batches">At least one, and all that have been gathered.</param>
    /// <returns>At least one batch.</returns>
    public ReadingBatch[] Pass(ReadingBatch[] batches)
    {
        var latest = batches[^1];
        var vouched = Hold(batches);
        var news = batches.SelectMany(batch => batch.Readings);
        if (!Beating || (vouched == 0 && vouchedAt is null))
        {
            Reading[] stale = [.. (vouchedAt is null ? news : AllLatest()).Select(Unvouched)];
            vouchedAt = null;
            GiveUpHeld();
            return [latest with { Readings = stale }];
        }

        // Bad news needs nobody to vouch for it.
        var doubted = slots.Where(slot => !slot.IsGood).ToDictionary(slot => slot.Signal.Id, slot => slot.Latest);
        Reading[] doubts =
        [
            .. news.Where(reading => doubted.ContainsKey(reading.Signal)).Select(reading => doubted[reading.Signal]),
        ];
        ReadingBatch WithoutDoubted(ReadingBatch batch) =>
            batch with
            {
                Readings = Array.FindAll(batch.Readings, reading => !doubted.ContainsKey(reading.Signal)),
            };
        var released = Release(vouched, latest).ConvertAll(WithoutDoubted);
        vouchedAt = released is [.., var last] ? last.Timestamp : vouchedAt;

        // Nothing has been seen to last beyond the latest beat, so a frozen demand does not run out its response time.
        return [.. released, latest with { Readings = doubts, Timestamp = vouchedAt!.Value }];
    }

    private Reading[] AllLatest() => Array.ConvertAll(slots, slot => slot.Latest);

    /// <returns>How many of the held batches a beat has vouched for.</returns>
    private int Hold(ReadingBatch[] batches)
    {
        var vouched = 0;
        foreach (var batch in batches.Where(batch => batch.Readings.Length > 0))
        {
            held.Add(batch);
            switch (beats.Take(batch))
            {
                case Beat.InRhythm:
                    vouched = held.Count;
                    break;
                case Beat.AfterPause:
                    vouched = 0;
                    GiveUpHeld();
                    break;
            }
        }

        return vouched;
    }

    private List<ReadingBatch> Release(int count, ReadingBatch latest)
    {
        if (count > 0 && gaveUp)
        {
            var afterGap = vouchedAt is { } last && time.GetElapsedTime(last, latest.Timestamp) > ShortGap;
            held.Clear();
            gaveUp = false;
            return [latest with { Readings = AllLatest(), AfterGap = afterGap }];
        }

        var released = held[..count];
        held.RemoveRange(0, count);
        if (held.Sum(batch => batch.Readings.Length) > MostHeldReadings)
        {
            GiveUpHeld();
        }

        return released;
    }

    private void GiveUpHeld()
    {
        held.Clear();
        gaveUp = true;
    }
}
