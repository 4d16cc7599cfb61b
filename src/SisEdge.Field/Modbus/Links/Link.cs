namespace SisEdge.Field.Modbus.Links;

/// <summary>An open socket or serial port.</summary>
internal abstract class Link : IDisposable
{
    public abstract Stream Stream { get; }

    /// <summary>Whether bytes have come that nobody has read.</summary>
    public abstract bool HasInput { get; }

    public virtual bool IsLoopback => false;

    /// <summary>How long so many bytes take on the wire, where that is known.</summary>
    public virtual TimeSpan WireTime(double bytes) => TimeSpan.Zero;

    public abstract void Dispose();
}
