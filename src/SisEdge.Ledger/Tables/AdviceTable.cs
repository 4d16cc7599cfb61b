using Microsoft.Data.Sqlite;
using SisEdge.Core;
using SisEdge.Core.Advising;
using SisEdge.Core.Live;
using SisEdge.Ledger.Storage;

namespace SisEdge.Ledger.Tables;

/// <summary>Each revision of the advice, with the evidence to work it out again.</summary>
internal static class AdviceTable
{
    /// <summary>False if an earlier attempt has stored it.</summary>
    public static bool Append(Database database, StoredAdvice item, long position)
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
            Blob.PackJson(item.Advice, CoreJson.Compact.Advice),
            Blob.PackJson(item.Evidence, CoreJson.Compact.Evidence)
        );
        return true;
    }

    public static Advice? Newest(Database database) => One(database, "ORDER BY sequence DESC");

    public static Advice? WithSequence(Database database, long sequence) =>
        One(database, "WHERE sequence = ?1", sequence);

    public static Advice? AtPosition(Database database, long position) =>
        One(database, "WHERE position = ?1", position);

    public static StoredAdvice? InForce(Database database, long sequence) =>
        Whole(database, "WHERE sequence <= ?1 ORDER BY sequence DESC", sequence);

    // By time first, so that one advice stamped 1970 by a lost clock does not stand for every date since.
    public static StoredAdvice? InForce(Database database, DateTimeOffset time) =>
        Whole(database, "WHERE time <= ?1 ORDER BY time DESC, sequence DESC", time);

    /// <summary>Newest first. Only an index is read, which is quick however large the advice is.</summary>
    public static List<long> Sequences(Database database, HistoryQuery query) =>
        database.Rows(
            "SELECT sequence FROM advice INDEXED BY advice_by_time WHERE time >= ?1 AND time < ?2 ORDER BY sequence DESC LIMIT ?3",
            row => row.GetInt64(0),
            query.From ?? DateTimeOffset.MinValue,
            query.To ?? DateTimeOffset.MaxValue,
            query.Last is { } last ? Math.Max(last, 0) : -1
        );

    public static void Check(Database database) =>
        database.Rows("SELECT advice, evidence FROM advice", row => Decode(row).Advice.Sequence);

    private static Advice? One(Database database, string clauses, params object?[] values) =>
        database.Value($"SELECT advice FROM advice {clauses} LIMIT 1", values) is { } blob
            ? Blob.UnpackJson((byte[])blob, CoreJson.Compact.Advice)
            : null;

    private static StoredAdvice? Whole(Database database, string clauses, object value) =>
        database.Rows($"SELECT advice, evidence FROM advice {clauses} LIMIT 1", Decode, value).FirstOrDefault();

    private static StoredAdvice Decode(SqliteDataReader row) =>
        new(
            Blob.UnpackJson((byte[])row.GetValue(0), CoreJson.Compact.Advice),
            Blob.UnpackJson((byte[])row.GetValue(1), CoreJson.Compact.Evidence)
        );
}
