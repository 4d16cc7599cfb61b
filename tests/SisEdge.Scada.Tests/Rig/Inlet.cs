using System.Text;
using Microsoft.Extensions.Time.Testing;
using SisEdge.Core.Gateways;
using SisEdge.Core.Signals;
using SisEdge.Scada.Sparkplug;
using SisEdge.Scada.Subscribing;

namespace SisEdge.Scada.Tests.Rig;

/// <summary>
/// A broker's signals without the broker, on a clock that the test steps. Messages are fresh for a minute.
/// </summary>
internal sealed class Inlet
{
    public Inlet(params BrokerSignal[] signals)
        : this(heartbeat: null, signals) { }

    public Inlet(Heartbeat? heartbeat, BrokerSignal[] signals)
    {
        Signals = new(Listener.Device(1883) with { Heartbeat = heartbeat }, signals, Time);
        Signals.Connected();
    }

    public FakeTimeProvider Time { get; } = new(new DateTimeOffset(2026, 3, 1, 12, 0, 0, TimeSpan.Zero));

    public BrokerSignals Signals { get; }

    /// <summary>Of the first signal.</summary>
    public Reading Latest => Signals.Latest()[0].Reading;

    public Reading Publish(string payload, bool retained = false)
    {
        Signals.Take(new("plant/t1", Encoding.UTF8.GetBytes(payload), retained));
        return Latest;
    }

    public Reading Send(string type, byte? seq, params Metric[] metrics) => Send(type, Payload.Encode(0, seq, metrics));

    public Reading Send(string type, byte[] payload, bool retained = false)
    {
        Signals.Take(new($"spBv1.0/site/{type}/edge1{(type[0] == 'D' ? "/plc" : "")}", payload, retained));
        return Latest;
    }

    public Reading After(double seconds)
    {
        Time.Advance(TimeSpan.FromSeconds(seconds));
        return Latest;
    }
}
