using SisEdge.Core.Live;
using SisEdge.Ledger.Storage;

namespace SisEdge.Ledger.Trends;

/// <summary>Trend points by slot of the plant clock, thinned as they are added.</summary>
internal static class TrendTable
{
    /// <returns>The bytes that the point takes.</returns>
    public static int Add(Database database, TrendPoint point)
    {
        var slot = Thinning.Slot(point.Hours);
        var newestBefore = database.Number("SELECT max(slot) FROM trend") ?? slot;
        var merged = database.Number("SELECT 1 FROM trend WHERE slot = ?1", slot) is null
            ? null
            : MergeUndamaged(() => [Covering(database, slot), point]);
        var bytes = Put(database, slot, merged ?? point);
        foreach (var (from, to, span) in Thinning.Due(newestBefore, slot))
        {
            var slots = database.Rows(
                "SELECT slot FROM trend WHERE slot >= ?1 AND slot < ?2 ORDER BY slot",
                row => row.GetInt64(0),
                from,
                to
            );
            foreach (var group in slots.GroupBy(old => old / span).Where(group => group.Count() > 1))
            {
                MergeIntoLast(database, [.. group]);
            }
        }

        return bytes;
    }

    public static List<long> Slots(Database database, DateTimeOffset? from, DateTimeOffset? to) =>
        database.Rows(
            "SELECT slot FROM trend WHERE time >= ?1 AND time < ?2 ORDER BY slot",
            row => row.GetInt64(0),
            from ?? DateTimeOffset.MinValue,
            to ?? DateTimeOffset.MaxValue
        );

    /// <summary>
    /// The point in a slot or, if it has been thinned since the slot was listed, the one that now stands for it.
    /// </summary>
    public static TrendPoint Covering(Database database, long slot) =>
        TrendCodec.Decode(
            (byte[]?)database.Value("SELECT point FROM trend WHERE slot >= ?1 ORDER BY slot LIMIT 1", slot)
                ?? throw new InvalidDataException("a trend point is missing")
        );

    public static void Check(Database database) =>
        database.Rows("SELECT point FROM trend", row => TrendCodec.Decode((byte[])row.GetValue(0)).Hours);

    private static void MergeIntoLast(Database database, long[] slots)
    {
        // A damaged point stays, for a reader or a backup to report.
        if (MergeUndamaged(() => slots.Select(slot => Covering(database, slot))) is { } merged)
        {
            database.Execute("DELETE FROM trend WHERE slot >= ?1 AND slot < ?2", slots[0], slots[^1]);
            Put(database, slots[^1], merged);
        }
    }

    /// <summary>Null if a point cannot be decoded: recording matters more than the trend.</summary>
    private static TrendPoint? MergeUndamaged(Func<IEnumerable<TrendPoint>> points)
    {
        try
        {
            return Thinning.Merge(points());
        }
        catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
        {
            return null;
        }
    }

    private static int Put(Database database, long slot, TrendPoint point)
    {
        var blob = TrendCodec.Encode(point);
        database.Execute("INSERT OR REPLACE INTO trend VALUES (?1, ?2, ?3)", slot, point.Time, blob);
        return blob.Length;
    }
}
