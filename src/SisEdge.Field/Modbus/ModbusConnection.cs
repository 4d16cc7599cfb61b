using System.Net.Sockets;
using SisEdge.Field.Modbus.Links;
using SisEdge.Field.Modbus.Protocol;
using SisEdge.Field.Polling;

namespace SisEdge.Field.Modbus;

/// <summary>Exchanges one request at a time on an open link, each with its own deadline.</summary>
internal sealed class ModbusConnection(Link link, Framing framing, TimeSpan requestDelay, PollClock clock) : IDisposable
{
    // A pulled cable or a replugged adapter leaves a handle that is open but deaf, and only reopening it tells.
    private const int MostFailuresInARow = 2;
    private const double BytesBetweenFrames = 3.5;
    private const int RtuReplyOverhead = 5;

    private readonly byte[] buffer = new byte[512];
    private TimeSpan nextRequest;
    private int failuresInARow;

    /// <summary>Whether it has to be reopened.</summary>
    public bool IsSpent { get; private set; }

    public bool HasAnswered { get; private set; }

    public bool IsLoopbackTcp => link.IsLoopback && framing is TcpFraming;

    public Reply? LateReply => (framing as TcpFraming)?.LateReply;

    public async ValueTask<Reply> ExchangeAsync(ReadRequest request, TimeSpan timeout, CancellationToken cancel)
    {
        await clock.WaitUntilAsync(nextRequest, cancel);
        var frame = framing.Begin(request);
        var wireTime = link.WireTime(frame.Length + request.DataLength + RtuReplyOverhead);
        using var deadline = new Deadline(timeout + wireTime, clock, cancel);
        Reply reply;
        try
        {
            reply = await SendAndReceiveAsync(frame, deadline.Token);
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            reply = framing.AtDeadline();
        }
        catch (Exception error) when (IsLinkFailure(error))
        {
            reply = Reply.None(Outcome.Dropped);
        }

        Note(reply);
        return reply;
    }

    /// <summary>Sends nothing for a while, and throws away what comes.</summary>
    public async ValueTask DrainAsync(TimeSpan duration, CancellationToken cancel)
    {
        using var deadline = new Deadline(duration, clock, cancel);
        try
        {
            while (true)
            {
                await ReceiveAsync(deadline.Token);
            }
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            // The time is up.
        }
        catch (Exception error) when (IsLinkFailure(error))
        {
            IsSpent = true;
        }
    }

    public void Dispose()
    {
        IsSpent = true;
        link.Dispose();
    }

    private static bool IsLinkFailure(Exception error) =>
        error is IOException or SocketException or InvalidOperationException or UnauthorizedAccessException;

    private async ValueTask<Reply> SendAndReceiveAsync(byte[] frame, CancellationToken deadline)
    {
        // RTU has no transaction id, so whatever came before the request must not be mistaken for its reply.
        while (framing is RtuFraming && link.HasInput)
        {
            await ReceiveAsync(deadline);
        }

        await link.Stream.WriteAsync(frame, deadline);
        while (true)
        {
            var count = await ReceiveAsync(deadline);
            if (framing.Take(buffer.AsSpan(0, count)) is { } reply)
            {
                return reply;
            }
        }
    }

    private async ValueTask<int> ReceiveAsync(CancellationToken deadline)
    {
        // A peer that never stops talking must not outlast the deadline.
        deadline.ThrowIfCancellationRequested();
        var count = await link.Stream.ReadAsync(buffer, deadline);
        return count > 0 ? count : throw new EndOfStreamException();
    }

    private void Note(Reply reply)
    {
        nextRequest = clock.Now + PollClock.Max(requestDelay, link.WireTime(BytesBetweenFrames));
        HasAnswered |= reply.Answered;
        failuresInARow = reply.Answered ? 0 : failuresInARow + 1;

        // After a broken TCP frame there is no telling where the next one starts.
        IsSpent =
            reply.Outcome == Outcome.Dropped
            || (reply.Outcome == Outcome.Garbled && framing is TcpFraming)
            || failuresInARow >= MostFailuresInARow;
    }
}
