using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Core.Signals;
using SisEdge.Field.Modbus.Protocol;
using SisEdge.Field.Polling;
using SisEdge.Field.Probing;

namespace SisEdge.Field.Modbus;

/// <summary>Reads the signals of one Modbus unit.</summary>
internal sealed class ModbusPoller : DevicePoller
{
    private readonly ModbusDevice device;
    private readonly ModbusClient client;
    private readonly ModbusPoint[] points;
    private readonly SimulatorCheck simulator;
    private readonly HeartbeatWatch? heartbeat;
    private List<ReadBlock> blocks;
    private bool splitLogged;

    public ModbusPoller(ModbusDevice device, ModbusSignal[] signals, ModbusClient client, FieldContext context)
        : base(device, signals, context)
    {
        this.device = device;
        this.client = client;
        points = [.. signals.Select(signal => new ModbusPoint(signal))];
        blocks = ReadBlock.Plan(device, points);
        simulator = new SimulatorCheck(device, client);
        if (device.Heartbeat is { } beat)
        {
            heartbeat = new HeartbeatWatch(device.Id, beat, points.First(point => point.Signal.Id == beat.Signal), Log);
        }
    }

    public override TimeSpan SettlingTime => device.Heartbeat?.Within ?? TimeSpan.Zero;

    public override bool IsSettling => heartbeat is { HasChanged: false };

    public override SignalFinding Explain(int index, Reading reading) =>
        ModbusFinding.For(points[index], IsLost ? null : points[index].Wire, reading);

    // The connection is shared with other units, so it stays as it is.
    public override void Close()
    {
        heartbeat?.Forget();
        simulator.NoteOutage();
    }

    protected override ValueTask<ReadingBatch> ReadAsync(CancellationToken cancel) =>
        client.InTurnAsync(IsLost, ReadInTurnAsync, cancel);

    private async ValueTask<ReadingBatch> ReadInTurnAsync(CancellationToken cancel)
    {
        long timestamp;
        do
        {
            timestamp = await ReadBlocksAsync(cancel);
        } while (!await simulator.JudgeAsync(cancel));

        var readings = Array.ConvertAll(points, point => point.Reading);
        heartbeat?.Apply(readings, Clock.Now);
        return new ReadingBatch(device.Id, timestamp, readings) { SimulatedSpeed = simulator.Speed };
    }

    /// <summary>Returns when the first reply came, so that no value passes for newer than it is.</summary>
    private async ValueTask<long> ReadBlocksAsync(CancellationToken cancel)
    {
        long? timestamp = null;
        var mapChanged = false;
        for (var next = 0; next < blocks.Count; )
        {
            var block = blocks[next];
            var reply = await client.ReadAsync(block.Request, device.Timeout, cancel);
            if (ModbusProblems.IsLoss(reply))
            {
                // The reply may yet come, and gets as long again to do so.
                var rest = reply.Outcome == Outcome.Silence ? 2 * device.Timeout : TimeSpan.Zero;
                throw new DeviceFaultException(ModbusProblems.Loss(reply, block.Request, client)) { Rest = rest };
            }

            timestamp ??= Clock.Time.GetTimestamp();
            if (ModbusProblems.IsAboutExtent(reply) && TrySplit(next))
            {
                continue;
            }

            mapChanged |= block.Missing && reply.Outcome == Outcome.Data;
            Take(block, reply);
            next++;
        }

        // A PLC refuses everything while it is being programmed, which must not leave it with tiny reads for good.
        if (mapChanged)
        {
            blocks = ReadBlock.Plan(device, points);
        }

        return timestamp!.Value;
    }

    private static void Take(ReadBlock block, Reply reply)
    {
        var refusal = reply.Outcome == Outcome.Refused ? ModbusProblems.Refusal(reply, block.Request) : null;
        block.Missing |= ModbusProblems.IsAboutExtent(reply);
        foreach (var point in block.Points)
        {
            if (refusal is null)
            {
                point.Take(reply.Data, block.Request.Address);
            }
            else
            {
                point.Refuse(refusal);
            }
        }
    }

    private bool TrySplit(int index)
    {
        if (blocks[index].Split() is not { } halves)
        {
            return false;
        }

        if (!splitLogged)
        {
            splitLogged = true;
            Log(
                Severity.Info,
                $"Device {device.Id}: it refused to read {blocks[index].Request} at once, so smaller reads are used."
            );
        }

        blocks[index] = halves[0];
        blocks.Insert(index + 1, halves[1]);
        return true;
    }
}
