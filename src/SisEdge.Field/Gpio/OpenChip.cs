using System.Device.Gpio;
using System.Device.Gpio.Drivers;
using System.Diagnostics.CodeAnalysis;

namespace SisEdge.Field.Gpio;

/// <summary>A chip's controller, guarded against the ways in which the libgpiod drivers misbehave.</summary>
internal sealed class OpenChip : IDisposable
{
    private const PinEventTypes BothEdges = PinEventTypes.Rising | PinEventTypes.Falling;

    private static readonly Lock PoolSize = new();

    private readonly GpioController controller;
    private readonly List<int> watched = [];
    private readonly bool needsRenewing;

    // The v1 driver parks a thread of the pool on each watched line, which would starve everything else on a small
    // board.
    private readonly int threadsPerLine;

    // Two delegates that do the same, so that one can be registered before the other is taken away.
    private PinChangeEventHandler onEdge;
    private PinChangeEventHandler spare;

    [SuppressMessage(
        "Usage",
        "CA1816",
        Justification = "The v1 driver's finalizer rethrows its event threads' errors, which would end the process."
    )]
    public OpenChip(GpioDriver driver, PinChangeEventHandler onEdge)
    {
        GC.SuppressFinalize(driver);
        controller = new GpioController(driver);
        threadsPerLine = driver is LibGpiodDriver ? 1 : 0;
        needsRenewing = driver is LibGpiodV2Driver;
        (this.onEdge, spare) = (onEdge, (sender, edge) => onEdge(sender, edge));
    }

    /// <summary>
    /// Returns whether the line reports its edges. Not all do: an I2C expander may have no interrupt.
    /// </summary>
    public bool OpenInput(int line, PinMode mode)
    {
        controller.OpenPin(line, mode);
        try
        {
            controller.RegisterCallbackForPinValueChangedEvent(line, BothEdges, onEdge);
        }
        catch (Exception error) when (error is IOException or NotSupportedException)
        {
            // The attempt has left the line released or half configured.
            controller.ClosePin(line);
            controller.OpenPin(line, mode);
            return false;
        }

        watched.Add(line);
        GrowPool(threadsPerLine);
        return true;
    }

    /// <summary>
    /// The v2 driver's thread for a line ends when a signal interrupts its wait, and nothing shows that it has.
    /// Registering again starts another, which finds the edges that the kernel has kept.
    /// </summary>
    public void RenewWatches()
    {
        if (!needsRenewing)
        {
            return;
        }

        foreach (var line in watched)
        {
            controller.RegisterCallbackForPinValueChangedEvent(line, BothEdges, spare);
            controller.UnregisterCallbackForPinValueChangedEvent(line, onEdge);
        }

        (onEdge, spare) = (spare, onEdge);
    }

    public bool ReportsEdges(int line) => watched.Contains(line);

    public void OpenOutput(int line, bool high) => controller.OpenPin(line, PinMode.Output, high);

    public bool IsHigh(int line) => controller.Read(line) == PinValue.High;

    public void Write(int line, bool high) => controller.Write(line, high);

    public void Dispose()
    {
        // One at a time, so that a failed event thread cannot keep the other lines from being released.
        foreach (var line in watched)
        {
            Attempt(() => controller.UnregisterCallbackForPinValueChangedEvent(line, onEdge));
        }

        Attempt(controller.Dispose);
        GrowPool(-threadsPerLine * watched.Count);
    }

    private static void GrowPool(int threads)
    {
        if (threads == 0)
        {
            return;
        }

        lock (PoolSize)
        {
            ThreadPool.GetMinThreads(out var workers, out var ports);
            ThreadPool.SetMinThreads(workers + threads, ports);
        }
    }

    private static void Attempt(Action release)
    {
        try
        {
            release();
        }
        catch (Exception error) when (error is IOException or InvalidOperationException)
        {
            // A chip that has gone cannot be tidied up.
        }
    }
}
