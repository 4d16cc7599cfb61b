using SisEdge.Core.Gateways;
using SisEdge.Core.Signals;

namespace SisEdge.Scada.Subscribing;

/// <summary>One signal of a broker, with its latest reading.</summary>
internal sealed class SignalSlot(BrokerSignal signal)
{
    public BrokerSignal Signal => signal;

    public Reading Latest { get; set; } = signal.Bad("The broker has not been reached yet.");

    public bool IsGood => Latest.Quality == Quality.Good;

    /// <summary>The batch that its latest reading went into, and where.</summary>
    public (long Batch, int Index) Place { get; set; } = (-1, 0);
}

/// <summary>
/// Gathers readings into batches, because the service has a cost for each batch. A signal that changes twice starts
/// another batch, so that a short pulse is not lost.
/// </summary>
internal sealed class ReadingBuffer(string device, TimeProvider time)
{
    /// <summary>While this many wait, a signal's newer reading replaces its older one.</summary>
    private const int MostBatches = 64;

    private readonly List<ReadingBatch> closed = [];
    private readonly List<Reading> open = [];
    private long openNumber;

    public bool IsEmpty => open.Count == 0 && closed.Count == 0;

    /// <summary>Some of the readings came from another SisEdge's simulation.</summary>
    public bool Simulated { get; set; }

    public void Put(SignalSlot slot, Reading reading)
    {
        var changed = reading.Quality != slot.Latest.Quality || reading.Value != slot.Latest.Value;

        // What stands in for a signal before its first message is no reading, and need not reach the service.
        var standsIn = openNumber == 0 && !slot.IsGood;
        if (slot.Place.Batch == openNumber && changed && !standsIn && closed.Count < MostBatches)
        {
            Close();
        }

        slot.Latest = reading;
        if (slot.Place.Batch == openNumber)
        {
            open[slot.Place.Index] = reading;
        }
        else
        {
            slot.Place = (openNumber, open.Count);
            open.Add(reading);
        }
    }

    /// <summary>Stops believing a signal. One that was bad, or never read, stays bad.</summary>
    public void Lose(SignalSlot slot, string problem)
    {
        var lost = slot.Latest.Quality == Quality.Bad ? slot.Signal.Bad(problem) : slot.Signal.Stale(problem);
        if (lost != slot.Latest)
        {
            Put(slot, lost);
        }
    }

    /// <summary>At least one batch, which may be empty.</summary>
    public ReadingBatch[] Take()
    {
        Close();
        ReadingBatch[] batches = [.. closed];
        closed.Clear();
        return batches;
    }

    private void Close()
    {
        closed.Add(new(device, time.GetTimestamp(), [.. open]) { SimulatedSpeed = Simulated ? 1 : null });
        open.Clear();
        openNumber++;
    }
}
