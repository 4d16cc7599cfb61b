using SisEdge.Core.Gateways;
using SisEdge.Field.Polling;

namespace SisEdge.Field.Gpio;

/// <summary>
/// Drives the lamp from its own timer, so that it does not freeze while a poller waits for the service.
/// </summary>
internal sealed class StatusLamp : IDisposable
{
    private readonly Lock gate = new();
    private readonly OpenChip chip;
    private readonly LampSettings settings;
    private readonly LampPattern pattern;
    private readonly TroubleLog trouble;
    private readonly ITimer timer;
    private long step;
    private bool? lit;
    private bool disposed;

    public StatusLamp(OpenChip chip, LampSettings settings, FieldContext context)
    {
        this.chip = chip;
        this.settings = settings;
        pattern = context.Lamp;
        trouble = new TroubleLog("The status lamp", "it works again.", context.Log);
        timer = context.Clock.Time.CreateTimer(_ => Tick(), null, TimeSpan.Zero, LampPattern.Step);
    }

    public void Dispose()
    {
        timer.Dispose();
        lock (gate)
        {
            disposed = true;
            if (lit is not null)
            {
                Drive(false);
            }
        }
    }

    private void Tick()
    {
        lock (gate)
        {
            var retryIsDue = step % (DevicePoller.LongestRetry.Ticks / LampPattern.Step.Ticks) == 0;
            if (!disposed && (lit is not null || retryIsDue))
            {
                Drive(pattern.IsLit(step));
            }

            step++;
        }
    }

    private void Drive(bool on)
    {
        try
        {
            if (lit is null)
            {
                chip.OpenOutput(settings.Line, on != settings.ActiveLow);
            }
            else if (lit != on)
            {
                chip.Write(settings.Line, on != settings.ActiveLow);
            }

            lit = on;
            trouble.Clear();
        }
        catch (Exception error)
        {
            // Anything thrown on a timer would end the process.
            trouble.Report(
                $"line {settings.Line} cannot be driven ({error.Message}). Check its number, "
                    + "and with gpioinfo that nothing else uses it."
            );
        }
    }
}
