using System.Device.Gpio;

namespace SisEdge.Simulator.Gpio;

/// <summary>The wire from the high-high level switch, which pulls it low when wet.</summary>
internal sealed class SwitchLine(Func<bool> isWet)
{
    public const int Number = 17;

    private PinValue announced = PinValue.High;

    public event Action<PinEventTypes>? Edge;

    public PinValue Value => isWet() ? PinValue.Low : PinValue.High;

    /// <summary>Announces a change since the last call. Calls must not overlap.</summary>
    public void RaiseEdge()
    {
        var value = Value;
        if (value != announced)
        {
            announced = value;
            Edge?.Invoke(value == PinValue.High ? PinEventTypes.Rising : PinEventTypes.Falling);
        }
    }
}
