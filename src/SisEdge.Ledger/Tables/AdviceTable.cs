using Microsoft.Data.Sqlite;
using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Ledger.Deltas;
using SisEdge.Ledger.Storage;

namespace SisEdge.Ledger.Tables;

/// <summary>Each revision of the advice, with the evidence to work it out again.</summary>
internal static class AdviceTable
{
    /// <summary>False if an earlier attempt has stored it.</summary>
    public static bool Append(Database database, Packer packer, StoredAdvice item, long position)
    {
        var sequence = item.Advice.Sequence ?? throw new InvalidOperationException("an advice has no sequence");
        if (database.Number("SELECT 1 FROM advice WHERE sequence = ?1", sequence) is not null)
        {
            return false;
        }

        database.Execute(
            "INSERT INTO advice VALUES (?1, ?2, ?3, ?4, ?5)",
            sequence,
            position,
            item.Advice.Time ?? item.Evidence.Time,
            Schema.Admit(database, packer.Append(item.Advice, sequence)),
            Schema.Admit(database, packer.Evidence.Append(item.Evidence, sequence))
        );
        return true;
    }

    public static Advice? Newest(Database database, Unpacker unpacker) =>
        One(database, unpacker, "ORDER BY sequence DESC");

    public static Advice? WithSequence(Database database, Unpacker unpacker, long sequence) =>
        One(database, unpacker, "WHERE sequence = ?1", sequence);

    public static Advice? AtPosition(Database database, Unpacker unpacker, long position) =>
        One(database, unpacker, "WHERE position = ?1", position);

    public static StoredAdvice? InForce(Database database, Unpacker unpacker, long sequence) =>
        Whole(database, unpacker, "WHERE sequence <= ?1 ORDER BY sequence DESC", sequence);

    // By time first, so that one advice stamped 1970 by a lost clock does not stand for every date since.
    public static StoredAdvice? InForce(Database database, Unpacker unpacker, DateTimeOffset time) =>
        Whole(database, unpacker, "WHERE time <= ?1 ORDER BY time DESC, sequence DESC", time);

    /// <summary>Newest first. Only an index is read, which is quick however large the advice is.</summary>
    public static List<long> Sequences(Database database, HistoryQuery query) =>
        database.Rows(
            "SELECT sequence FROM advice INDEXED BY advice_by_time WHERE time >= ?1 AND time < ?2 ORDER BY sequence "
                + "DESC LIMIT ?3",
            row => row.GetInt64(0),
            query.From ?? DateTimeOffset.MinValue,
            query.To ?? DateTimeOffset.MaxValue,
            query.Last is { } last ? Math.Max(last, 0) : -1
        );

    public static void Check(Database database)
    {
        var unpacker = new Unpacker();
        database.Rows("SELECT sequence, advice, evidence FROM advice", row =>
            Decode(database, unpacker, row).Advice.Sequence
        );
    }

    private static Advice? One(Database database, Unpacker unpacker, string clauses, params object?[] values) =>
        database
            .Rows(
                $"SELECT sequence, advice FROM advice {clauses} LIMIT 1",
                row => unpacker.Advice.Unpack(database, row.GetInt64(0), (byte[])row.GetValue(1)),
                values
            )
            .FirstOrDefault();

    private static StoredAdvice? Whole(Database database, Unpacker unpacker, string clauses, object value) =>
        database
            .Rows(
                $"SELECT sequence, advice, evidence FROM advice {clauses} LIMIT 1",
                row => Decode(database, unpacker, row),
                value
            )
            .FirstOrDefault();

    private static StoredAdvice Decode(Database database, Unpacker unpacker, SqliteDataReader row) =>
        new(
            unpacker.Advice.Unpack(database, row.GetInt64(0), (byte[])row.GetValue(1)),
            unpacker.Evidence.Unpack(database, row.GetInt64(0), (byte[])row.GetValue(2))
        );
}
