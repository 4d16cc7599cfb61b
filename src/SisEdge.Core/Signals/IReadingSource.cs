using System.Threading.Channels;

namespace SisEdge.Core.Signals;

/// <summary>Reads the devices of some kinds, for the service's loop.</summary>
public interface IReadingSource
{
    /// <summary>
    /// Returns once cancelled. A batch may hold only the signals that have changed, or none, but each device must hand
    /// one over within its <see cref="Gateways.DeviceSettings.StaleAfter"/>. A device's trouble shows in its readings
    /// and is never thrown.
    /// </summary>
    Task RunAsync(ChannelWriter<ReadingBatch> output, CancellationToken cancel);
}
