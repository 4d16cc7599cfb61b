using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Field.Gpio;
using SisEdge.Field.Modbus.Links;

namespace SisEdge.Field.Polling;

/// <summary>What the pollers of one gateway share.</summary>
internal sealed class FieldContext(TimeProvider time, Log log)
{
    private long overruns;

    public PollClock Clock { get; } = new(time);

    public Log Log => log;

    /// <summary>A trial on a virtual clock puts a wire of its own here.</summary>
    public Func<ModbusEndpoint, CancellationToken, Task<Link>> OpenLink { get; init; } = Link.OpenAsync;

    public LampPattern Lamp { get; } = new(time);

    public long Overruns => Interlocked.Read(ref overruns);

    public void CountOverruns(long polls) => Interlocked.Add(ref overruns, polls);
}
