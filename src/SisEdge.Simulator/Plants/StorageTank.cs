using SisEdge.Simulator.Physics;

namespace SisEdge.Simulator.Plants;

/// <summary>What is being done to one tank of the farm.</summary>
internal readonly record struct TankUpsets
{
    public bool Overfilled { get; init; }

    public bool GaugeStuck { get; init; }

    public bool ValveStuck { get; init; }

    public bool ValveSlow { get; init; }

    public bool FalseTrip { get; init; }

    public bool Testing { get; init; }

    public bool Bypassed { get; init; }

    /// <summary>One of its level transmitters is overridden. The others still trip it.</summary>
    public bool TransmitterBypassed { get; init; }
}

/// <summary>A tank with a gauge, independent level transmitters, and a trip that shuts its inlet valve.</summary>
internal sealed class StorageTank(Random seeds)
{
    // Levels in per cent.
    private const double Heel = 20;
    private const double NormalFill = 75;
    private const double TripAt = 90;
    private const double Brim = 100;

    private static readonly TimeSpan Stroke = TimeSpan.FromSeconds(18);
    private static readonly TimeSpan SlowStroke = TimeSpan.FromSeconds(45);
    private static readonly TimeSpan TripToBrim = TimeSpan.FromMinutes(20);

    private readonly DutyCycle receipts = new(seeds, meanHours: 60, duty: 0.2);
    private readonly Ramp overfilling = new();
    private readonly Ramp overrunning = new();
    private readonly Ramp valve = new();

    public TankUpsets Upsets { get; private set; }

    public double Level => overfilling.Between(PlannedLevel, overrunning.Between(TripAt, Brim));

    public double Gauge => Upsets.GaugeStuck ? PlannedLevel : Level;

    public bool Filling => (receipts.Running || Upsets.Overfilled) && !ValveShut;

    public bool ShutCommand => ShutWithoutDemand || (Upsets.Overfilled && overfilling.AtTop && !Upsets.Bypassed);

    public bool ValveShut => ShutCommand && valve.AtTop;

    private bool ShutWithoutDemand => Upsets.FalseTrip || Upsets.Testing;

    private double PlannedLevel =>
        double.Lerp(Heel, NormalFill, receipts.Running ? receipts.Progress : 1 - receipts.Progress);

    public void Advance(double hours, double speed, TankUpsets upsets)
    {
        Upsets = upsets;
        receipts.Advance(upsets.Overfilled || ShutWithoutDemand ? 0 : hours);

        // A reset is immediate, or a cleared overfill would linger as a demand that the reopened valve does not answer.
        var hoursAtTrip = overfilling.Move(
            upsets.Overfilled,
            hours,
            upsets.Overfilled ? Ramp.FaultOnset : TimeSpan.Zero
        );
        var hoursShut = MoveValve(ShutWithoutDemand ? hours : hoursAtTrip, speed);
        overrunning.Move(
            upsets.Overfilled,
            Math.Max(0, hoursAtTrip - hoursShut),
            upsets.Overfilled ? TripToBrim : TimeSpan.Zero
        );
    }

    /// <summary>Returns for how many of the hours it was shut.</summary>
    private double MoveValve(double hours, double speed)
    {
        if (!ShutCommand)
        {
            valve.Move(up: false, hours, TimeSpan.Zero);
            return 0;
        }

        if (Upsets.ValveStuck && !valve.AtTop)
        {
            return 0;
        }

        var stroke = Upsets.ValveSlow ? SlowStroke : Stroke;
        return valve.Move(up: true, hours, speed > SlowMotion.Speed ? TimeSpan.Zero : stroke);
    }
}
