using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Device.Gpio;

namespace SisEdge.Simulator.Gpio;

/// <summary>
/// A GPIO chip with the level switch on one line. The others are unconnected: they follow their pull, or what is
/// written.
/// </summary>
internal sealed class SimulatedGpioDriver : GpioDriver
{
    private readonly ConcurrentDictionary<int, PinMode> modes = [];
    private readonly ConcurrentDictionary<int, PinValue> written = [];
    private readonly SwitchLine line;
    private ImmutableList<Listener> listeners = [];

    public SimulatedGpioDriver(SwitchLine line)
    {
        this.line = line;
        line.Edge += OnEdge;
    }

    protected override int PinCount => 54;

    protected override void OpenPin(int pinNumber)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(pinNumber);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(pinNumber, PinCount);
    }

    protected override void ClosePin(int pinNumber) => RemoveListeners(listener => listener.Pin == pinNumber);

    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) =>
        pinNumber != SwitchLine.Number || mode != PinMode.Output;

    protected override void SetPinMode(int pinNumber, PinMode mode) => modes[pinNumber] = mode;

    protected override PinMode GetPinMode(int pinNumber) => modes.GetValueOrDefault(pinNumber, PinMode.Input);

    protected override PinValue Read(int pinNumber) =>
        GetPinMode(pinNumber) switch
        {
            _ when pinNumber == SwitchLine.Number => line.Value,
            PinMode.Output => written.GetValueOrDefault(pinNumber),
            PinMode.InputPullUp => PinValue.High,
            _ => PinValue.Low,
        };

    protected override void Write(int pinNumber, PinValue value) => written[pinNumber] = value;

    protected override void AddCallbackForPinValueChangedEvent(
        int pinNumber,
        PinEventTypes eventTypes,
        PinChangeEventHandler callback
    ) => ImmutableInterlocked.Update(ref listeners, all => all.Add(new Listener(pinNumber, eventTypes, callback)));

    protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) =>
        RemoveListeners(listener => listener.Pin == pinNumber && listener.Callback == callback);

    protected override WaitForEventResult WaitForEvent(
        int pinNumber,
        PinEventTypes eventTypes,
        CancellationToken cancellationToken
    )
    {
        var seen = new TaskCompletionSource<PinEventTypes>();
        PinChangeEventHandler callback = (_, change) => seen.TrySetResult(change.ChangeType);
        using var cancelled = cancellationToken.Register(() => seen.TrySetResult(PinEventTypes.None));
        AddCallbackForPinValueChangedEvent(pinNumber, eventTypes, callback);
        var edge = seen.Task.GetAwaiter().GetResult();
        RemoveCallbackForPinValueChangedEvent(pinNumber, callback);
        return new WaitForEventResult { EventTypes = edge, TimedOut = edge == PinEventTypes.None };
    }

    protected override void Dispose(bool disposing)
    {
        line.Edge -= OnEdge;
        base.Dispose(disposing);
    }

    private void RemoveListeners(Predicate<Listener> match) =>
        ImmutableInterlocked.Update(ref listeners, all => all.RemoveAll(match));

    private void OnEdge(PinEventTypes edge)
    {
        foreach (
            var listener in listeners.Where(listener =>
                listener.Pin == SwitchLine.Number && listener.Edges.HasFlag(edge)
            )
        )
        {
            listener.Callback(this, new PinValueChangedEventArgs(edge, listener.Pin));
        }
    }

    private sealed record Listener(int Pin, PinEventTypes Edges, PinChangeEventHandler Callback);
}
