using SisEdge.Core.Gateways;
using SisEdge.Field.Modbus.Protocol;

namespace SisEdge.Field.Modbus;

/// <summary>Signals that one request reads together.</summary>
internal sealed class ReadBlock
{
    private const int MostBits = 2000;

    /// <param name="points">Of one table, by rising address.</param>
    private ReadBlock(byte unit, ModbusPoint[] points)
    {
        var first = points[0].Signal;
        Points = points;
        Request = new ReadRequest(
            unit,
            first.Table,
            first.Address,
            (ushort)(points.Max(point => point.End) - first.Address)
        );
    }

    public ModbusPoint[] Points { get; }

    public ReadRequest Request { get; }

    /// <summary>Whether the device refused it, and it could not be split any further.</summary>
    public bool Missing { get; set; }

    /// <summary>
    /// Merges neighbours into as few reads as the device's limits allow, never cutting a value in two.
    /// </summary>
    public static List<ReadBlock> Plan(ModbusDevice device, IEnumerable<ModbusPoint> points)
    {
        List<List<ModbusPoint>> groups = [];
        var end = 0;
        foreach (
            var point in points
                .OrderBy(point => point.Signal.Table)
                .ThenBy(point => point.Signal.Address)
                .ThenBy(point => point.End)
        )
        {
            var signal = point.Signal;
            var joins =
                groups is [.., [var first, ..]]
                && first.Signal.Table == signal.Table
                && signal.Address - end <= device.MaxGap
                && point.End - first.Signal.Address <= (point.InBitTable ? MostBits : device.MaxRegisters);
            if (!joins)
            {
                groups.Add([]);
                end = 0;
            }

            groups[^1].Add(point);
            end = Math.Max(end, point.End);
        }

        return HeartbeatLast(device, groups.Select(group => new ReadBlock(device.Unit, [.. group])));
    }

    /// <summary>
    /// A beat vouches only for what was read before it, so its block goes last. The others keep their order.
    /// </summary>
    public static List<ReadBlock> HeartbeatLast(ModbusDevice device, IEnumerable<ReadBlock> blocks) =>
        [.. blocks.OrderBy(block => Array.Exists(block.Points, point => point.Signal.Id == device.Heartbeat?.Signal))];

    /// <summary>
    /// Two reads, parted at the widest gap or else near the middle; null if all of its signals need the same registers.
    /// </summary>
    public ReadBlock[]? Split()
    {
        var cuts = Enumerable
            .Range(1, Points.Length - 1)
            .Where(i => Points[i].Signal.Address != Points[i - 1].Signal.Address || Points[i].End != Points[i - 1].End)
            .ToList();
        if (cuts.Count == 0)
        {
            return null;
        }

        var cut = cuts.MaxBy(i =>
            (Gap: Points[i].Signal.Address - Points[i - 1].End, Centrality: -Math.Abs((2 * i) - Points.Length))
        );
        return [new(Request.Unit, Points[..cut]), new(Request.Unit, Points[cut..])];
    }
}
