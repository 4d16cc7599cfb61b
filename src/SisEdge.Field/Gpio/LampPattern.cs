namespace SisEdge.Field.Gpio;

/// <summary>
/// Says whether the lamp is lit at each step. A state lapses unless it is renewed, so a hung service goes dark.
/// </summary>
internal sealed class LampPattern(TimeProvider time)
{
    public static readonly TimeSpan Step = TimeSpan.FromMilliseconds(125);

    private static readonly TimeSpan Lease = TimeSpan.FromSeconds(10);

    private readonly Lock gate = new();
    private LampState state;
    private long shownAt;

    public void Show(LampState value)
    {
        lock (gate)
        {
            (state, shownAt) = (value, time.GetTimestamp());
        }
    }

    public bool IsLit(long step)
    {
        lock (gate)
        {
            return time.GetElapsedTime(shownAt) <= Lease
                && state switch
                {
                    LampState.Safe => step % 16 != 15,
                    LampState.Degraded => step % 16 < 8,
                    LampState.OverTarget => step % 2 == 0,
                    _ => false,
                };
        }
    }
}
