using SisEdge.Core.Gateways;
using SisEdge.Core.Live;
using SisEdge.Core.Signals;
using SisEdge.Field.Modbus.Protocol;
using SisEdge.Field.Polling;
using SisEdge.Field.Probing;

namespace SisEdge.Field.Modbus;

/// <summary>Reads the signals of one Modbus unit, at whichever of its addresses works.</summary>
internal sealed class ModbusPoller : DevicePoller
{
    private readonly ModbusDevice device;
    private readonly ModbusClient[] clients;
    private readonly SimulatorCheck[] simulatorChecks;
    private readonly ModbusPoint[] points;
    private readonly HeartbeatWatch? heartbeat;
    private List<ReadBlock> blocks;
    private int address;
    private int loggedAddress;
    private bool splitLogged;

    /// <summary>The last poll at this address was answered, so a lost reply may be no more than that.</summary>
    private bool answering;

    /// <param name="clients">One for each of the device's addresses.</param>
    public ModbusPoller(ModbusDevice device, ModbusSignal[] signals, ModbusClient[] clients, FieldContext context)
        : base(device, signals, context)
    {
        this.device = device;
        this.clients = clients;
        points = [.. signals.Select(signal => new ModbusPoint(signal))];
        blocks = ReadBlock.Plan(device, points);
        simulatorChecks = [.. clients.Select(client => new SimulatorCheck(device, client))];
        heartbeat = device.Heartbeat is null ? null : new(device, points, Log);
    }

    /// <summary>
    /// It takes two beats to vouch for a poll, and a third if the first poll after a beat cannot be used.
    /// </summary>
    public override TimeSpan SettlingTime => 3 * (device.Heartbeat?.Within ?? TimeSpan.Zero);

    public override bool IsSettling => heartbeat is { Vouches: false, HasStopped: false };

    private ModbusClient Client => clients[address];

    public override SignalFinding Explain(int index, Reading reading) =>
        ModbusFinding.For(points[index], IsLost ? null : points[index].Wire, reading);

    public override IReadOnlyList<ReadingBatch> Release(ReadingBatch polled)
    {
        if (IsLost)
        {
            return [polled];
        }

        var released = heartbeat?.Take(polled, Clock.Now, severalReads: blocks.Count > 1) ?? [polled];
        if (address != loggedAddress && released.Count > 0 && heartbeat?.Vouches != false)
        {
            var failed = clients[loggedAddress].Name;
            Log(Severity.Warning, $"Device {device.Id}: it is read at {Client.Name}, because {failed} has failed.");
            loggedAddress = address;
        }

        if (clients.Length > 1 && heartbeat is { HasPaused: true })
        {
            TryNextAddress();
        }

        return released;
    }

    // The connection is shared with other units, so it stays as it is.
    public override void Close()
    {
        answering = false;
        heartbeat?.NoteOutage();
        Array.ForEach(simulatorChecks, check => check.NoteOutage());
    }

    protected override async ValueTask<ReadingBatch> ReadAsync(CancellationToken cancel)
    {
        Retried = false;
        var problems = "";
        for (var tried = 1; ; tried++)
        {
            try
            {
                return await Client.InTurnAsync(IsLost, ReadInTurnAsync, cancel);
            }
            catch (DeviceFaultException fault) when (clients.Length > 1)
            {
                problems = $"{problems} {fault.Message}".TrimStart();
                Retried = true;
                TryNextAddress();
                if (tried == clients.Length)
                {
                    throw new DeviceFaultException(problems, fault) { Rest = fault.Rest };
                }
            }
        }
    }

    private static void Take(ReadBlock block, Reply reply)
    {
        var problem = ModbusProblems.NoValues(reply, block.Request);
        block.Missing |= ModbusProblems.IsAboutExtent(reply);
        foreach (var point in block.Points)
        {
            if (problem is null)
            {
                point.Take(reply.Data, block.Request.Address);
            }
            else
            {
                point.Refuse(problem);
            }
        }
    }

    private void TryNextAddress()
    {
        simulatorChecks[address].NoteOutage();
        address = (address + 1) % clients.Length;
        answering = false;
        heartbeat?.NoteOtherAddress();
    }

    private async ValueTask<ReadingBatch> ReadInTurnAsync(CancellationToken cancel)
    {
        try
        {
            var simulator = simulatorChecks[address];
            long timestamp;
            do
            {
                timestamp = await ReadBlocksAsync(cancel);
            } while (!await simulator.JudgeAsync(cancel));

            answering = true;
            var readings = Array.ConvertAll(points, point => point.Reading);
            return new ReadingBatch(device.Id, timestamp, readings) { SimulatedSpeed = simulator.Speed };
        }
        finally
        {
            if (device.CloseAfterPoll)
            {
                Client.Connection?.Dispose();
            }
        }
    }

    /// <summary>Returns when the first reply came, so that no value passes for newer than it is.</summary>
    private async ValueTask<long> ReadBlocksAsync(CancellationToken cancel)
    {
        long? timestamp = null;
        var mapChanged = false;
        HashSet<ReadBlock>? askedAgain = null;
        var next = 0;
        while (next < blocks.Count)
        {
            var block = blocks[next];
            var reply = await ReadBlockAsync(block, mayRetry: answering && askedAgain?.Contains(block) != true, cancel);
            if (reply is null)
            {
                // Starting over keeps a poll's values close in time. It is done once, so that every poll ends.
                if (askedAgain is null)
                {
                    askedAgain = [];
                    timestamp = null;
                    next = 0;
                }

                askedAgain.Add(block);
                continue;
            }

            timestamp ??= Clock.Time.GetTimestamp();
            if (ModbusProblems.IsAboutExtent(reply.Value) && TrySplit(next))
            {
                continue;
            }

            mapChanged |= block.Missing && reply.Value.Outcome == Outcome.Data;
            Take(block, reply.Value);
            next++;
        }

        // A PLC refuses everything while it is being programmed, which must not leave it with tiny reads for good.
        if (mapChanged)
        {
            blocks = ReadBlock.Plan(device, points);
        }

        return timestamp!.Value;
    }

    /// <summary>Null if the block is to be asked for again.</summary>
    private async ValueTask<Reply?> ReadBlockAsync(ReadBlock block, bool mayRetry, CancellationToken cancel)
    {
        Reply reply;
        try
        {
            reply = await Client.ReadAsync(block.Request, device.Timeout, cancel);
        }
        catch (DeviceFaultException) when (mayRetry && device.CloseAfterPoll)
        {
            // Another client may have the device's only connection for a moment.
            await Clock.WaitUntilAsync(Clock.Now + (PollClock.Min(device.Poll, device.Timeout) / 2), cancel);
            reply = Reply.None(Outcome.Dropped);
        }

        if (mayRetry && ModbusProblems.MayPass(reply))
        {
            Retried = true;
            Log(
                Severity.Debug,
                $"Device {device.Id}: a read of {block.Request} brought no values, and is tried again."
            );
            return null;
        }

        if (ModbusProblems.IsLoss(reply))
        {
            // The reply may yet come, and gets as long again to do so.
            var rest = reply.Outcome == Outcome.Silence ? 2 * device.Timeout : TimeSpan.Zero;
            throw new DeviceFaultException(ModbusProblems.Loss(reply, block.Request, Client)) { Rest = rest };
        }

        return reply;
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
        blocks = ReadBlock.HeartbeatLast(device, blocks);
        return true;
    }
}
