using SisEdge.Core.Live;
using SisEdge.Ledger.Storage;

namespace SisEdge.Ledger.Trends;

/// <summary>
/// A trend point in binary. A chart of a large plant reads millions of figures, and parsing JSON would take seconds.
/// </summary>
internal static class TrendCodec
{
    public static byte[] Encode(TrendPoint point) =>
        Blob.Pack(stream =>
        {
            using var writer = new BinaryWriter(new BufferedStream(stream));
            writer.Write(point.Time.UtcTicks);
            writer.Write(point.Hours);
            writer.Write(point.Degraded);
            writer.Write(point.Hazards.Count);
            foreach (var (id, frequency) in point.Hazards)
            {
                writer.Write(id);
                writer.Write(frequency);
            }

            writer.Write(point.Causes.Count);
            foreach (var (id, rate) in point.Causes)
            {
                writer.Write(id);
                foreach (
                    var figure in (ReadOnlySpan<double>)
                        [rate.OperatingHours, rate.Design, rate.Estimate, rate.Lower, rate.Upper, rate.Used]
                )
                {
                    writer.Write(figure);
                }
            }
        });

    public static TrendPoint Decode(byte[] blob)
    {
        using var reader = new BinaryReader(Blob.UnpackBytes(blob));
        return new TrendPoint(
            new DateTimeOffset(reader.ReadInt64(), TimeSpan.Zero),
            reader.ReadDouble(),
            reader.ReadBoolean(),
            ById(reader, reader.ReadDouble),
            ById(reader, () =>
                new RatePoint(
                    reader.ReadDouble(),
                    reader.ReadDouble(),
                    reader.ReadDouble(),
                    reader.ReadDouble(),
                    reader.ReadDouble(),
                    reader.ReadDouble()
                )
            )
        );
    }

    private static Dictionary<string, T> ById<T>(BinaryReader reader, Func<T> read)
    {
        var count = reader.ReadInt32();
        var values = new Dictionary<string, T>(count);
        for (var i = 0; i < count; i++)
        {
            values[reader.ReadString()] = read();
        }

        return values;
    }
}
