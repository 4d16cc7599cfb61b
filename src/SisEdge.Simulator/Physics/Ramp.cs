namespace SisEdge.Simulator.Physics;

/// <summary>Something that travels between 0 and 1 at a steady rate, exactly over a step of any length.</summary>
internal sealed class Ramp
{
    /// <summary>
    /// How long a fault takes to develop: far faster than in life, so that nobody has to wait for it.
    /// </summary>
    public static readonly TimeSpan FaultOnset = TimeSpan.FromSeconds(30);

    public double Position { get; private set; }

    public bool AtTop => Position == 1;

    /// <summary>Returns the hours of the step that are left once it has arrived.</summary>
    public double Move(bool up, double hours, TimeSpan fullTravel)
    {
        var needed = (up ? 1 - Position : Position) * fullTravel.TotalHours;
        if (hours >= needed)
        {
            Position = up ? 1 : 0;
            return hours - needed;
        }

        Position += (up ? hours : -hours) / fullTravel.TotalHours;
        return 0;
    }

    /// <summary>The value that lies as far between the two as the ramp has come.</summary>
    public double Between(double bottom, double top) => double.Lerp(bottom, top, Position);
}
