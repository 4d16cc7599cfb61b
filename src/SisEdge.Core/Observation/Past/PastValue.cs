namespace SisEdge.Core.Observation.Past;

/// <summary>One value from a historian. It holds until the signal's next.</summary>
/// <param name="Ticks">Its time, in UTC.</param>
/// <param name="Signal">
/// The signal's place in the gateway file, <see cref="OtherTag"/> or <see cref="LoggingStopped"/>.
/// </param>
/// <param name="Value">NaN while the signal was not good.</param>
public readonly record struct PastValue(long Ticks, int Signal, double Value)
{
    /// <summary>A row about something else, which only shows that the historian was running.</summary>
    public const int OtherTag = -1;

    /// <summary>The historian says that it logs nothing from here until its next row.</summary>
    public const int LoggingStopped = -2;
}
