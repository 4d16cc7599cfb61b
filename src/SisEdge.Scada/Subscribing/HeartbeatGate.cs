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

    private readonly List<Reading[]> held = [];
    private double? lastValue;

    /// <summary>Null while the heartbeat is not known to move.</summary>
    private long? beatAt;
    private bool gaveUp = true;

    public bool Beating => beatAt is { } last && time.GetElapsedTime(last) <= heartbeat.Within;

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
        var wasBeating = beatAt is not null;
        var latest = batches[^1];
        var vouched = 0;
        foreach (var batch in batches.Where(batch => batch.Readings.Length > 0))
        {
            held.Add(batch.Readings);
            vouched = TakeBeat(batch) ? held.Count : vouched;
        }

        var news = batches.SelectMany(batch => batch.Readings);
        if (!Beating)
        {
            beatAt = null;
            GiveUpHeld();
            return [latest with { Readings = [.. (wasBeating ? AllLatest() : news).Select(Unvouched)] }];
        }

        // Bad news needs nobody to vouch for it.
        var doubted = slots.Where(slot => !slot.IsGood).ToDictionary(slot => slot.Signal.Id, slot => slot.Latest);
        Reading[] doubts =
        [
            .. news.Where(reading => doubted.ContainsKey(reading.Signal)).Select(reading => doubted[reading.Signal]),
        ];
        var released = Release(vouched)
            .Select(readings => Array.FindAll(readings, reading => !doubted.ContainsKey(reading.Signal)));

        // They all take the latest time, because the service has had batches since the held ones were read.
        return [.. released.Append(doubts).Select(readings => latest with { Readings = readings })];
    }

    private Reading[] AllLatest() => Array.ConvertAll(slots, slot => slot.Latest);

    private List<Reading[]> Release(int count)
    {
        if (count > 0 && gaveUp)
        {
            held.Clear();
            gaveUp = false;
            return [AllLatest()];
        }

        var released = held[..count];
        held.RemoveRange(0, count);
        if (held.Sum(readings => readings.Length) > MostHeldReadings)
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

    /// <summary>A fall to zero is no beat, because a PLC that stops may zero everything.</summary>
    private bool TakeBeat(ReadingBatch batch)
    {
        var at = Array.FindIndex(batch.Readings, reading => reading.Signal == heartbeat.Signal);
        if (at < 0)
        {
            return false;
        }

        double? value = batch.Readings[at] is { Quality: Quality.Good } beat ? beat.Value : null;
        var moved = lastValue is not null && value is not (null or 0) && value != lastValue;
        lastValue = value;
        beatAt = moved ? time.GetTimestamp() : beatAt;
        return moved;
    }
}
