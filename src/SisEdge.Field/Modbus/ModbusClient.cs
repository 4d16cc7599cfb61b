using SisEdge.Core.Gateways;
using SisEdge.Field.Modbus.Links;
using SisEdge.Field.Modbus.Protocol;
using SisEdge.Field.Polling;

namespace SisEdge.Field.Modbus;

/// <summary>The one connection to an endpoint, opened when needed. The units behind it take turns.</summary>
internal sealed class ModbusClient(ModbusEndpoint endpoint, IReadOnlyList<ModbusDevice> units, FieldContext context)
    : IDisposable
{
    private static readonly TimeSpan QuietAfterFailure = TimeSpan.FromMilliseconds(100);

    private readonly PollClock clock = context.Clock;
    private readonly TimeSpan connectDelay = units.Max(unit => unit.ConnectDelay);
    private readonly TimeSpan requestDelay = units.Max(unit => unit.RequestDelay);
    private readonly SemaphoreSlim turn = new(1);
    private readonly SemaphoreSlim lostUnitsTurn = new(1);

    // RTU units that may yet answer a request which was given up.
    private readonly HashSet<byte> owingReplies = [];

    /// <summary>The latest connection, which may be spent.</summary>
    public ModbusConnection? Connection { get; private set; }

    public string Name => endpoint is TcpEndpoint tcp ? TcpLink.Name(tcp) : ((SerialEndpoint)endpoint).Path;

    public bool IsRtu => endpoint is not TcpEndpoint { RtuFraming: false };

    /// <summary>
    /// Runs a poll with the connection to itself. Lost units queue one at a time, so that live ones never wait for two
    /// of them.
    /// </summary>
    public async ValueTask<T> InTurnAsync<T>(
        bool lost,
        Func<CancellationToken, ValueTask<T>> poll,
        CancellationToken cancel
    )
    {
        var gate = lost ? lostUnitsTurn : turn;
        await gate.WaitAsync(cancel);
        try
        {
            return await (lost ? InTurnAsync(lost: false, poll, cancel) : poll(cancel));
        }
        finally
        {
            gate.Release();
        }
    }

    /// <exception cref="DeviceFaultException">The endpoint cannot be opened.</exception>
    public async ValueTask<Reply> ReadAsync(ReadRequest request, TimeSpan timeout, CancellationToken cancel)
    {
        var reply = await ReadOnceAsync(request, timeout, cancel);

        // Devices close connections that have been idle, and that is no fault.
        return reply.Outcome == Outcome.Dropped && Connection!.HasAnswered
            ? await ReadOnceAsync(request, timeout, cancel)
            : reply;
    }

    public async ValueTask<Reply> ReadOnceAsync(ReadRequest request, TimeSpan timeout, CancellationToken cancel)
    {
        var connection = Connection is { IsSpent: false } open ? open : await ConnectAsync(timeout, cancel);
        var reply = await connection.ExchangeAsync(request, timeout, cancel);
        if (reply.Answered && owingReplies.Remove(request.Unit))
        {
            // This may be the old reply, with the right one close behind it. Let both go by, and ask again.
            await connection.DrainAsync(timeout, cancel);
            reply = await connection.ExchangeAsync(request, timeout, cancel);
        }

        if (IsRtu && !reply.Answered)
        {
            owingReplies.Add(request.Unit);
            await connection.DrainAsync(PollClock.Min(timeout, QuietAfterFailure), cancel);
        }

        if (connection.IsSpent)
        {
            connection.Dispose();
        }

        return reply;
    }

    public void Dispose()
    {
        Connection?.Dispose();
        turn.Dispose();
        lostUnitsTurn.Dispose();
    }

    private async Task<ModbusConnection> ConnectAsync(TimeSpan timeout, CancellationToken cancel)
    {
        using var deadline = new Deadline(timeout, clock, cancel);
        var link = await context.OpenLink(endpoint, deadline.Token);
        Framing framing = IsRtu ? new RtuFraming(endpoint is SerialEndpoint { Echo: true }) : new TcpFraming();
        Connection = new ModbusConnection(link, framing, requestDelay, clock);
        await clock.WaitUntilAsync(clock.Now + connectDelay, cancel);
        return Connection;
    }
}
