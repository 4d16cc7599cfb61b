using System.Device.Gpio;
using SisEdge.Core.Gateways;
using SisEdge.Core.Signals;

namespace SisEdge.Field.Gpio;

/// <summary>
/// One GPIO signal, debounced: a level counts once it has lasted for the debounce time, the first one too.
/// </summary>
/// <param name="patience">How long a bouncing line may keep its last settled level.</param>
internal sealed class InputLine(GpioSignal signal, TimeSpan patience)
{
    private bool? settled;
    private TimeSpan? bouncingSince;
    private long edgesOwed;

    public GpioSignal Signal => signal;

    public PinMode Mode =>
        signal.Pull switch
        {
            Pull.Up => PinMode.InputPullUp,
            Pull.Down => PinMode.InputPullDown,
            _ => PinMode.Input,
        };

    /// <summary>Why the line could not be opened.</summary>
    public string? Problem { get; private set; }

    /// <summary>The level last seen, settled or not.</summary>
    public bool? IsHigh { get; private set; }

    /// <summary>When that level will count, if it does not yet.</summary>
    public TimeSpan? SettlesAt { get; private set; }

    /// <summary>When a sample found a change for which no edge has come.</summary>
    public TimeSpan? UnreportedSince { get; private set; }

    /// <summary>The line has been opened afresh, or could not be.</summary>
    public void Opened(string? problem) => (Problem, UnreportedSince, edgesOwed) = (problem, null, 0);

    /// <summary>The line has just gone to this level.</summary>
    public void Edge(bool high, TimeSpan at)
    {
        // Samples can be ahead of the driver's edges, and playing those again would count a pulse twice.
        var wasSampled = edgesOwed > 0 && high == (long.IsOddInteger(edgesOwed) ? IsHigh : !IsHigh);
        edgesOwed = wasSampled ? edgesOwed - 1 : 0;
        UnreportedSince = null;
        if (!wasSampled)
        {
            Move(high, at);
        }
    }

    /// <summary>The line is at this level, which is news only if an edge was missed.</summary>
    public void Sample(bool high, TimeSpan at)
    {
        if (high == IsHigh)
        {
            return;
        }

        if (IsHigh is not null)
        {
            UnreportedSince ??= at;
            edgesOwed++;
        }

        Move(high, at);
    }

    /// <summary>Returns whether the signal has changed.</summary>
    public bool Settle(TimeSpan now)
    {
        if (SettlesAt is not { } due || now < due)
        {
            return false;
        }

        var changed = settled != IsHigh;
        (settled, SettlesAt, bouncingSince) = (IsHigh, null, null);
        return changed;
    }

    public Reading Read(TimeSpan now) =>
        (Problem, settled) switch
        {
            ({ } problem, _) => new(signal.Id, 0, Quality.Bad, problem),
            _ when now - bouncingSince > signal.Debounce + patience => new(
                signal.Id,
                0,
                settled is null ? Quality.Bad : Quality.Stale,
                $"Line {signal.Line} keeps changing faster than its debounce time. Check its contact, "
                    + "its wiring and 'pull'."
            ),
            (_, { } high) => new(signal.Id, high != signal.ActiveLow ? 1 : 0, Quality.Good),
            _ => new(signal.Id, 0, Quality.Bad, $"Line {signal.Line} has not yet been steady for its debounce time."),
        };

    private void Move(bool high, TimeSpan at)
    {
        IsHigh = high;
        SettlesAt = at + signal.Debounce;
        bouncingSince ??= at;
    }
}
