using SisEdge.Core.Signals;

namespace SisEdge.Field.Modbus;

/// <summary>Tells, poll by poll, whether a heartbeat has moved as a running program moves it.</summary>
internal sealed class HeartbeatReader(ModbusPoint beat, ModbusPoint[] others)
{
    /// <summary>
    /// A PLC may clear its registers in stages, so other signals count as having fallen for this many moves.
    /// </summary>
    private const int MovesRemembered = 2;

    private double? previous;

    /// <summary>How often the heartbeat has moved since any other signal was other than zero.</summary>
    private int movesSinceSet = int.MaxValue;

    /// <summary>The heartbeat is bad, or has fallen to zero with everything else.</summary>
    public bool IsBlank { get; private set; }

    /// <summary>Every other signal has just fallen to zero, as they do in STOP.</summary>
    public bool OthersHaveFallen { get; private set; }

    /// <summary>Looks at the poll that the points hold.</summary>
    public bool Beats()
    {
        double? value = beat.Reading.Quality == Quality.Good ? beat.Reading.Value : null;
        var moved = value is not null && previous is not null && value != previous;
        var othersAreSet = !Array.TrueForAll(others, point => point.IsBlank);
        OthersHaveFallen = !othersAreSet && movesSinceSet < MovesRemembered;
        IsBlank = value is null || (beat.IsBlank && !othersAreSet && (OthersHaveFallen || IsBlank));
        movesSinceSet = othersAreSet ? 0 : Math.Min(movesSinceSet, MovesRemembered) + (moved ? 1 : 0);
        previous = value;
        return moved && !IsBlank;
    }

    /// <summary>The step from the last value to the next will be no beat.</summary>
    public void Forget() => previous = null;
}
