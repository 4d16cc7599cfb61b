using SisEdge.Simulator.Modbus;
using SisEdge.Simulator.Physics;

namespace SisEdge.Simulator.Plants;

/// <summary>
/// A tank that a feed pump fills and an outlet valve drains, wired as examples/fuel-supply/gateway.yaml says.
/// </summary>
internal sealed class FuelSupply(Random seeds, IReadOnlySet<string> active) : IPlantModel
{
    // Levels in per cent.
    private const double StartPumpAt = 30;
    private const double StopPumpAt = 70;
    private const double FailedSensorReads = 25;
    private const double HighHighSwitchAt = 90;
    private const double Brim = 98;

    // With the pump stuck, the controller holds the level here on the outlet. So the sensor never reads 80 %, and no
    // skew between the switch on GPIO and the level on Modbus can make one sensor failure look like two.
    private const double HeldOnOutletAt = 78;

    // The outlet is shut for the first seventh of each run. The level at which it opens balances the two steady flows.
    private const double OutletShutShare = 1.0 / 7;
    private const double OutletOpensAt = 47.14;

    // Winding temperatures in °C.
    private const double Ambient = 25;
    private const double Working = 85;
    private const double Overheated = 150;

    private static readonly Fault Overheat = new("overheat", "Pump overheats");
    private static readonly Fault Bypass = new("bypass", "Drain valve S3 is bypassed");
    private static readonly Fault LevelSensor = new("level-sensor", "Level sensor reads low");
    private static readonly Fault PumpStuck = new("pump-stuck", "Pump fails to stop");

    private readonly DutyCycle pump = new(seeds, meanHours: 4, duty: 0.7);
    private readonly Ramp overheating = new();
    private readonly Ramp overfilling = new();
    private readonly Ramp overrunning = new();

    public static IReadOnlyList<Fault> Faults => [Overheat, Bypass, LevelSensor, PumpStuck];

    // Each of these keeps the pump running. Were it to go on cycling, one fault would be many episodes.
    private bool PumpHeldOn => Has(Overheat) || Has(LevelSensor) || Has(PumpStuck);

    private double ControlledLevel =>
        pump switch
        {
            { Running: false } => double.Lerp(StopPumpAt, StartPumpAt, pump.Progress),
            { Progress: < OutletShutShare } => double.Lerp(StartPumpAt, OutletOpensAt, pump.Progress / OutletShutShare),
            _ => double.Lerp(OutletOpensAt, StopPumpAt, (pump.Progress - OutletShutShare) / (1 - OutletShutShare)),
        };

    public void Advance(double hours, double speed)
    {
        pump.Advance(PumpHeldOn ? 0 : hours);
        overheating.Move(Has(Overheat), hours, Ramp.FaultOnset);
        overfilling.Move(Has(LevelSensor), hours, Ramp.FaultOnset);
        overrunning.Move(Has(PumpStuck), hours, Ramp.FaultOnset);
    }

    public ProcessImage Scan(TimeSpan uptime)
    {
        var running = pump.Running || PumpHeldOn;
        var level = overrunning.Between(ControlledLevel, HeldOnOutletAt);
        var winding = overheating.Between(double.Lerp(Ambient, Working, pump.Warmth), Overheated);

        var image = new ProcessImage { HighHighSwitch = overfilling.Between(level, Brim) >= HighHighSwitchAt };
        image.Coils[0] = running && !Has(PumpStuck);
        image.Discretes[0] = running;
        image.Discretes[1] = PumpHeldOn || !pump.Running || pump.Progress >= OutletShutShare;
        image.Discretes[2] = image.HighHighSwitch;
        image.SetLevel(0, overfilling.Between(level, FailedSensorReads));
        image.SetTenths(2, winding);
        image.SetFlags(10, Has(Bypass));
        return image;
    }

    private bool Has(Fault fault) => active.Contains(fault.Id);
}
