using SisEdge.Core.Gateways;

namespace SisEdge.Field.Modbus.Links;

/// <summary>An open socket or serial port.</summary>
internal abstract class Link : IDisposable
{
    /// <exception cref="Polling.DeviceFaultException">The endpoint cannot be opened.</exception>
    public static async Task<Link> OpenAsync(ModbusEndpoint endpoint, CancellationToken deadline) =>
        endpoint is TcpEndpoint tcp
            ? await TcpLink.OpenAsync(tcp, deadline)
            : SerialLink.Open((SerialEndpoint)endpoint);

    public abstract Stream Stream { get; }

    /// <summary>Whether bytes have come that nobody has read.</summary>
    public abstract bool HasInput { get; }

    public virtual bool IsLoopback => false;

    /// <summary>How long so many bytes take on the wire, where that is known.</summary>
    public virtual TimeSpan WireTime(double bytes) => TimeSpan.Zero;

    public abstract void Dispose();
}
