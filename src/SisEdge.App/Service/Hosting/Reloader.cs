using System.Runtime.InteropServices;
using System.Threading.Channels;
using Microsoft.Extensions.Logging;
using SisEdge.App.Logging;
using SisEdge.Core;
using SisEdge.Core.Gateways;
using SisEdge.Core.Units;
using SisEdge.Files;

namespace SisEdge.App.Service.Hosting;

/// <summary>Reads the plant again on SIGHUP. The wiring stays as it was until a restart.</summary>
internal sealed class Reloader : IDisposable
{
    private readonly Channel<bool> requests = Channel.CreateBounded<bool>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite }
    );
    private readonly PosixSignalRegistration? hangUp;
    private readonly string path;
    private readonly byte[] wiring;

    /// <summary>Make it early: until then, a SIGHUP ends the process.</summary>
    public Reloader(string path)
    {
        this.path = path;
        wiring = File.ReadAllBytes(path);

        // On Windows the signal means that the console is closing.
        hangUp = OperatingSystem.IsWindows()
            ? null
            : PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal =>
                signal.Cancel = requests.Writer.TryWrite(true)
            );
    }

    public async Task RunAsync(Gateway running, ServiceLoop loop, ILogger logger, CancellationToken cancel)
    {
        await foreach (var _ in requests.Reader.ReadAllAsync(cancel))
        {
            try
            {
                await loop.LoadAsync(Read(running, logger), cancel);
            }
            catch (Exception error) when (error is BadInputException or IOException or UnauthorizedAccessException)
            {
                await loop.RejectAsync(error.Message, cancel);
            }
        }
    }

    public void Dispose() => hangUp?.Dispose();

    private PlantDocument Read(Gateway running, ILogger logger)
    {
        var plant = GatewayFile.Read(path, secrets: false).Plant;
        Heap.ReleaseParsed();
        string[] unwired = [.. plant.Plant.Signals().Except(running.Signals.Select(signal => signal.Id))];
        if (unwired.Length > 0)
        {
            throw new BadInputException(
                $"The plant reads {Figures.List(unwired)}, which the running service does not poll. "
                    + "Restart it to take up new wiring."
            );
        }

        if (!File.ReadAllBytes(path).AsSpan().SequenceEqual(wiring))
        {
            logger.Warning($"{path} has changed. Only the plant is reloaded; restart the service to take up the rest.");
        }

        return plant;
    }
}
