namespace SisEdge.Field.Modbus.Protocol;

/// <summary>Wraps requests and finds their replies in a stream of bytes. It does no I/O.</summary>
internal abstract class Framing
{
    /// <summary>Whether part of a frame, or noise, has come since the request.</summary>
    public abstract bool HeardNoise { get; }

    /// <summary>The frame to send. From now on, only a reply to this request is accepted.</summary>
    public abstract byte[] Begin(ReadRequest request);

    /// <summary>Takes the next bytes, however they were cut up. Null means that the reply has yet to come.</summary>
    public abstract Reply? Take(ReadOnlySpan<byte> bytes);

    /// <summary>What came of a request whose time has run out.</summary>
    public virtual Reply AtDeadline() => Reply.None(HeardNoise ? Outcome.Garbled : Outcome.Silence);
}
