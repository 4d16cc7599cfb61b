using SisEdge.Core.Live;
using SisEdge.Field.Gpio;

namespace SisEdge.Field.Polling;

/// <summary>What the pollers of one gateway share.</summary>
internal sealed class FieldContext(TimeProvider time, Log log)
{
    private long overruns;

    public PollClock Clock { get; } = new(time);

    public Log Log => log;

    public LampPattern Lamp { get; } = new(time);

    public long Overruns => Interlocked.Read(ref overruns);

    public void CountOverruns(long polls) => Interlocked.Add(ref overruns, polls);
}
