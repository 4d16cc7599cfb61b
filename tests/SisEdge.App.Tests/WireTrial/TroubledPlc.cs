using System.Buffers.Binary;
using SisEdge.Field.Modbus.Links;
using SisEdge.Field.Polling;
using SisEdge.Simulator.Modbus;

namespace SisEdge.App.Tests.WireTrial;

internal enum WireFault
{
    LostReply,

    /// <summary>Nothing gets through, either way.</summary>
    CablePulled,

    /// <summary>It refuses connections, then serves zeros, and then counts its heartbeat from the start.</summary>
    Reboot,

    /// <summary>STOP, with every register zero.</summary>
    Stop,

    /// <summary>STOP, with every register zero but the heartbeat, which keeps its value.</summary>
    StopKeepingCount,
    Frozen,
    Ripple,
    Restart,
    Crash,
}

/// <summary>A PLC at the end of a wire in memory, on which a request takes virtual time and never waits.</summary>
/// <param name="heartbeat">The register's value after so many scans.</param>
/// <param name="pass">Lets so many seconds go by.</param>
internal sealed class TroubledPlc(VirtualClock clock, Func<int, int> heartbeat, Action<double> pass)
{
    public const double TimeoutSeconds = 1;

    private const double ReplySeconds = 0.008;
    private const int HeartbeatAddress = 19;

    private ProcessImage image = new();
    private int scans;
    private int boots;
    private int requests;
    private int repliesToLose;
    private double cutUntil;
    private double offUntil;
    private double stoppedUntil;

    /// <summary>The reply to one request in every so many is lost.</summary>
    public int LosesOneIn { get; set; } = int.MaxValue;

    public bool IsTroubled => repliesToLose > 0 || clock.Seconds < Math.Max(cutUntil, stoppedUntil);

    public void Suffer(WireFault fault, double seconds)
    {
        var end = clock.Seconds + seconds;
        switch (fault)
        {
            case WireFault.LostReply:
                repliesToLose++;
                return;
            case WireFault.CablePulled:
                cutUntil = Math.Max(cutUntil, end);
                return;
            case WireFault.Reboot:
                offUntil = clock.Seconds + (seconds * 0.7);
                boots++;
                scans = 0;
                break;
        }

        stoppedUntil = Math.Max(stoppedUntil, end);
        if (fault != WireFault.Frozen)
        {
            var count = image.Inputs[HeartbeatAddress];
            image = new();
            image.Inputs[HeartbeatAddress] = fault == WireFault.StopKeepingCount ? count : default;
        }
    }

    public void Scan(ProcessImage process)
    {
        if (clock.Seconds >= stoppedUntil)
        {
            image = new();
            process.Discretes.CopyTo(image.Discretes, 0);
            process.Holdings.CopyTo(image.Holdings, 0);
            process.Inputs.CopyTo(image.Inputs, 0);
            image.Inputs[HeartbeatAddress] = (ushort)heartbeat(++scans);
        }
    }

    public Link Connect()
    {
        if (clock.Seconds < cutUntil)
        {
            pass(TimeoutSeconds);
            throw new DeviceFaultException("It did not accept a connection in time.");
        }

        return clock.Seconds < offUntil
            ? throw new DeviceFaultException("It refused the connection.")
            : new MemoryLink(new Wire(this, boots));
    }

    private byte[] Answer(byte[] request, int boot)
    {
        if (clock.Seconds < cutUntil || repliesToLose > 0 || ++requests % LosesOneIn == 0)
        {
            repliesToLose = Math.Max(0, repliesToLose - 1);
            pass(TimeoutSeconds);
            throw new OperationCanceledException();
        }

        pass(ReplySeconds);
        if (boot != boots)
        {
            throw new IOException("The connection was reset.");
        }

        var function = request[7];
        var address = BinaryPrimitives.ReadUInt16BigEndian(request.AsSpan(8));
        var wanted = new Range(address, address + BinaryPrimitives.ReadUInt16BigEndian(request.AsSpan(10)));
        byte[] data =
            function == 2
                ? [(byte)image.Discretes[wanted].Select((on, place) => on ? 1 << place : 0).Sum()]
                : [.. (function == 3 ? image.Holdings : image.Inputs)[wanted].SelectMany(BigEndian)];
        return [.. request[..5], (byte)(data.Length + 3), request[6], function, (byte)data.Length, .. data];
    }

    private static byte[] BigEndian(ushort value) => [(byte)(value >> 8), (byte)value];

    private sealed class MemoryLink(Stream stream) : Link
    {
        public override Stream Stream => stream;

        public override bool HasInput => false;

        public override void Dispose() => stream.Dispose();
    }

    private sealed class Wire(TroubledPlc plc, int boot) : MemoryStream
    {
        private byte[] request = [];

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            request = buffer.ToArray();
            return default;
        }

        public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
        {
            var reply = plc.Answer(request, boot);
            reply.CopyTo(buffer);
            return new(reply.Length);
        }
    }
}
