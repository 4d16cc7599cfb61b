using SisEdge.Core.Gateways;
using SisEdge.Simulator.Modbus;
using SisEdge.Simulator.Plants;
using SisEdge.Simulator.Scripts;

namespace SisEdge.Simulator.History;

/// <summary>The values of all signals from one moment until the next row.</summary>
/// <param name="Values">In engineering units; null while the PLC is offline.</param>
/// <param name="IsUpset">A fault has just been set or cleared.</param>
public sealed record HistoryRow(TimeSpan At, IReadOnlyList<double>? Values, bool IsUpset);

/// <summary>What a historian would have logged of a simulated plant. Nothing here waits for a clock.</summary>
public static class SimulatedHistory
{
    private static readonly TimeSpan Step = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan QuietRow = TimeSpan.FromHours(1);

    /// <summary>
    /// After a fault is set or cleared, ramps and strokes are followed second by second for this long.
    /// </summary>
    private static readonly TimeSpan Upset = TimeSpan.FromMinutes(2);

    private static readonly TimeSpan UpsetStep = TimeSpan.FromSeconds(1);

    /// <summary>
    /// A row for each change of a state, for each change of anything during an upset, and for each quiet hour.
    /// </summary>
    /// <param name="options">Without a script, faults are drawn from the seed.</param>
    /// <param name="signals">The example's wiring of the plant.</param>
    public static IEnumerable<HistoryRow> Rows(
        SimulationOptions options,
        IReadOnlyList<SignalSettings> signals,
        TimeSpan length
    )
    {
        var kind = PlantKind.For(options);
        var active = new HashSet<string>();
        var model = kind.Create(new Random(options.Seed), active);
        var faults = new Queue<FaultStep>(
            options.Script?.Steps.OfType<FaultStep>() ?? RandomFaults.Draw(kind, options.Seed, length)
        );
        var upsetUntil = TimeSpan.Zero;
        HistoryRow? last = null;
        var now = TimeSpan.Zero;
        while (true)
        {
            while (faults.TryPeek(out var fault) && fault.At <= now)
            {
                _ = faults.Dequeue().Active ? active.Add(fault.FaultId) : active.Remove(fault.FaultId);
                upsetUntil = now + Upset;
            }

            var image = model.Scan(now);
            var row = new HistoryRow(
                now,
                active.Contains(PlantKind.PlcOffline.Id) ? null : [.. signals.Select(signal => Read(image, signal))],
                now < upsetUntil
            );
            if (last is null || now == length || now - last.At >= QuietRow || Differs(last, row, signals))
            {
                yield return last = row;
            }

            if (now == length)
            {
                yield break;
            }

            var next = now + (now < upsetUntil ? UpsetStep : Step);
            next = new[] { next, length, faults.TryPeek(out var coming) ? coming.At : next }.Min();
            model.Advance((next - now).TotalHours, speed: 1);
            now = next;
        }
    }

    private static bool Differs(HistoryRow last, HistoryRow row, IReadOnlyList<SignalSettings> signals) =>
        last.Values is null || row.Values is null
            ? last.Values != row.Values
            : Enumerable
                .Range(0, signals.Count)
                .Any(index => last.Values[index] != row.Values[index] && (row.IsUpset || IsState(signals[index])));

    private static bool IsState(SignalSettings signal) =>
        signal is not ModbusSignal { Table: ModbusTable.Input or ModbusTable.Holding, Bit: null };

    private static double Read(ProcessImage image, SignalSettings signal) =>
        signal switch
        {
            ModbusSignal { Table: ModbusTable.Coil } coil => image.Coils[coil.Address] ? 1 : 0,
            ModbusSignal { Table: ModbusTable.Discrete } input => image.Discretes[input.Address] ? 1 : 0,
            ModbusSignal { Table: ModbusTable.Holding, Bit: { } bit } flags => (image.Holdings[flags.Address] >> bit)
                & 1,
            ModbusSignal { Table: ModbusTable.Input } number => Math.Round(
                Raw(image.Inputs.AsSpan(number.Address), number.Type) * number.Scale,
                2
            ),
            GpioSignal => image.HighHighSwitch ? 1 : 0,
            _ => throw new ArgumentException($"The simulator has nothing like signal {signal.Id}.", nameof(signal)),
        };

    private static double Raw(ReadOnlySpan<ushort> registers, RegisterType type) =>
        type switch
        {
            RegisterType.UInt16 => registers[0],
            RegisterType.Int16 => (short)registers[0],
            RegisterType.UInt32 => ((uint)registers[0] << 16) | registers[1],
            RegisterType.Float32 => (double)BitConverter.Int32BitsToSingle((registers[0] << 16) | registers[1]),
            _ => throw new ArgumentException($"The simulator has no register of type {type}.", nameof(type)),
        };
}
