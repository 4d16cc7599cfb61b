using System.Buffers.Binary;
using SisEdge.Core.Gateways;
using SisEdge.Core.Signals;
using SisEdge.Field.Modbus.Protocol;

namespace SisEdge.Field.Modbus;

/// <summary>
/// Finds out, on each loopback connection, whether the device is the simulator. It asks after a poll has been answered,
/// so that a dead unit is never asked, and an outage is not mistaken for a device that ignores the question.
/// </summary>
internal sealed class SimulatorCheck(ModbusDevice device, ModbusClient client)
{
    // A device may hang up on an address that it lacks. The simulator will not fail at just that request so often.
    private const int MostUnanswered = 3;

    private readonly ReadRequest question = new(
        device.Unit,
        ModbusTable.Input,
        SimulatorSignature.Address,
        SimulatorSignature.Length
    );
    private ModbusConnection? judged;
    private int unanswered;
    private bool ignored;

    /// <summary>Null for a real device.</summary>
    public double? Speed { get; private set; }

    /// <summary>A poll has failed, so silence just before it said nothing about the device.</summary>
    public void NoteOutage() => ignored = false;

    /// <summary>
    /// Call it after each answered poll. False means that the poll has to be read again before it may be used.
    /// </summary>
    public async ValueTask<bool> JudgeAsync(CancellationToken cancel)
    {
        var connection = client.Connection!;
        if (!connection.IsLoopbackTcp)
        {
            Speed = null;
            return true;
        }

        if (connection == judged && Speed is null)
        {
            return true;
        }

        if (ignored || unanswered >= MostUnanswered)
        {
            // A simulator that was only slow has sent its signature by now, ahead of the poll's replies.
            unanswered = ignored ? 0 : MostUnanswered - 1;
            return Conclude(connection, connection.LateReply);
        }

        var reply = await client.ReadOnceAsync(question, device.Timeout, cancel);
        if (reply.Answered)
        {
            unanswered = 0;
            return Conclude(connection, reply);
        }

        if (connection == judged)
        {
            // This connection is known to be the simulator's.
            return true;
        }

        unanswered++;
        ignored = reply.Outcome != Outcome.Dropped;
        return false;
    }

    private bool Conclude(ModbusConnection connection, Reply? reply)
    {
        var wasSimulator = Speed is not null;
        var data = reply?.Data ?? [];
        Speed = SimulatorSignature.Decode([
            .. Enumerable
                .Range(0, data.Length / 2)
                .Select(i => BinaryPrimitives.ReadUInt16BigEndian(data.AsSpan(2 * i))),
        ]);
        judged = connection;
        ignored = false;

        // If a real device has just taken the simulator's place, part of the poll may still be the simulator's.
        return !wasSimulator || Speed is not null;
    }
}
