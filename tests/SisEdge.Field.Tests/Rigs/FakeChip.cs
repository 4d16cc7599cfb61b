using System.Collections.Concurrent;
using System.Device.Gpio;

namespace SisEdge.Field.Tests.Rigs;

/// <summary>A GPIO chip whose lines the test drives. It can be opened again after it has been disposed.</summary>
internal sealed class FakeChip : GpioDriver
{
    private readonly ConcurrentDictionary<int, bool> levels = [];
    private readonly ConcurrentDictionary<int, PinChangeEventHandler> callbacks = [];

    public ConcurrentDictionary<int, PinMode> Modes { get; } = [];

    public ConcurrentQueue<(int Line, bool High)> Writes { get; } = [];

    /// <summary>A line that another program holds.</summary>
    public int? Busy { get; set; }

    public bool HasInterrupts { get; init; } = true;

    public bool IsUnplugged { get; set; }

    protected override int PinCount => 32;

    public void Set(int line, bool high, bool reportEdge = true)
    {
        levels[line] = high;
        if (reportEdge && callbacks.TryGetValue(line, out var callback))
        {
            callback(this, new PinValueChangedEventArgs(high ? PinEventTypes.Rising : PinEventTypes.Falling, line));
        }
    }

    protected override void OpenPin(int pinNumber)
    {
        if (pinNumber == Busy)
        {
            throw new IOException("Device or resource busy");
        }
    }

    protected override void ClosePin(int pinNumber) => Modes.TryRemove(pinNumber, out _);

    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => true;

    protected override void SetPinMode(int pinNumber, PinMode mode) => Modes[pinNumber] = mode;

    protected override PinMode GetPinMode(int pinNumber) => Modes.GetValueOrDefault(pinNumber);

    protected override PinValue Read(int pinNumber) =>
        IsUnplugged
            ? throw new IOException("No such device")
            : levels.GetValueOrDefault(pinNumber, GetPinMode(pinNumber) == PinMode.InputPullUp);

    protected override void Write(int pinNumber, PinValue value) => Writes.Enqueue((pinNumber, value == PinValue.High));

    protected override void AddCallbackForPinValueChangedEvent(
        int pinNumber,
        PinEventTypes eventTypes,
        PinChangeEventHandler callback
    ) => callbacks[pinNumber] = HasInterrupts ? callback : throw new IOException("No such device or address");

    protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) =>
        callbacks.TryRemove(pinNumber, out _);

    protected override WaitForEventResult WaitForEvent(
        int pinNumber,
        PinEventTypes eventTypes,
        CancellationToken cancellationToken
    ) => throw new NotSupportedException();
}
