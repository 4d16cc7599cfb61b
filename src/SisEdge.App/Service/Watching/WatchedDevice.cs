using SisEdge.Core.Gateways;
using SisEdge.Core.Signals;

namespace SisEdge.App.Service.Watching;

/// <summary>What the service knows of its contact with one device.</summary>
internal sealed class WatchedDevice(DeviceSettings settings, SignalSettings[] signals)
{
    public DeviceSettings Settings => settings;

    public int SignalCount { get; } = signals.Length;

    public ReadingFilter Filter { get; } = new(signals);

    public bool Polled { get; set; }

    /// <summary>The timestamp of its latest batch, if that left a signal good and is not too old.</summary>
    public long? GoodAt { get; set; }

    /// <summary>The timestamp at which all of its watchers last looked.</summary>
    public long AllSampledAt { get; set; }

    public bool WasGood { get; set; }

    public bool ReportedLost { get; set; }
}
