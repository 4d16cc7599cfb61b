using SisEdge.Simulator.Modbus;
using SisEdge.Simulator.Physics;

namespace SisEdge.Simulator.Plants;

/// <summary>
/// Three tanks, two loading pumps and their instrument air, wired as examples/tank-farm/gateway.yaml says.
/// </summary>
internal sealed class TankFarm(Random seeds, IReadOnlySet<string> active) : IPlantModel
{
    // Air pressures in bar.
    private const double AirSupply = 7;
    private const double AirLost = 0.5;

    // Casing temperatures in °C.
    private const double Ambient = 15;
    private const double Working = 55;

    private static readonly Fault Demand = new("demand", "T1's gauge sticks and its trip acts") { IsQuick = true };
    private static readonly Fault FailedDemand = new("failed-demand", "T2 overfills and its valve sticks");
    private static readonly Fault SpuriousTrip = new("spurious-trip", "T3 trips for no reason") { IsQuick = true };
    private static readonly Fault SlowValve = new("slow-valve", "T3's valve is slow in a stroke test")
    {
        IsQuick = true,
    };
    private static readonly Fault ProofTest = new("proof-test", "T1's trip is proof-tested");
    private static readonly Fault Bypass = new("bypass", "T2's trip is bypassed");
    private static readonly Fault TransmitterBypass = new("transmitter-bypass", "One of T1's transmitters is bypassed");
    private static readonly Fault AirLoss = new("air-loss", "Instrument air is lost");

    private readonly StorageTank[] tanks = [new(seeds), new(seeds), new(seeds)];
    private readonly DutyCycle[] pumps = [new(seeds, meanHours: 3, duty: 0.4), new(seeds, meanHours: 3, duty: 0.4)];
    private readonly Ramp airLeak = new();

    public static IReadOnlyList<Fault> Faults =>
        [Demand, FailedDemand, SpuriousTrip, SlowValve, ProofTest, Bypass, TransmitterBypass, AirLoss];

    public void Advance(double hours, double speed)
    {
        // The actuators are double-acting: without air, a valve stays where it is.
        var all = new TankUpsets { ValveStuck = Has(AirLoss) };
        tanks[0]
            .Advance(
                hours,
                speed,
                all with
                {
                    Overfilled = Has(Demand),
                    GaugeStuck = Has(Demand),
                    Testing = Has(ProofTest),
                    TransmitterBypassed = Has(TransmitterBypass),
                }
            );
        tanks[1]
            .Advance(
                hours,
                speed,
                all with
                {
                    Overfilled = Has(FailedDemand),
                    ValveStuck = all.ValveStuck || Has(FailedDemand),
                    Bypassed = Has(Bypass),
                }
            );
        tanks[2]
            .Advance(
                hours,
                speed,
                all with
                {
                    FalseTrip = Has(SpuriousTrip),
                    Testing = Has(SlowValve),
                    ValveSlow = Has(SlowValve),
                }
            );
        airLeak.Move(Has(AirLoss), hours, Ramp.FaultOnset);
        foreach (var pump in pumps)
        {
            pump.Advance(hours);
        }
    }

    public ProcessImage Scan(TimeSpan uptime)
    {
        var image = new ProcessImage();
        foreach (var (i, tank) in tanks.Index())
        {
            var testPassed = tank is { ValveShut: true, Upsets: { Testing: true, ValveSlow: false } };
            image.Coils[i] = tank.ShutCommand;
            image.Discretes[2 * i] = tank.Filling;
            image.Discretes[(2 * i) + 1] = tank.ValveShut;
            image.SetLevel(4 * i, tank.Gauge);
            image.SetLevel((4 * i) + 2, tank.Level);
            image.SetFlags(i, tank.Upsets.Bypassed, tank.Upsets.Testing, testPassed, tank.Upsets.TransmitterBypassed);
        }

        foreach (var (i, pump) in pumps.Index())
        {
            image.Discretes[6 + i] = pump.Running;
            image.SetTenths(12 + (3 * i), double.Lerp(Ambient, Working, pump.Warmth));
            image.SetUInt32(13 + (3 * i), (uint)(long)(pump.RunningHours * 100));
        }

        image.SetTenths(18, airLeak.Between(AirSupply, AirLost));

        // The heartbeat counts scans of 10 ms in real time, so that it moves between two polls at any speed.
        image.Inputs[19] = (ushort)(long)(uptime.TotalMilliseconds / 10);
        return image;
    }

    private bool Has(Fault fault) => active.Contains(fault.Id);
}
