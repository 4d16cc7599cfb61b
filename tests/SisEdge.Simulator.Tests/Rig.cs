using Microsoft.Extensions.Time.Testing;
using SisEdge.Core.Gateways;
using SisEdge.Core.Observation;
using SisEdge.Files;
using SisEdge.Simulator.Modbus;

namespace SisEdge.Simulator.Tests;

/// <summary>A simulated plant on a stepped clock, seen through its example's gateway and plant files.</summary>
internal sealed class Rig
{
    private readonly FakeTimeProvider time = new();
    private readonly Dictionary<string, ModbusSignal> signals;
    private readonly Observer observer;
    private readonly List<PlantEvent> events = [];
    private ProcessImage image = new();

    public Rig(SimulationOptions options)
    {
        var (gateway, document) = Example(options.Plant);
        Plant = new RunningPlant(options, time);
        signals = gateway.Signals.Cast<ModbusSignal>().ToDictionary(signal => signal.Id);
        observer = new Observer(
            document.Plant,
            Evidence.None(time.GetUtcNow()),
            0,
            _ => "plc",
            id => Plant.PlcOnline ? this[id] : null
        );
        Step(TimeSpan.Zero);
    }

    public RunningPlant Plant { get; }

    public Evidence Evidence => observer.Snapshot();

    /// <summary>As "type subject", in order.</summary>
    public IEnumerable<string> Events => events.Select(seen => $"{seen.Type} {seen.Subject}");

    public double this[string id] => Decode(signals[id], image);

    public static GatewayDocument Example(string plant) =>
        GatewayFile.Read(
            Repository.File(
                plant == "fuel-supply"
                    ? "examples/fuel-supply/gateway-simulated.yaml"
                    : $"examples/{plant}/gateway.yaml"
            )
        );

    /// <summary>Moves real time on, and polls once.</summary>
    public void Step(TimeSpan real)
    {
        time.Advance(real);
        image = Plant.Scan();
        observer.Advance(Plant.Hours, time.GetUtcNow(), Plant.PlcOnline);
        observer.Sample("plc");
        events.AddRange(observer.TakeEvents());
    }

    /// <summary>Polls as often as the examples do, until the plant clock shows these hours.</summary>
    public void RunTo(double hours, Action? eachPoll = null)
    {
        while (Plant.Hours < hours)
        {
            Step(TimeSpan.FromMilliseconds(100));
            eachPoll?.Invoke();
        }
    }

    private static double Decode(ModbusSignal signal, ProcessImage image)
    {
        if (signal.Table is ModbusTable.Coil or ModbusTable.Discrete)
        {
            return (signal.Table == ModbusTable.Coil ? image.Coils : image.Discretes)[signal.Address] ? 1 : 0;
        }

        var raw = (signal.Table == ModbusTable.Input ? image.Inputs : image.Holdings)
            .Skip(signal.Address)
            .Take(signal.Width)
            .Aggregate(0u, (high, low) => (high << 16) | low);
        return signal.Scale
            * signal switch
            {
                { Bit: { } bit } => (raw >> bit) & 1,
                { Type: RegisterType.Float32 } => BitConverter.UInt32BitsToSingle(raw),
                { Type: RegisterType.Int16 } => (short)raw,
                _ => (double)raw,
            };
    }
}
